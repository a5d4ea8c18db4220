import { type Placement, placeElectrodes } from "./geometry/index.ts";
import { fitMoments } from "./measures/fit-moments.ts";
import { emptyWarning } from "./measures/screening.ts";
import type { Moments } from "./moments.ts";
import { buildOperator, type FitData, needsMoments, type Operator } from "./operators/index.ts";
import { checkRecording, eegLabels, type Recording } from "./recording.ts";
import { parseSettings, type Settings } from "./settings/index.ts";
import { identity } from "./signal/arrays.ts";
import { cleanFirst } from "./signal/cleaning.ts";
import { filterRecording } from "./signal/filter.ts";
import { isTransformed, refuseTransformed, weighRecording } from "./signal/transform.ts";
import type { Task } from "./task.ts";

/** What an analysis came to. Numbers that the method does not have are `null`. */
export interface Report {
  unit: string;
  lambda: number | null;
  df: number | null;
  /** In mm. */
  radius: number | null;
  /** The channels that are not in the result. */
  excluded: string[];
  /** Why, by label. */
  reasons: Record<string, string>;
  /** The bad channels, which are estimated from the rest. */
  interpolated: string[];
  warnings: string[];
}

/** A recording with settings applied. Closing it leaves that recording open. */
export interface Analysis extends Disposable {
  settings: Settings;
  placement: Placement;
  /** Absent if the result is the potential as it was read. */
  operator?: Operator;
  /** What the operator was fitted to, if it needed the data. */
  moments?: Moments;
  /** Every channel, filtered. */
  potential: Recording;
  /** The operator's outputs. */
  result: Recording;
  report: Report;
  close(): void;
}

/** @internal How an analysis sums up the data that it keeps, for the good channels `labels`. */
export type Measure = (
  potential: Recording,
  labels: string[],
  settings: Settings,
  task: Task,
) => Promise<Moments>;

/** @internal Channels too empty to fit are marked bad in the placement that is returned. */
export async function fitData(
  placed: Placement,
  measure: (labels: string[]) => Promise<Moments>,
): Promise<FitData> {
  const labels = placed.labels.filter((label) => !placed.bad.includes(label));
  const moments = await measure(labels);
  const empty = labels.filter((label) => !moments.labels.includes(label));
  const warnings = [...placed.warnings, ...empty.map(emptyWarning)];
  return { placement: { ...placed, bad: [...placed.bad, ...empty], warnings }, moments };
}

async function fitOperator(
  placed: Placement,
  { operator }: Settings,
  measure: (labels: string[]) => Promise<Moments>,
) {
  // buildOperator knows which methods a refusal stops, and should say so before a long pass.
  if (placed.refusal || !needsMoments(operator)) {
    return { placement: placed, operator: await buildOperator(placed, operator) };
  }
  const { placement, moments } = await fitData(placed, measure);
  return { placement, moments, operator: await buildOperator(placement, operator, { moments }) };
}

/** The scalp channels as they are, placed or not. */
function passThrough(potential: Recording, placement: Placement): Recording {
  const scalp = new Set([...eegLabels(potential), ...placement.labels]);
  const { channels } = potential.info;
  const kept = scalp.size > 0 ? channels.filter(({ label }) => scalp.has(label)) : channels;
  const labels = kept.map(({ label }) => label);
  const weights = identity(labels.length);
  const unit = kept.find((channel) => isTransformed(channel.unit))?.unit ?? kept[0]?.unit ?? "µV";
  return weighRecording(potential, { weights, inputs: labels, outputs: labels, unit });
}

function exclusions(placement: Placement, used: string[]) {
  const excluded = placement.excluded.filter(({ label }) => !used.includes(label));
  return {
    excluded: excluded.map(({ label }) => label),
    reasons: Object.fromEntries(excluded.map(({ label, reason }) => [label, reason])),
  };
}

/** @internal */
export function operatorReport(placement: Placement, { unit, inputs, record }: Operator): Report {
  return {
    unit,
    lambda: record.lambda ?? null,
    df: record.df ?? null,
    radius: record.radius ?? null,
    ...exclusions(placement, inputs),
    interpolated: record.interpolated ?? [],
    warnings: [...new Set([...placement.warnings, ...record.warnings])],
  };
}

function passThroughReport(placement: Placement, { info }: Recording): Report {
  const labels = info.channels.map(({ label }) => label);
  const unit = info.channels[0]?.unit ?? "";
  const none = { lambda: null, df: null, radius: null };
  return { unit, ...none, ...exclusions(placement, labels), interpolated: [], warnings: [] };
}

/** Places the channels, filters them, and fits the operator if it needs the data. */
export async function analyse(
  recording: Recording,
  given: Partial<Settings> = {},
  task: Task = {},
): Promise<Analysis> {
  return analyseWith(fitMoments, recording, parseSettings(given), task);
}

/** @internal */
export async function analyseWith(
  measure: Measure,
  recording: Recording,
  given: Settings,
  whole: Task,
): Promise<Analysis> {
  const [settings, task] = await cleanFirst(recording, given, whole);
  const { quantity, reference, addReference } = settings.operator;
  const placed = await placeElectrodes(checkRecording(recording), settings.input);
  if (quantity !== "potential") refuseTransformed(recording, eegLabels(recording));
  const asRead = quantity === "potential" && !reference && !addReference && placed.bad.length === 0;

  const potential = await filterRecording(recording, settings.signal, { signal: task.signal });
  try {
    const fitted = asRead
      ? { placement: placed, operator: undefined }
      : await fitOperator(placed, settings, (labels) => measure(potential, labels, settings, task));
    const { placement, operator } = fitted;
    const result = operator
      ? weighRecording(potential, operator)
      : passThrough(potential, placement);
    const close = () => {
      result.close();
      potential.close();
    };
    task.onProgress?.(1);
    const report = operator
      ? operatorReport(placement, operator)
      : passThroughReport(placement, result);
    report.warnings.unshift(...potential.info.warnings);
    return { ...fitted, settings, potential, result, report, close, [Symbol.dispose]: close };
  } catch (error) {
    potential.close();
    throw error;
  }
}
