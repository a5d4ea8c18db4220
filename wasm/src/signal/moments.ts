import { callCore } from "../core.ts";
import { unsuitableData } from "../error.ts";
import type { Moments } from "../moments.ts";
import { runPass } from "../pass.ts";
import {
  checkRecording,
  checkSelection,
  eegLabels,
  type Recording,
  type Selection,
} from "../recording.ts";
import type { Task } from "../task.ts";
import { cutStretch, inWholeGrains, runStretches, type Stretch } from "../workers/stretches.ts";
import { type ChannelArrays, withArrays } from "./arrays.ts";

/** @internal */
export type Gathered = Omit<Moments, "labels"> & { missing: Float64Array };

/** The stretches are the same for any number of threads, and so then is every digit. */
const STRETCH_VALUES = 1 << 22;
const LEAST_SHARED_VALUES = 1 << 25;

/** @internal */
export async function* gatherStretch(
  recording: Recording,
  channels: Int32Array,
  stretch: Stretch,
  task: Task,
): AsyncGenerator<Gathered> {
  yield await runPass("Moments", { ...stretch, channels, handle: recording.handle }, task);
}

function pool(first: Gathered, second: Gathered): Gathered {
  return {
    ...callCore("poolMoments", { first, second, size: first.missing.length }),
    missing: first.missing.map((count, i) => count + (second.missing[i] ?? 0)),
  };
}

async function gatherAll(recording: Recording, labels: string[], selection: Selection, task: Task) {
  const { channels, ...whole } = recording.resolve({ ...selection, labels });
  const length = inWholeGrains(recording, STRETCH_VALUES / Math.max(labels.length, 1));
  const pass = {
    kind: "moments",
    work: gatherStretch,
    request: channels,
    stretches: cutStretch(whole, length),
    local: whole.count * labels.length < LEAST_SHARED_VALUES,
  };
  let pooled: Gathered | undefined;
  for await (const part of runStretches(recording, pass, task)) {
    pooled = pooled ? pool(pooled, part) : part;
  }
  return pooled as Gathered;
}

/** @internal Tries again without any channel that would cost most of the frames. */
export async function withoutAbsent(
  labels: string[],
  gather: (labels: string[]) => Promise<Gathered>,
): Promise<Moments> {
  const first = await gather(labels);
  const present = labels.filter((_, i) => (first.missing[i] ?? 0) <= first.frames);
  const { missing: _, ...moments } = present.length < labels.length ? await gather(present) : first;
  return { labels: present, ...moments };
}

/**
 * The moments of a window, by default of all the EEG, in one pass. Frames with a missing value are
 * passed over; but a channel that would cost most of the frames is left out of `labels` instead.
 */
export async function measureMoments(
  recording: Recording,
  selection: Selection = {},
  task: Task = {},
): Promise<Moments> {
  checkRecording(recording);
  const labels = checkSelection(selection).labels ?? eegLabels(recording);
  const moments = await withoutAbsent(labels, (some) =>
    gatherAll(recording, some, selection, task),
  );
  if (moments.frames === 0 || moments.labels.length === 0) {
    throw unsuitableData(
      "No frame of this stretch has a value on every EEG channel, so nothing can be fitted to it. " +
        "Mark the channels with gaps as bad, choose another stretch, or fix the smoothing.",
    );
  }
  return moments;
}

/** The moments of your own arrays, in µV, one per label. */
export function momentsOf(labels: readonly string[], data: ChannelArrays): Promise<Moments> {
  return withArrays({ data, labels }, (recording) => measureMoments(recording, { labels }));
}
