import * as v from "valibot";
import { finite, positive, text } from "../validate.ts";
import { timeSpan } from "./signal.ts";

/** How to cut and average epochs. Times are in seconds from the event, with both ends included. */
export interface ErpSettings {
  /**
   * A condition each: an event's label, an ERPLAB bin such as `B2`, or several joined by `+` (see
   * `poolEvents`). Epoched files need none.
   */
  events?: string[];
  /** Default -0.2 to 0.8, or the whole of each trial in an epoched file. */
  window?: [from: number, to: number];
  /** `null` is the epoch's own end. Default: up to 0, but `"none"` for an epoched file. */
  baseline?: [from: number | null, to: number | null] | "none";
  /** Drops an epoch if the potential of a good channel spans more than this, in µV. */
  reject?: number;
  /** Pairs of conditions, the second taken from the first. Default: that pair, if there are two. */
  differences?: [string, string][];
}

/** @internal What ERPs and spectra have in common. */
export const conditionEntries = {
  events: v.optional(
    v.pipe(
      v.array(v.pipe(text, v.nonEmpty("must not be empty")), "must be a list of event names"),
      v.check((names) => new Set(names).size === names.length, "must not name an event twice"),
    ),
  ),
  window: v.optional(timeSpan),
  reject: v.optional(positive),
  differences: v.optional(
    v.array(v.strictTuple([text, text], "must be two conditions"), "must be a list of pairs"),
  ),
};

const end = v.nullable(finite);

/** @internal */
export const erpEntries = {
  ...conditionEntries,
  baseline: v.optional(
    v.union([v.literal("none"), v.strictTuple([end, end])], 'must be two times or "none"'),
  ),
};
