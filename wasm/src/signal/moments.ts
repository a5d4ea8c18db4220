import { callCore } from "../core.ts";
import { ScalpfieldError } from "../error.ts";
import type { Moments } from "../moments.ts";
import {
  checkRecording,
  checkSelection,
  eegLabels,
  type Recording,
  type Selection,
} from "../recording.ts";
import { runSteps, type Task } from "../task.ts";
import { type ChannelArrays, withArrays } from "./arrays.ts";

async function gather(recording: Recording, labels: string[], selection: Selection, task: Task) {
  const request = { ...recording.resolve({ ...selection, labels }), handle: recording.handle };
  const pass = callCore<number>("startMoments", request);
  try {
    await runSteps(task, () => callCore("advanceMoments", pass));
    type Gathered = Omit<Moments, "labels"> & { missing: Float64Array };
    const { missing, ...moments } = callCore<Gathered>("finishMoments", pass);
    const absent = labels.filter((_, i) => (missing[i] ?? 0) > moments.frames);
    return { moments: { labels, ...moments }, absent };
  } finally {
    callCore("releaseMoments", pass);
  }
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
  let { moments, absent } = await gather(recording, labels, selection, task);
  if (absent.length > 0) {
    const present = labels.filter((label) => !absent.includes(label));
    ({ moments } = await gather(recording, present, selection, task));
  }
  if (moments.frames === 0 || moments.labels.length === 0) {
    throw new ScalpfieldError(
      "unsuitable-data",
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
