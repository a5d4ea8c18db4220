import type { Settings } from "scalpfield";
import type { ResultPanel } from "../../engine/result-maps.ts";
import type { Plot } from "../../figure/plot.ts";
import type { Electrode } from "../../figure/scene.ts";
import { channelLines } from "../../ui/figures/channel-lines.ts";
import type { PlottedSpectra } from "./commands.ts";
import { curveOf } from "./state.ts";

const USUAL_HIGHEST = 60;

/** Up to the filter's edge, beyond which there is nothing to see. */
export const usualHighest = ({ frequencies }: PlottedSpectra, { signal }: Settings): number =>
  Math.min(signal.band?.[1] ?? USUAL_HIGHEST, frequencies.at(-1) ?? USUAL_HIGHEST);

/** All channels of one condition or difference, or one channel of all conditions. */
export function spectraPlot(
  { result: spectra }: ResultPanel<PlottedSpectra>,
  electrodes: readonly Electrode[],
  { condition, lines, highest }: { condition?: string; lines?: string; highest: number },
): Plot {
  // Each segment's mean is removed, so there is nothing at 0 Hz.
  const x = spectra.frequencies.subarray(1);
  const curves = curveOf(spectra, condition);
  const byChannel = channelLines(spectra.labels, curves?.density ?? [], electrodes);
  const row = spectra.labels.indexOf(lines ?? "");
  const byCondition = spectra.conditions.map(({ name, density }) => ({ name, y: density[row] }));
  const isRatio = curves?.of && !lines;
  return {
    x: { label: "Frequency", unit: "Hz", range: [0, highest] },
    y: isRatio
      ? { label: "Ratio", unit: "dB" }
      : { label: "Power", unit: `${spectra.unit}/Hz`, log: true },
    series: (lines ? byCondition : byChannel).map((line) => ({
      ...line,
      x,
      y: line.y?.subarray(1) ?? [],
    })),
  };
}
