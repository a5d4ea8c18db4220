import * as v from "valibot";
import { oneOf, text, textList, wholeIn, wholeNumber } from "../validate.ts";
import { type Declared, setting } from "./declare.ts";
import * as forms from "./forms.ts";
import { timeSpan } from "./signal.ts";

/** What to measure of the averages that `erp` describes. */
export interface ScoresSettings {
  /** In seconds from the event, with both ends included. Default: from 0 to the epoch's end. */
  during?: [from: number, to: number];
  /** Electrodes to average, by the cluster's name. Default: each electrode by itself. */
  places?: Record<string, string[]>;
  /** Of the component whose peak and latencies are wanted. Default `"positive"`. */
  polarity?: "positive" | "negative";
  /** The conditions whose side is left and right. Adds contralateral minus ipsilateral waves. */
  lateral?: [left: string, right: string];
  /** Bootstraps for the errors of all but the mean. Default 500. */
  resamples?: number;
  /** Default 1. */
  seed?: number;
}

const clusters: forms.Form = {
  placeholder: "A,name=B+C,...",
  parse: (written) =>
    Object.fromEntries(
      forms.parseNames(written).map((entry) => {
        const [name = "", members = name] = entry.split("=");
        return [name.trim(), members.split("+").map((label) => label.trim())];
      }),
    ),
  print: (value) =>
    Object.entries(value as Record<string, string[]>)
      .map(([name, labels]) => (name === labels.join("+") ? name : `${name}=${labels.join("+")}`))
      .join(),
};

/** @internal */
export const scoresPart = {
  during: setting(timeSpan, forms.span, "the seconds to score (default: from 0 on)"),
  places: setting(
    v.record(
      text,
      v.pipe(textList, v.nonEmpty("must name an electrode")),
      "must map names to electrodes",
    ),
    clusters,
    "electrodes and named clusters (default: each electrode)",
  ),
  polarity: setting(oneOf(["positive", "negative"]), forms.word(), "", { default: "positive" }),
  lateral: setting(
    v.strictTuple([text, text], "must be two conditions"),
    forms.names("LEFT,RIGHT"),
    "the conditions of each side, for contralateral minus ipsilateral waves",
  ),
  resamples: setting(wholeIn(0, 10_000), forms.number(), "bootstraps for errors", { default: 500 }),
  seed: setting(wholeNumber, forms.number(), "of the bootstraps", { default: 1 }),
} satisfies Declared<ScoresSettings>;
