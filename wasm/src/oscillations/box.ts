// The power in a box of time and frequency, at any operator's outputs.
import { loadWholeCore } from "../core.ts";
import { invalidArgument } from "../error.ts";
import { bandPowerMap } from "../measures/power.ts";
import { findNamed } from "../measures/screening.ts";
import type { CrossSpectrum } from "../measures/spectra.ts";
import { runPass } from "../pass.ts";
import type { Recording } from "../recording.ts";
import type { Task } from "../task.ts";
import { type TimeFrequencyAnalysis, waveletRequest } from "./time-frequency.ts";
import { withJudged } from "./trials.ts";

/** In seconds and Hz, with the ends included. */
export interface Box {
  span: readonly [from: number, to: number];
  band: readonly [low: number, high: number];
  /** Without the ERP. */
  induced?: boolean;
}

/** The potential's cross-spectra in a box, and in the same band of the baseline. */
export interface BoxSpectra {
  scale: "db" | "percent";
  conditions: { name: string; box: CrossSpectrum; baseline?: CrossSpectrum }[];
}

/** One more pass over the trials of `analysis`, which must be of this recording. */
export async function boxSpectra(
  recording: Recording,
  analysis: TimeFrequencyAnalysis,
  { span, band, induced }: Box,
  task: Task = {},
): Promise<BoxSpectra> {
  const { frequencies, baseline, conditions } = analysis.result;
  const own = analysis.settings.timeFrequency ?? {};
  if (!frequencies.some((hertz) => hertz >= band[0] && hertz <= band[1])) {
    throw invalidArgument(
      `None of the frequencies lies from ${band[0]} to ${band[1]} Hz. Widen the band.`,
    );
  }
  return withJudged(recording, analysis, async (judged, labels) => {
    const request = {
      ...waveletRequest(own, judged, judged),
      band,
      induced,
      spans: baseline ? [span, baseline] : [span],
    };
    const found = await runPass("Box", request, task);
    return {
      scale: own.scale ?? "db",
      conditions: conditions.map(({ name }, i) => {
        const [box, before] = (found[i] ?? []).map((values) => ({ labels, values }));
        return { name, box: box as CrossSpectrum, ...(before && { baseline: before }) };
      }),
    };
  });
}

/**
 * A condition's mean power in the box against that in the baseline, at each of an operator's outputs:
 * with one at a mesh's vertices, a map. Two conditions give the first minus the second.
 */
export async function boxPower(
  operator: Parameters<typeof bandPowerMap>[0],
  spectra: BoxSpectra,
  condition: string | readonly [string, string],
): Promise<Float64Array> {
  const callCore = await loadWholeCore();
  if (typeof condition !== "string") {
    const [a = [], b = []] = await Promise.all(
      condition.map((name) => boxPower(operator, spectra, name)),
    );
    return callCore("subtractRows", [[a], [b]])[0] as Float64Array;
  }
  const { box, baseline } = findNamed(spectra.conditions, condition);
  const power = await bandPowerMap(operator, box);
  if (!baseline) return power;
  return callCore("againstBaseline", {
    power,
    baselines: await bandPowerMap(operator, baseline),
    scale: spectra.scale,
  });
}
