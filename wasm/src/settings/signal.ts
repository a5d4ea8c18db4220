import * as v from "valibot";
import { finite, oneOf, positive, wholeNumber } from "../validate.ts";

/** What happens to each channel in time. Nothing does unless it is asked for. */
export interface SignalSettings {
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

const upTo = (most: number) =>
  v.pipe(
    wholeNumber,
    v.check((value) => value >= 1 && value <= most, `must be from 1 to ${most}`),
  );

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
export const signalEntries = {
  band: v.optional(v.strictTuple([edge, edge], "must be a low and a high frequency")),
  design: v.optional(oneOf(["butterworth", "fir"])),
  poles: v.optional(upTo(8)),
  notch: v.optional(positive),
  harmonics: v.optional(upTo(40)),
  resample: v.optional(positive),
  badSpans: v.optional(v.array(timeSpan, "must be a list of stretches")),
  fileSpans: v.optional(oneOf(["use", "ignore"])),
};
