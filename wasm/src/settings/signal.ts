import * as v from "valibot";
import { finite, oneOf, positive, wholeIn } from "../validate.ts";
import { type CleaningSettings, cleaningPart } from "./cleaning.ts";
import { type Declared, entriesOf, setting } from "./declare.ts";
import * as forms from "./forms.ts";
import { fileMarks } from "./placement.ts";

/** What happens to the channels before the operator. Nothing does unless it is asked for. */
export interface SignalSettings extends CleaningSettings {
  /** The pass band in Hz. `null` or 0 leaves that side open. */
  band?: [low: number | null, high: number | null];
  /** Of the band's filter. Default `"butterworth"`. Neither shifts the phase. */
  design?: "butterworth" | "fir";
  /** The Butterworth's order, per edge and per pass: 1 to 8. Default 4. */
  poles?: number;
  /** The mains frequency to remove, in Hz. */
  notch?: number;
  /** How many multiples of the notch to remove, itself included. Default 1. */
  harmonics?: number;
  /** The new rate in Hz. */
  resample?: number;
  /** Stretches to treat as missing, in seconds. */
  badSpans?: [from: number, to: number][];
  /** Whether the stretches that the file marks as bad count as missing too. Default `"use"`. */
  fileSpans?: "use" | "ignore";
}

const edge = v.nullable(
  v.pipe(
    finite,
    v.minValue(0, "must not be negative"),
    v.transform((hertz) => hertz || null),
  ),
);

/** @internal */
export const timeSpan = v.pipe(
  v.strictTuple([finite, finite], "must be two times in seconds"),
  v.check(([from, to]) => from <= to, "must not end before it starts"),
);

/** @internal */
export const signalPart = {
  band: setting(
    v.strictTuple([edge, edge], "must be a low and a high frequency"),
    forms.openSpan,
    "pass band in Hz; either side may be empty",
  ),
  design: setting(oneOf(["butterworth", "fir"]), forms.word(), "", { default: "butterworth" }),
  poles: setting(wholeIn(1, 8), forms.number(), "the Butterworth's order", { default: 4 }),
  notch: setting(positive, forms.number("Hz"), "mains frequency to remove"),
  harmonics: setting(wholeIn(1, 40), forms.number(), "multiples of the notch", { default: 1 }),
  resample: setting(positive, forms.number("Hz"), "new sampling rate"),
  badSpans: setting(
    v.array(timeSpan, "must be a list of stretches"),
    forms.spans,
    "seconds to treat as missing",
  ),
  fileSpans: fileMarks("the stretches that the file marks as bad"),
  ...cleaningPart,
} satisfies Declared<SignalSettings>;

/** @internal */
export const signalEntries = entriesOf(signalPart);
