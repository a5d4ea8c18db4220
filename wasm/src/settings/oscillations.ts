import * as v from "valibot";
import { invalidArgument } from "../error.ts";
import { boolean, oneOf, positive, wholeIn } from "../validate.ts";
import { type Declared, setting } from "./declare.ts";
import { conditionPart, type ErpSettings, erpPart } from "./erp.ts";
import * as forms from "./forms.ts";
import { namedBands, type SpectraSettings, spectraPart } from "./spectra.ts";

const measures = ["coherence", "imaginary", "plv", "wpli", "debiased-wpli"] as const;

interface Shared {
  /** Keeps as many trials of each condition as the smallest has, spread evenly. */
  equalCounts?: boolean;
  /** Measures the potential too, in the operator's reference or else in the average one. */
  withPotential?: boolean;
}

/** How to estimate power and phase locking with Morlet wavelets. Times are in seconds from the event. */
export interface TimeFrequencySettings
  extends Shared,
    Pick<ErpSettings, "events" | "reject" | "differences"> {
  /** Default -1 to 2, or the whole of each trial in an epoched file. */
  window?: [from: number, to: number];
  /** `null` is the window's own end. Default: from its start to -0.2, or to 0 if it starts after -0.4. */
  baseline?: ErpSettings["baseline"];
  /** Of power against the baseline. Default `"db"`. */
  scale?: "db" | "percent";
  /** Rising, in Hz. Default 4 to 40 in steps of 1, as far as the rate and the trials' length allow. */
  frequencies?: number[];
  /** One number, or those at the lowest and the highest frequency. Default 3 to 10. */
  cycles?: number | [low: number, high: number];
  /** Keeps every nth sample. By default, the largest power of two that leaves 100 a second. */
  decimate?: number;
}

/** How to estimate coupling between channels, over trials or over segments. */
export interface ConnectivitySettings
  extends Shared,
    Pick<SpectraSettings, "events" | "window" | "span" | "reject" | "differences"> {
  /** Default `"debiased-wpli"`. */
  measure?: (typeof measures)[number];
  /** In Hz, with both ends included. Default: theta 4-8, alpha 8-13 and beta 13-30. */
  bands?: SpectraSettings["bands"];
  /** In seconds. Default: the window if there is one, and else 2. Segments do not overlap. */
  segment?: number;
}

const MOST_FREQUENCIES = 500;

const frequencyList: forms.Form = {
  placeholder: "A,B,...|low:high:step",
  parse(text) {
    if (!text.includes(":")) return forms.parseNumbers(text);
    const [low = 0, high = 0, step = 1] = text.split(":").map(forms.parseNumber);
    const count = Math.floor((high - low) / step + 1e-9) + 1;
    if (step > 0 && count >= 1 && count <= MOST_FREQUENCIES) {
      return Array.from({ length: count }, (_, i) => Number((low + i * step).toPrecision(12)));
    }
    throw invalidArgument(
      `Give a low, a high and a step that make 1 to ${MOST_FREQUENCIES} frequencies.`,
    );
  },
  print(value) {
    const list = value as number[];
    const [low = 0, next = 0] = list;
    const range = `${low}:${list.at(-1)}:${Number((next - low).toPrecision(9))}`;
    const isEven =
      list.length > 3 &&
      list.length <= MOST_FREQUENCIES &&
      (list.at(-1) ?? 0) - low < (next - low) * MOST_FREQUENCIES &&
      `${frequencyList.parse(range)}` === `${list}`;
    return isEven ? range : `${list}`;
  },
};

const shared = {
  equalCounts: setting(boolean, forms.toggle, "use as many trials of each condition"),
  withPotential: setting(boolean, forms.toggle, "measure the potential too"),
};

const cycleCount = v.pipe(positive, v.minValue(1, "must be at least 1"));

/** @internal */
export const timeFrequencyPart = {
  ...conditionPart("epochs", "-1:2, or the whole trial"),
  baseline: { ...erpPart.baseline, help: "either side may be empty (default: :-0.2)" },
  scale: setting(oneOf(["db", "percent"]), forms.word(), "against the baseline", { default: "db" }),
  frequencies: setting(
    v.pipe(
      v.array(positive, "must be a list of frequencies"),
      v.check(
        (list) =>
          list.length > 0 &&
          list.length <= MOST_FREQUENCIES &&
          list.every((hertz, i) => hertz > (list[i - 1] ?? 0)),
        `must list 1 to ${MOST_FREQUENCIES} rising frequencies`,
      ),
    ),
    frequencyList,
    "in Hz (default: 4:40:1)",
  ),
  cycles: setting(
    v.union(
      [cycleCount, v.strictTuple([cycleCount, cycleCount])],
      "must be one or two numbers from 1 up",
    ),
    forms.form(
      "n|low:high",
      (text) => (text.includes(":") ? forms.span.parse(text) : forms.parseNumber(text)),
      ":",
    ),
    "of the wavelets, at the lowest and the highest frequency (default: 3:10)",
  ),
  decimate: setting(
    wholeIn(1, 4096),
    forms.number(),
    "keep every nth sample (default: to 100 Hz or more)",
  ),
  ...shared,
} satisfies Declared<TimeFrequencySettings>;

/** @internal */
export const connectivityPart = {
  ...conditionPart("segments", "its duration, or the whole trial"),
  span: spectraPart.span,
  measure: setting(oneOf(measures), forms.word(), "", { default: "debiased-wpli" }),
  bands: setting(
    v.pipe(
      namedBands,
      v.check((bands) => Object.keys(bands).length > 0, "must have a band"),
    ),
    forms.bands,
    "in Hz, ends included (default: theta, alpha and beta)",
  ),
  segment: setting(positive, forms.number("seconds"), "default: the window, or else 2"),
  ...shared,
} satisfies Declared<ConnectivitySettings>;
