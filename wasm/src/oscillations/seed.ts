// One channel's coupling with every point of the head, and the strongest links between channels.
import { loadWholeCore } from "../core.ts";
import { invalidArgument } from "../error.ts";
import { columnsFor } from "../measures/power.ts";
import { findNamed } from "../measures/screening.ts";
import { runPass } from "../pass.ts";
import type { Recording } from "../recording.ts";
import { checkWeights, type Weights } from "../signal/transform.ts";
import type { Task } from "../task.ts";
import { type Connectivity, type ConnectivityAnalysis, couplingRequest } from "./connectivity.ts";
import { withJudged } from "./trials.ts";

/**
 * The coupling of each of `targets`' outputs with the output `label` of `seed`, in one more pass over
 * the trials of `analysis`, which must be of this recording. With targets at a mesh's vertices it is a
 * map. It gives one array for each condition and difference, and the operators' own `leakage`.
 */
export async function seedCoupling(
  recording: Recording,
  analysis: ConnectivityAnalysis,
  request: { targets: Weights; seed: Weights; label: string; band: string },
  task: Task = {},
): Promise<{ maps: { name: string; values: Float64Array }[]; leakage: Float64Array }> {
  const { bands, conditions, differences } = analysis.result;
  const { low, high } = findNamed(bands, request.band);
  const [targets, seed] = [checkWeights(request.targets), checkWeights(request.seed)];
  const row = seed.outputs.indexOf(request.label);
  if (row < 0) throw invalidArgument(`The seed's operator has no output called ${request.label}.`);
  const callCore = await loadWholeCore();
  return withJudged(recording, analysis, async (judged, labels) => {
    const seeds = columnsFor(seed, labels).slice(row * labels.length, (row + 1) * labels.length);
    const others = columnsFor(targets, labels);
    const weights = new Float64Array(others.length + seeds.length);
    weights.set(others);
    weights.set(seeds, others.length);
    const own = couplingRequest(analysis.settings.connectivity);
    const found = await runPass(
      "Connectivity",
      { ...own, judged, source: judged, weights, edges: [[low, high]] },
      task,
    );
    const maps: { name: string; values: Float64Array }[] = conditions.map(({ name }, i) => ({
      name,
      values: found.conditions[i]?.[0]?.slice(0, -1) ?? new Float64Array(),
    }));
    for (const { name, of } of differences) {
      const [a, b] = [findNamed(maps, of[0]).values, findNamed(maps, of[1]).values];
      maps.push({ name, values: callCore("subtractRows", [[a], [b]])[0] as Float64Array });
    }
    return {
      maps,
      leakage: callCore("leakage", { weights: others, seeds, inputs: labels.length }),
    };
  });
}

/** Two channels, and their coupling. */
export interface Link {
  labels: [string, string];
  value: number;
}

/** The `count` pairs whose coupling is furthest from zero, the strongest first. */
export function strongestLinks(
  { labels, measure }: Pick<Connectivity, "labels" | "measure">,
  matrix: ArrayLike<number>,
  count = 20,
): Link[] {
  const links = labels.flatMap((first, i) =>
    labels.slice(0, i).map((second, j): Link => {
      const value = matrix[i * labels.length + j] ?? Number.NaN;
      // The one that leads comes first.
      return measure === "imaginary" && value > 0
        ? { labels: [first, second], value }
        : { labels: [second, first], value: measure === "imaginary" ? -value : value };
    }),
  );
  return links
    .filter(({ value }) => !Number.isNaN(value))
    .sort((a, b) => Math.abs(b.value) - Math.abs(a.value))
    .slice(0, count);
}
