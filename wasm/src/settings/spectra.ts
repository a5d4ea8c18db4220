import * as v from "valibot";
import { boolean, notNegative, oneOf, positive, text } from "../validate.ts";
import { type Declared, setting } from "./declare.ts";
import { conditionPart } from "./erp.ts";
import * as forms from "./forms.ts";
import { timeSpan } from "./signal.ts";

const tapers = ["hann", "hamming", "boxcar"] as const;

/** How to estimate spectra. Times are in seconds; stretches and bands leave out their upper end. */
export interface SpectraSettings {
  /** A condition each: an event's label, or labels joined by `+`. By default, all the data. */
  events?: string[];
  /** From each event. By default the event's duration, or the whole trial. */
  window?: [from: number, to: number];
  /** Nothing outside this stretch of the recording is used. */
  span?: [from: number, to: number];
  /** The length of Welch's segments. Default 2, or that of the stretches if they are shorter. */
  segment?: number;
  /** As a fraction of a segment, from 0 to 0.95. Default 0.5. */
  overlap?: number;
  /** Default `"hann"`. */
  taper?: (typeof tapers)[number];
  /** In Hz, by name. Default: delta 1-4, theta 4-8, alpha 8-13, beta 13-30 and gamma 30-45. */
  bands?: Record<string, [low: number, high: number]>;
  /** Adds left against right, by a symmetric form of the operator. */
  asymmetry?: boolean;
  /** Drops a segment if the potential of a good channel spans more than this, in µV. */
  reject?: number;
  /** Pairs of conditions, the first against the second. Default: that pair, if there are two. */
  differences?: [string, string][];
}

/** @internal */
export const frequencyBand = v.pipe(
  v.strictTuple([notNegative, notNegative], "must be two frequencies in Hz"),
  v.check(([low, high]) => low < high, "must go from a lower to a higher frequency"),
);

/** @internal */
export const namedBands = v.record(text, frequencyBand, "must map names to bands");

const overlap = v.pipe(notNegative, v.maxValue(0.95, "must be a fraction up to 0.95"));

/** @internal */
export const spectraPart = {
  ...conditionPart("segments", "its duration, or the whole trial"),
  span: setting(timeSpan, forms.span, "use only these seconds of the recording"),
  segment: setting(positive, forms.number("seconds"), "of Welch's segments (default: 2)"),
  overlap: setting(overlap, forms.number("fraction"), "of the segments", { default: 0.5 }),
  taper: setting(oneOf(tapers), forms.word(), "", { default: "hann" }),
  bands: setting(namedBands, forms.bands, "in Hz (default: delta to gamma)", { emptyCounts: true }),
  asymmetry: setting(
    boolean,
    forms.toggle,
    "add ln(right) - ln(left) of band power, at mirror pairs",
  ),
} satisfies Declared<SpectraSettings>;
