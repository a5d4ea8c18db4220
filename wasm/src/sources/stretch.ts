// The samples that a source method works on: the filtered recording, or an average of it.

import { invalidSettings, ScalpfieldError, unsuitableData } from "../error.ts";
import { type Average, type Erp, erpRecording, measureErp } from "../measures/index.ts";
import { findNamed } from "../measures/screening.ts";
import type { Moments } from "../moments.ts";
import { runPass } from "../pass.ts";
import type { Recording } from "../recording.ts";
import type { Settings } from "../settings/index.ts";
import { sampleAtTime, timeOfSample } from "../signal/index.ts";
import type { Task } from "../task.ts";
import type { Stretch } from "../workers/stretches.ts";

/** @internal An average as a recording, with the conditions that went into it. */
export interface Averaged {
  signal: Recording;
  /** The chosen waveform's, and all that was measured. */
  name: string;
  erp: Erp;
  parts: Average[];
  good: string[];
  warnings: string[];
}

/** @internal The samples from one time to another, or all. `setting` is the key that gave them. */
export function windowOf(
  { info }: Recording,
  span: readonly number[] | undefined,
  setting: string,
) {
  if (!span) return { start: 0, count: info.samples };
  const [from = 0, to = from] = span;
  const start = sampleAtTime(info, from);
  const [first, last] = [timeOfSample(info, 0), timeOfSample(info, info.samples - 1)];
  const slack = 1.001 / info.rate;
  const inGap = timeOfSample(info, sampleAtTime(info, to)) < from - slack;
  if (from < first - slack || to > last + slack || inGap) {
    const asked = from === to ? `at ${from} s` : `for all of ${from} to ${to} s`;
    const [begin, end] = [first, last].map((time) => Number(time.toPrecision(6)));
    throw invalidSettings(
      `There is no data ${asked}. Choose a time from ${begin} to ${end} s` +
        `${info.segments.length > 1 ? ", outside the gaps" : ""}.`,
      setting,
    );
  }
  const opening = timeOfSample(info, start) < from - slack ? start + 1 : start;
  return { start: opening, count: sampleAtTime(info, to) - opening + 1 };
}

/** The chosen average, or the two of the chosen difference. */
function chooseWaveform({ conditions, differences }: Erp, condition: string | undefined) {
  const all = [...conditions, ...differences];
  if (condition === undefined && conditions.length > 1) {
    throw new ScalpfieldError(
      "needs-answer",
      `Sources are found for one condition at a time. Choose one of ` +
        `${all.map(({ name }) => `"${name}"`).join(", ")}, or join the events with "+".`,
      { setting: "condition" },
    );
  }
  const chosen = findNamed(all, condition, "condition");
  const names = "of" in chosen ? chosen.of : [chosen.name];
  const parts = conditions.filter(({ name }) => names.includes(name));
  const empty = parts.find(({ trials }) => trials === 0);
  if (empty) {
    throw unsuitableData(
      `No trial of "${empty.name}" is left to average. Raise the threshold, or choose another.`,
      "condition",
    );
  }
  return { name: chosen.name, parts };
}

/** @internal The ERP that the settings ask for, if they do or if the recording is in trials. */
export async function averageOf(
  filtered: Recording,
  { erp = {}, sources = {} }: Settings,
  good: string[],
  task: Task,
): Promise<Averaged | undefined> {
  if (!(erp.events?.length || erp.window || erp.baseline || filtered.info.epoched))
    return undefined;
  const measured = await measureErp(filtered, erp, { good }, task);
  const { name, parts } = chooseWaveform(measured, sources.condition);
  const signal = await erpRecording(measured, { condition: name });
  return { signal, name, erp: measured, parts, good: measured.good, warnings: measured.warnings };
}

/** @internal The noise covariance of an average, from `window` of it in each of its trials. */
export async function trialNoise(
  filtered: Recording,
  { signal, parts }: Averaged,
  { labels, start, count }: Stretch & { labels: string[] },
  task: Task,
): Promise<Moments> {
  const latency = timeOfSample(signal.info, start);
  const last = filtered.info.samples - count;
  const starts = parts
    .flatMap(({ onsets }) => onsets)
    .map((onset) => Math.min(sampleAtTime(filtered.info, onset + latency), last));
  const request = { ...filtered.resolve({ labels }), handle: filtered.handle, starts, count };
  const share = parts.reduce((sum, { trials }) => sum + 1 / trials, 0);
  const second = await runPass("Noise", { ...request, share }, task);
  return { labels, second, frames: count * starts.length };
}
