import * as v from "valibot";
import { finite, positive, text } from "../validate.ts";
import { type Declared, setting } from "./declare.ts";
import * as forms from "./forms.ts";
import { timeSpan } from "./signal.ts";

/** How to cut and average epochs. Times are in seconds from the event, with both ends included. */
export interface ErpSettings {
  /**
   * A condition each: an event's label, an ERPLAB bin such as `B2`, or several joined by `+` (see
   * `poolEvents`). Tests may follow, as in `square[position=1 & then rt within 1]`. Epoched files need none.
   */
  events?: string[];
  /** Default -0.2 to 0.8, or the whole of each trial in an epoched file. */
  window?: [from: number, to: number];
  /** `null` is the epoch's own end. Default: up to 0, but `"none"` for an epoched file. */
  baseline?: [from: number | null, to: number | null] | "none";
  /** The baseline, by default -0.2 to 0, then counts from the latest such event before each epoch's own. */
  baselineEvent?: string;
  /** Drops an epoch if the potential of a good channel spans more than this, in µV. */
  reject?: number;
  /** Pairs of conditions, the second taken from the first. Default: that pair, if there are two. */
  differences?: [string, string][];
}

/** @internal What ERPs and spectra have in common. */
export const conditionPart = (noun: string, usualWindow: string) => ({
  events: setting(
    v.pipe(
      v.array(v.pipe(text, v.nonEmpty("must not be empty")), "must be a list of event names"),
      v.check((names) => new Set(names).size === names.length, "must not name an event twice"),
    ),
    forms.events,
    'a condition each: a label, or a bin such as B2; A+B pools two, A[field=1] selects, and "A,B" is one label',
  ),
  window: setting(timeSpan, forms.span, `seconds from each event (default: ${usualWindow})`),
  reject: setting(positive, forms.number("µV"), `drop ${noun} over this, peak to peak`),
  differences: setting(
    v.array(v.strictTuple([text, text], "must be two conditions"), "must be a list of pairs"),
    forms.conditionPairs,
    "A minus B (default: of two conditions)",
    {
      emptyCounts: true,
      // Stored pairs name the stored conditions.
      givesWay: (flags, stored) => "events" in flags && `${flags.events}` !== `${stored.events}`,
    },
  ),
});

const end = v.nullable(finite);

/** @internal */
export const erpPart = {
  ...conditionPart("epochs", "-0.2:0.8, or the whole trial"),
  baseline: setting(
    v.union([v.literal("none"), v.strictTuple([end, end])], 'must be two times or "none"'),
    forms.wordOr(["none"], forms.openSpan, "from:to|none"),
    "either side may be empty (default: :0, and none for epoched files)",
  ),
  baselineEvent: setting(
    text,
    forms.word("event"),
    "count the baseline from the latest such event, as for responses",
  ),
} satisfies Declared<ErpSettings>;
