import * as v from "valibot";
import { finite, notNegative, oneOf, text, textList, wholeNumber } from "../validate.ts";
import { type ErpSettings, erpEntries } from "./erp.ts";
import { frequencyBand } from "./spectra.ts";

/** In the order of the core's `Signal`. */
export const classifiedSignals = ["potential", "laplacian", "field", "both"] as const;
export const featureKinds = ["waveform", "band-power"] as const;
const protocols = ["nested", "paper"] as const;

/** What is classified at an electrode. `"both"` is the Laplacian with the tangential field. */
export type ClassifiedSignal = (typeof classifiedSignals)[number];

/** How to classify trials. Each of `events` is a class, and epochs are cut as for an ERP. */
export interface ClassifySettings extends Omit<ErpSettings, "differences"> {
  /** Default `"waveform"`, or `"band-power"` if `bands` is given. */
  features?: (typeof featureKinds)[number];
  /** Of waveforms: the samples averaged into each feature. By default, to 40 Hz and 64 at most. */
  decimate?: number;
  /** Of band power, in Hz, by name. Default: theta 4-8, alpha 8-13 and beta 13-30. */
  bands?: Record<string, [low: number, high: number]>;
  /** Averages this many trials of one class and one fold into each case. Default 1. */
  average?: number;
  /** Default: all four. */
  signals?: ClassifiedSignal[];
  /** The electrodes to search, by label or site. Default: every good one. */
  electrodes?: string[];
  /** How many of the best electrodes are joined. Default 1; the paper also joins 5 and 10. */
  join?: number;
  /** The values of λ to search, or how many. Default 7, and 50 under the paper's protocol. */
  lambdas?: number | number[];
  /** Principal components: `"search"` (default), a number, or `"all"` for no reduction. */
  components?: "search" | "all" | number;
  /** Of the covariance, above 0 and below 1. Default `"auto"`: estimated in each fit. */
  shrinkage?: "auto" | number;
  /** Default `"nested"`. `"paper"` reports the search's best score, which is optimistic. */
  protocol?: (typeof protocols)[number];
  /** Default 10, or as many as the smallest class has cases. */
  folds?: number;
  /** Shuffles of the labels for the test. Default 199, and 0 under the paper's protocol. */
  permutations?: number;
  /** Decides the folds, the groups and the shuffles. Default 1. */
  seed?: number;
}

const whole = (low: number, high: number) =>
  v.pipe(
    wholeNumber,
    v.check((value) => value >= low && value <= high, `must be from ${low} to ${high}`),
  );

const distinct = <Item>(most: number) =>
  v.check(
    (items: Item[]) =>
      items.length > 0 && items.length <= most && new Set(items).size === items.length,
    `must list from 1 to ${most} items, each once`,
  );

/** @internal */
export const classifyEntries = {
  events: erpEntries.events,
  window: erpEntries.window,
  baseline: erpEntries.baseline,
  reject: erpEntries.reject,
  features: v.optional(oneOf(featureKinds)),
  decimate: v.optional(whole(1, 1e6)),
  bands: v.optional(
    v.pipe(
      v.record(text, frequencyBand, "must map names to bands"),
      v.check((bands) => Object.keys(bands).length > 0, "must have a band"),
    ),
  ),
  average: v.optional(whole(1, 1e4)),
  signals: v.optional(
    v.pipe(v.array(oneOf(classifiedSignals), "must be a list of signals"), distinct(4)),
  ),
  electrodes: v.optional(v.pipe(textList, distinct(1024))),
  join: v.optional(whole(1, 64)),
  lambdas: v.optional(
    v.union(
      [whole(1, 200), v.pipe(v.array(notNegative), distinct(200))],
      "must be a count from 1 to 200, or a list of values from 0 up",
    ),
  ),
  components: v.optional(
    v.union([v.picklist(["search", "all"]), whole(1, 1024)], "must be search, all or a count"),
  ),
  shrinkage: v.optional(
    v.union(
      [
        v.literal("auto"),
        v.pipe(
          finite,
          v.check((share) => share > 0 && share < 1, "must be above 0 and below 1"),
        ),
      ],
      "must be auto, or a number above 0 and below 1",
    ),
  ),
  protocol: v.optional(oneOf(protocols)),
  folds: v.optional(whole(3, 20)),
  permutations: v.optional(whole(0, 9999)),
  seed: v.optional(wholeNumber),
};
