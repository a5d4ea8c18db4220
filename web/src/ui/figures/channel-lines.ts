import type { Series } from "../../figure/plot.ts";
import type { Electrode } from "../../figure/scene.ts";

/** As many lines as a legend can name. */
const FEW = 5;

/** The field has two outputs at each electrode. */
export const electrodeOf = (label: string): string => label.replace(/_(theta|phi)$/, "");

/** A line for each channel, coloured by its place on the head; a few without places get a legend. */
export function channelLines<Values extends ArrayLike<number>>(
  labels: string[],
  rows: Values[],
  electrodes: readonly Electrode[],
): (Omit<Series, "x" | "y"> & { y: Values })[] {
  return rows.map((y, row) => {
    const name = labels[row] ?? "";
    const direction = electrodes.find(({ label }) => label === electrodeOf(name))?.direction;
    return { name, y, direction, thin: electrodes.length > 0 || labels.length > FEW };
  });
}
