import type { Operator, OperatorSettings, Quantity, Settings } from "scalpfield";
import { formatNumber } from "../../figure/colours.ts";
import { describeFilter, describeRemoval } from "../../state/display-filter.ts";
import { isSimulated } from "../../state/store.ts";
import { describeReference, METHODS, PRESETS } from "../wording.ts";

/** How a map was made, in a few words. */
export function describeMethod(panel: OperatorSettings, record: Operator["record"] | undefined) {
  if (panel.quantity === "potential" || !record) return describeReference(panel);
  const method = record.method && METHODS[record.method].replace(/ \(.*/, "");
  const saved = record.pooled ? `Fit pooled over ${record.pooled}` : "Saved fit";
  const how = panel.preset ? `as ${PRESETS[panel.preset]}` : panel.fit ? saved : method;
  const freedom = record.df === undefined ? "" : `, ${formatNumber(record.df)} degrees of freedom`;
  return `${how}${freedom}`;
}

const SHORT_NAMES: Record<Quantity, string> = {
  csd: "CSD",
  laplacian: "Laplacian",
  field: "Field",
  "normal-field": "Normal field",
  biharmonic: "Biharmonic",
  cortical: "Cortical",
  smoothed: "Smoothed",
  potential: "Potential",
};

/** A quantity's name for an axis or a row. */
export const shortName = ({ quantity = "csd" }: OperatorSettings): string => SHORT_NAMES[quantity];

/** A difference's name, with a true minus sign. */
export const conditionName = ({ name, of }: { name: string; of?: [string, string] }): string =>
  of ? of.join(" − ") : name;

/** The foot of a saved figure. */
export function footnoteOf(facts: string[], { signal }: Settings): string {
  const filter = describeFilter(signal);
  const all = [
    isSimulated.peek() && "Simulated data",
    ...facts,
    signal.band ? `filtered ${filter}` : filter,
    describeRemoval(signal),
  ];
  return all.filter(Boolean).join(" · ");
}
