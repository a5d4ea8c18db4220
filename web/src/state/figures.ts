// How maps are shown and saved. Like `view`, these are plain JSON and change no number.
import { signal } from "@preact/signals";
import { type OperatorSettings, pruneOperatorSettings } from "scalpfield";

/** What the left map shows in place of the potential. */
export type Comparison =
  /** The chosen quantity by another method or preset. */
  | { by: Pick<OperatorSettings, "method" | "preset"> }
  /** Settings that were kept from the right map. */
  | { kept: OperatorSettings };

export const figures = {
  /** In the Maps view. */
  flat: signal(false),
  /** In the views of results, which are mostly made for print. */
  flatResults: signal(true),
  comparison: signal<Comparison | undefined>(undefined),
  difference: signal(true),
  scalesLocked: signal(false),
  dpi: signal(600),
};

/** The left map's operator, if it is not the potential. */
export function comparedWith(operator: OperatorSettings): OperatorSettings | undefined {
  const comparison = figures.comparison.peek();
  if (!comparison) return undefined;
  const { quantity, reference, addReference, estimate, layers } = operator;
  const wanted =
    "kept" in comparison
      ? { ...comparison.kept, reference, addReference }
      : { quantity, reference, addReference, estimate, layers, ...comparison.by };
  const given = Object.entries(wanted).filter(([, value]) => value !== undefined);
  return pruneOperatorSettings(Object.fromEntries(given));
}
