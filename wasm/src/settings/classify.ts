import * as v from "valibot";
import { finite, notNegative, oneOf, textList, wholeIn, wholeNumber } from "../validate.ts";
import { type Declared, setting, toFlags } from "./declare.ts";
import { type ErpSettings, erpPart } from "./erp.ts";
import * as forms from "./forms.ts";
import { namedBands } from "./spectra.ts";

export const classifiedSignals = ["potential", "laplacian", "field", "both"] as const;
const featureKinds = ["waveform", "band-power"] as const;
const protocols = ["nested", "paper"] as const;

/** What is classified at an electrode. `"both"` is the Laplacian with the tangential field. */
export type ClassifiedSignal = (typeof classifiedSignals)[number];

/** How to classify trials. Each of `events` is a class, and epochs are cut as for an ERP. */
export interface ClassifySettings extends Omit<ErpSettings, "differences" | "baselineEvent"> {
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

const distinct = <Item>(most: number) =>
  v.check(
    (items: Item[]) =>
      items.length > 0 && items.length <= most && new Set(items).size === items.length,
    `must list from 1 to ${most} items, each once`,
  );

const share = v.pipe(
  finite,
  v.check((value) => value > 0 && value < 1, "must be above 0 and below 1"),
);

const wordOrNumber = (placeholder: string) =>
  forms.form(placeholder, (text) => (/^[a-z]+$/i.test(text) ? text : forms.parseNumber(text)));

const countOrValues = forms.form("n|A,B,...", (text) =>
  /^[1-9]\d*$/.test(text) ? Number(text) : forms.parseNames(text).map(forms.parseNumber),
);

/** @internal */
export const classifyPart = {
  events: { ...erpPart.events, help: "a class each; A+B pools two events" },
  window: erpPart.window,
  baseline: erpPart.baseline,
  reject: erpPart.reject,
  features: setting(oneOf(featureKinds), forms.word("kind"), "waveform, unless there are bands", {
    givesWay: toFlags("bands", "decimate"),
  }),
  decimate: setting(
    wholeIn(1, 1e6),
    forms.number(),
    "samples averaged into one (default: to 40 Hz or less)",
    { givesWay: (flags) => "bands" in flags || flags.features === "band-power" },
  ),
  bands: setting(
    v.pipe(
      namedBands,
      v.check((bands) => Object.keys(bands).length > 0, "must have a band"),
    ),
    forms.bands,
    "classify log power in these bands, in Hz",
    { givesWay: (flags) => "decimate" in flags || flags.features === "waveform" },
  ),
  average: setting(wholeIn(1, 1e4), forms.number(), "trials averaged into a case", { default: 1 }),
  signals: setting(
    v.pipe(v.array(oneOf(classifiedSignals), "must be a list of signals"), distinct(4)),
    forms.names(),
    `of ${classifiedSignals.join(", ")} (default: all)`,
  ),
  electrodes: setting(v.pipe(textList, distinct(1024)), forms.names(), "search only these"),
  join: setting(wholeIn(1, 64), forms.number(), "join the best n electrodes", { default: 1 }),
  lambdas: setting(
    v.union(
      [wholeIn(1, 200), v.pipe(v.array(notNegative), distinct(200))],
      "must be a count from 1 to 200, or a list of values from 0 up",
    ),
    countOrValues,
    "how many to search, or which (default: 7; paper: 50)",
    { givesWay: toFlags("lambda", "df", "method", "fit", "preset") },
  ),
  components: setting(
    v.union([v.picklist(["search", "all"]), wholeIn(1, 1024)], "must be search, all or a count"),
    wordOrNumber("search|all|n"),
    "principal components",
    { default: "search" },
  ),
  shrinkage: setting(
    v.union([v.literal("auto"), share], "must be auto, or a number above 0 and below 1"),
    wordOrNumber("auto|fraction"),
    "of the covariance",
    { default: "auto" },
  ),
  protocol: setting(oneOf(protocols), forms.word(), "paper is optimistic", { default: "nested" }),
  folds: setting(wholeIn(3, 20), forms.number(), "default: 10"),
  permutations: setting(wholeIn(0, 9999), forms.number(), "shuffles (default: 199; paper: 0)"),
  seed: setting(wholeNumber, forms.number(), "of the folds and shuffles", { default: 1 }),
} satisfies Declared<ClassifySettings>;
