// The weights that turn the channels into each electrode's signals, at each smoothing.

import { analyseWith, type Measure } from "../analysis.ts";
import { invalidSettings } from "../error.ts";
import type { Placement } from "../geometry/index.ts";
import { fitMoments } from "../measures/fit-moments.ts";
import { withBad } from "../measures/screening.ts";
import { placedCap, requireChannel } from "../operators/channels.ts";
import {
  buildOperator,
  needsMoments,
  type Operator,
  type OperatorSettings,
  smoothingCurve,
} from "../operators/index.ts";
import type { Recording } from "../recording.ts";
import type { Settings } from "../settings/index.ts";
import { identity } from "../signal/arrays.ts";
import { sampleAtTime } from "../signal/time.ts";
import { checkpoint, partOf, type Task } from "../task.ts";
import type { Plan } from "./plan.ts";
import type { Classification } from "./results.ts";
import type { TrialSet } from "./trials.ts";

/** @internal The field's θ and φ, the Laplacian and the potential: the core's `rows_per_site`. */
export const ROWS_PER_SITE = 4;

/** @internal */
export interface Sites extends Pick<Classification, "electrodes" | "smoothings" | "warnings"> {
  /** For each electrode: smoothings x ROWS_PER_SITE x good channels. */
  weights: Float64Array[];
  /** Those of the potential and of the Laplacian at its first smoothing, where they are used. */
  operators: { potential?: Operator; laplacian?: Operator };
}

type Planned = Settings & { classify: Plan };

/** Even in its logarithm, from near interpolation to where a Laplacian stops being local. */
async function lambdaGrid(placement: Placement, spline: OperatorSettings, count: number) {
  const { labels, bad } = placement;
  const size = labels.length;
  // Only the degrees of freedom are wanted, and they do not depend on the data.
  const second = identity(size);
  const curve = await smoothingCurve(placement, spline, { labels, second, frames: size });
  const good = size - bad.length;
  const useful = curve.lambda.filter((_, i) => {
    const df = curve.df[i] ?? 0;
    return df <= 0.9 * good && df >= Math.min(Math.max(good / 4, 6), 16);
  });
  const range = useful.length > 1 ? useful : curve.lambda;
  const [least, most] = [Math.min(...range), Math.max(...range)];
  const place = (i: number) => (count > 1 ? i / (count - 1) : 0.5);
  return Array.from({ length: count }, (_, i) => least * (most / least) ** place(i));
}

/** The operator's settings at each smoothing. */
async function smoothingLevels(
  first: Recording,
  { placement, trials, span }: TrialSet,
  settings: Planned,
  task: Task,
): Promise<OperatorSettings[]> {
  const { operator, classify } = settings;
  const { lambdas } = classify;
  if (lambdas !== undefined) {
    const grid = Array.isArray(lambdas) ? lambdas : await lambdaGrid(placement, operator, lambdas);
    return grid.map((lambda) => ({ ...operator, lambda }));
  }
  if (!needsMoments(operator)) return [operator];
  const inTrials: Measure = (potential, labels, own, part) => {
    const kept = trials.flatMap(({ recording, onset }) => {
      const [start = 0, last = 0] = span.map((time) => sampleAtTime(potential.info, onset + time));
      return recording === 0 ? { start, count: last - start + 1 } : [];
    });
    return fitMoments(potential, labels, own, part, kept);
  };
  const fitted = await analyseWith(inTrials, first, withBad(settings, placement.bad), task);
  fitted.close();
  return [{ fit: fitted.operator?.fit, addReference: operator.addReference }];
}

async function searchedElectrodes(placement: Placement, { operator, classify }: Planned) {
  const cap = await placedCap(placement, operator);
  const asked = classify.electrodes?.map((name) => requireChannel(cap, name, "electrodes"));
  const electrodes = cap.channels.flatMap(({ label, site, position, bad }, output) =>
    bad || (asked && !asked.includes(output)) ? [] : { output, label, site, position },
  );
  if (electrodes.length >= classify.join) return electrodes;
  throw invalidSettings(
    `The search has ${electrodes.length} good electrodes, and needs ${classify.join}. Search more, or join fewer.`,
    electrodes.length > 0 ? "join" : "electrodes",
  );
}

/** @internal `first` is what a spline is fitted to, without labels, if its settings ask for data. */
export async function buildSites(
  first: Recording,
  set: TrialSet,
  settings: Planned,
  task: Task,
): Promise<Sites> {
  const { placement, channels } = set;
  const { signals } = settings.classify;
  const electrodes = await searchedElectrodes(placement, settings);
  const derives = signals.some((signal) => signal !== "potential");
  const levels = derives ? await smoothingLevels(first, set, settings, partOf(task, 0, 0.5)) : [];
  const size = ROWS_PER_SITE * channels.length;
  const weights = electrodes.map(() => new Float64Array(Math.max(levels.length, 1) * size));
  const columns = channels.map((label) => placement.labels.indexOf(label));
  const warnings: string[] = [];

  const fill = async (level: number, row: number, given: OperatorSettings): Promise<Operator> => {
    const operator = await buildOperator(placement, given);
    const rows = given.quantity === "field" ? 2 : 1;
    for (const [i, { output }] of electrodes.entries()) {
      for (let part = 0; part < rows; part++) {
        const start = (rows * output + part) * operator.inputs.length;
        const values = columns.map((column) => operator.weights[start + column] ?? 0);
        weights[i]?.set(values, level * size + (row + part) * channels.length);
      }
    }
    warnings.push(...operator.record.warnings);
    return operator;
  };

  const operators: Sites["operators"] = {};
  if (signals.includes("potential")) {
    const { reference = "average", addReference } = settings.operator;
    operators.potential = await fill(0, 3, { quantity: "potential", reference, addReference });
  }
  const smoothings: Sites["smoothings"] = [];
  for (const [level, spline] of levels.entries()) {
    await checkpoint(task, 0.5 + level / levels.length / 2);
    const laplacian = await fill(level, 2, { ...spline, quantity: "laplacian" });
    const { record } = laplacian;
    operators.laplacian ??= laplacian;
    smoothings.push({ lambda: record.lambda ?? null, df: record.df ?? null });
    if (signals.includes("field") || signals.includes("both")) {
      await fill(level, 0, { ...spline, quantity: "field" });
    }
  }
  return {
    electrodes: electrodes.map(({ output: _, ...rest }) => rest),
    smoothings,
    weights,
    operators,
    warnings,
  };
}
