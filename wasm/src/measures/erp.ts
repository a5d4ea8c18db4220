import * as v from "valibot";
import { callCore } from "../core.ts";
import { unsuitableData } from "../error.ts";
import { runPass } from "../pass.ts";
import { type Channel, checkRecording, type Recording } from "../recording.ts";
import type { ErpSettings } from "../settings/erp.ts";
import { parseSettings } from "../settings/index.ts";
import { partOf, type Task } from "../task.ts";
import { textList, validate } from "../validate.ts";
import { baselineScatter, type Scatter, withErrors } from "./scatter.ts";
import {
  type Blame,
  type Dropped,
  emptyWarning,
  pairConditions,
  reviewLosses,
  scalpLabels,
  signalLabels,
  type Tally,
} from "./screening.ts";

/** An average, or the difference of two. */
export interface Waveform {
  name: string;
  /** An array per channel, a value per time. NaN if no trial was left. */
  data: Float64Array[];
  /** The global field power of the good channels, per time. */
  gfp: Float64Array;
  /** The standard error of each value of `data`, if the ERP has a `scatter`. */
  error?: Float64Array[];
}

/** One condition's average. */
export interface Average extends Waveform {
  trials: number;
  /** Of the events whose trials were kept, in seconds. */
  onsets: number[];
  dropped: Dropped;
}

/** An epoch that was not averaged. */
export interface DroppedEpoch {
  condition: string;
  /** Of its event, in seconds. */
  onset: number;
  reason: keyof Dropped;
  /** The channel most to blame, if there is one. */
  label?: string;
}

/** Averages by condition. A plain value. */
export interface Erp {
  channels: Channel[];
  /** The channels that decide on rejection and make up the global field power. */
  good: string[];
  unit: string;
  rate: number;
  /** In seconds from the event. */
  times: Float64Array;
  /** The first and last time of the baseline that was removed. */
  baseline: [from: number, to: number] | null;
  /** The epochs were the file's own trials, or it held an average. */
  precut: boolean;
  conditions: Average[];
  /** Each is named "A - B". */
  differences: (Waveform & { of: [string, string] })[];
  dropped: DroppedEpoch[];
  /** Absent for averages that come with neither trials nor a baseline. */
  scatter?: Scatter;
  warnings: string[];
}

/** @internal */
export interface CoreErp extends Blame {
  conditions: { name: string; tally: Tally; data: Float64Array[] }[];
  epochs: { condition: number; onset: number; fate: keyof Tally; row: number }[];
  start: number;
  frames: number;
  baseline: { first: number; count: number };
  precut: boolean;
  scatter?: Omit<Scatter, "from">;
}

type Frame = Pick<Erp, "channels" | "good" | "unit">;

/** @internal A potential is freed from its reference first; derivatives have none. */
export function fieldPower({ channels, good, unit }: Frame, data: Float64Array[]): Float64Array {
  const counted = new Set(good);
  return callCore("globalFieldPower", {
    data: data.filter((_, i) => counted.has(channels[i]?.label ?? "")),
    centred: unit === "µV",
  });
}

/** @internal */
export function subtractConditions(
  frame: Frame,
  conditions: readonly Average[],
  pairs: ErpSettings["differences"],
): Erp["differences"] {
  return pairConditions(conditions, pairs).map(({ a, b, name, of }) => {
    const data = callCore("subtractRows", [a.data, b.data]);
    return { name, of, data, gfp: fieldPower(frame, data) };
  });
}

