// What the background leaves in an ERP, and the standard errors that follow from it.
import { loadWholeCore } from "../core.ts";
import type { NoiseOrigin } from "../moments.ts";
import type { Weights } from "../signal/transform.ts";
import type { Erp, Waveform } from "./erp.ts";

/** How one trial scatters about its condition's average, which is the same in every condition. */
export interface Scatter {
  /** The channels' covariance, row after row, in each of a few equal parts of the epoch. */
  parts: Float64Array[];
  /** About how many independent frames they rest on. */
  frames: number;
  from: NoiseOrigin;
}

/** @internal For averages of one trial each, which is all that a file of averages has. */
export async function baselineScatter({ times, conditions }: Erp): Promise<Scatter | undefined> {
  const count = times.findLastIndex((time) => time <= 0) + 1;
  // With nothing after it, there is no event for it to come before.
  if (count === times.length) return undefined;
  const baselines = conditions
    .filter(({ trials }) => trials > 0)
    .map(({ data }) => data.map((row) => row.subarray(0, count)));
  const found = (await loadWholeCore())("baselineScatter", baselines);
  return found && { ...found, from: "baseline" };
}

/** @internal The scatter of an operator's outputs. */
export async function scatterThrough(
  { scatter, channels }: Erp,
  { weights, inputs, outputs }: Omit<Weights, "unit">,
): Promise<Scatter | undefined> {
  if (scatter?.parts[0]?.length !== channels.length ** 2) return undefined;
  const columns = channels.map(({ label }) => inputs.indexOf(label));
  const spread = outputs.flatMap((_, row) =>
    columns.map((column) => (column < 0 ? 0 : (weights[row * inputs.length + column] ?? 0))),
  );
  const request = { scatter, size: channels.length, outputs: outputs.length, weights: spread };
  return { ...scatter, ...(await loadWholeCore())("scatterThrough", request) };
}

/** @internal `erp` with this scatter, and each waveform's standard errors. */
export async function withErrors(erp: Erp, scatter: Scatter | undefined): Promise<Erp> {
  const callCore = await loadWholeCore();
  const withError = <Own extends Waveform>(waveform: Own, names: string[]): Own => {
    const { error: _, ...bare } = waveform;
    if (!scatter) return bare as Own;
    const share = erp.conditions
      .filter(({ name }) => names.includes(name))
      .reduce((sum, { trials }) => sum + (trials > 0 ? 1 / trials : Number.NaN), 0);
    const request = { scatter, size: erp.channels.length, frames: erp.times.length, share };
    return { ...waveform, error: callCore("standardErrors", request) };
  };
  const { scatter: _, ...rest } = erp;
  return {
    ...rest,
    conditions: erp.conditions.map((condition) => withError(condition, [condition.name])),
    differences: erp.differences.map((difference) => withError(difference, difference.of)),
    ...(scatter && { scatter }),
  };
}
