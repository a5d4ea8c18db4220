import type { Operator, OperatorSettings } from "scalpfield";
import { formatNumber } from "../../figure/colours.ts";
import { describeReference, METHODS, PRESETS } from "../wording.ts";

/** How a map was made, in a few words. */
export function describeMethod(panel: OperatorSettings, record: Operator["record"] | undefined) {
  if (panel.quantity === "potential" || !record) return describeReference(panel);
  const method = record.method && METHODS[record.method].replace(/ \(.*/, "");
  const how = panel.preset ? `as ${PRESETS[panel.preset]}` : panel.fit ? "Saved fit" : method;
  const freedom = record.df === undefined ? "" : `, ${formatNumber(record.df)} degrees of freedom`;
  return `${how}${freedom}`;
}