function assemble(frame: Frame, rate: number, core: CoreErp, settings: ErpSettings): Erp {
  const warnings = reviewLosses("epoch", core.conditions, frame.good, core);
  const time = (index: number) => (Math.round(core.start * rate * 1e6) / 1e6 + index) / rate;
  const { first, count } = core.baseline;
  const conditions = core.conditions.map(({ name, tally: { kept, ...dropped }, data }, i) => ({
    name,
    trials: kept,
    onsets: core.epochs
      .filter(({ condition, fate }) => condition === i && fate === "kept")
      .map(({ onset }) => onset),
    dropped,
    data,
    gfp: fieldPower(frame, data),
  }));
  const dropped = core.epochs.flatMap(({ condition, onset, fate, row }) => {
    if (fate === "kept") return [];
    const label = frame.channels[row]?.label;
    const name = conditions[condition]?.name ?? "";
    return [{ condition: name, onset, reason: fate, ...(label !== undefined && { label }) }];
  });
  return {
    ...frame,
    rate,
    times: Float64Array.from({ length: core.frames }, (_, index) => time(index)),
    baseline: count > 0 ? [time(first), time(first + count - 1)] : null,
    precut: core.precut,
    conditions,
    differences: subtractConditions(frame, conditions, settings.differences),
    dropped,
    warnings,
  };
}

const optionsSchema = v.strictObject({ good: v.optional(textList) });

/** @internal The channels to judge by: those asked for, or all the EEG. */
export function checkGood(recording: Recording, good = scalpLabels(recording)): string[] {
  recording.resolve({ labels: good });
  if (good.length > 0) return [...new Set(good)];
  throw unsuitableData("No good channel is left. Mark fewer as bad.", "bad");
}

/**
 * Averages every channel but triggers by condition, in one pass that holds one epoch at a time.
 * `good` names the channels that can cost an epoch: by default, all the EEG.
 */
export async function measureErp(
  recording: Recording,
  settings: ErpSettings = {},
  options: { good?: readonly string[] } = {},
  task: Task = {},
): Promise<Erp> {
  const { erp = {} } = parseSettings({ erp: settings });
  const asked = validate(optionsSchema, options, "options").good;
  const good = checkGood(checkRecording(recording), asked);
  const wanted = new Set([...signalLabels(recording), ...good]);
  const channels = recording.info.channels.filter(({ label }) => wanted.has(label));
  const labels = channels.map(({ label }) => label);
  await recording.events(partOf(task, 0, 0.1));

  const request = { ...erp, ...recording.resolve({ labels }), handle: recording.handle };
  const judged = good.map((label) => labels.indexOf(label));
  const core = await runPass("Erp", { ...request, judged }, partOf(task, 0.1, 1));
  const empty = labels.filter((_, row) => core.empty.includes(row));
  if (empty.length > 0 && empty.length < good.length) {
    const rest = good.filter((label) => !empty.includes(label));
    const again = await measureErp(recording, erp, { good: rest }, task);
    return { ...again, warnings: [...empty.map(emptyWarning), ...again.warnings] };
  }
  const unit = channels[judged[0] ?? 0]?.unit ?? "µV";
  const frame = { channels: structuredClone(channels), good, unit };
  const measured = assemble(frame, recording.info.rate, core, erp);
  const scatter = core.scatter && { ...core.scatter, from: "trials" as const };
  return withErrors(measured, scatter ?? (await baselineScatter(measured)));
}

/** Whether a recording is already trials or an average, so that an ERP needs no events. */
export async function isEpoched(recording: Recording, task: Task = {}): Promise<boolean> {
  const { epoched, samples, rate } = checkRecording(recording).info;
  // No average is longer than this, and finding a long file's events takes time.
  if (epoched || samples / rate > 60) return epoched;
  await recording.events(task);
  return callCore("isInTrials", recording.handle);
}

/** @internal Where the global field power is greatest, from frame `first` on. */
export function peakFrame({ gfp }: Waveform, first = 0): number {
  return gfp.reduce((best, value, i) => (i > first && value > (gfp[best] ?? 0) ? i : best), first);
}

/**
 * When the global field power is greatest, in seconds from the event on: in the condition or
 * difference of that name, or else in the first that has trials.
 */
export function peakLatency({ times, conditions, differences }: Erp, condition?: string): number {
  const waveform =
    [...conditions, ...differences].find(({ name }) => name === condition) ??
    conditions.find(({ trials }) => trials > 0);
  const first = times.findIndex((time) => time >= 0);
  return (waveform && times[peakFrame(waveform, Math.max(first, 0))]) ?? 0;
}
