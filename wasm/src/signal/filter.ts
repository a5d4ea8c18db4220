import * as v from "valibot";
import { callCore, loadCore } from "../core.ts";
import { checkRecording, type Recording } from "../recording.ts";
import { type SignalSettings, signalEntries } from "../settings/signal.ts";
import type { Task } from "../task.ts";
import { numberList, positive, validate } from "../validate.ts";
import { addStage } from "../workers/origin.ts";
import { type ChannelArrays, closeAfter, withArrays } from "./arrays.ts";
import { cleanSettings, wantsCleaning, withoutCleaning } from "./cleaning.ts";

function checkSignal(settings: SignalSettings): SignalSettings {
  return validate(v.strictObject(signalEntries), settings, "signal", "invalid-settings");
}

const notWaiting = new WeakSet<Recording>();

/**
 * The same recording, for a first look at a long file: filtering it does not wait for the events,
 * so it knows the file's bad stretches and pauses only once `events()` has finished. Close it too.
 */
export function previewRecording(recording: Recording): Recording {
  const preview = addStage(checkRecording(recording), "filterRecording", { settings: {} });
  notWaiting.add(preview);
  return preview;
}

/**
 * The recording filtered, resampled and cleaned, with its bad stretches missing. It waits for the
 * file's events, which mark those, and for `cleanSettings`; nothing else is computed until it is read.
 */
export async function filterRecording(
  recording: Recording,
  settings: SignalSettings,
  task: Task = {},
): Promise<Recording> {
  checkRecording(recording);
  const checked = checkSignal(settings);
  if (wantsCleaning(checked)) {
    const { signal } = await cleanSettings(recording, { signal: checked }, task);
    const badSpans = [...(signal.badSpans ?? []), ...(signal.found?.spans ?? [])];
    const { finishCleaning } = await import("../clean/apply.ts");
    const filtered = await filterRecording(
      recording,
      { ...withoutCleaning(signal), badSpans },
      task,
    );
    return finishCleaning(recording, filtered, signal);
  }
  if (!notWaiting.has(recording)) await recording.scan(task);
  // An average's events are the names of its conditions.
  const isHonoured = checked.fileSpans !== "ignore" && recording.info.format !== "average";
  return addStage(recording, "filterRecording", {
    settings: withoutCleaning(checked),
    marks: isHonoured ? callCore("badMarks", recording.handle) : [],
    divided: !notWaiting.has(recording) && recording.info.segments.length > 1,
  });
}

/** Filters your own arrays, sampled at `rate` Hz. */
export function filterSignals(
  data: ChannelArrays,
  rate: number,
  settings: SignalSettings,
  task: Task = {},
): Promise<Float64Array[]> {
  return withArrays({ data, rate: rate ?? Number.NaN }, async (recording) =>
    closeAfter(await filterRecording(recording, settings), (filtered) => filtered.read({}, task)),
  );
}

/** The factor by which the filters scale a sinusoid of each frequency, in Hz. */
export async function filterResponse(
  rate: number,
  settings: SignalSettings,
  frequencies: ArrayLike<number>,
): Promise<Float64Array> {
  await loadCore();
  return callCore("filterResponse", {
    rate: validate(positive, rate, "rate"),
    settings: checkSignal(settings),
    frequencies: validate(numberList, frequencies, "frequencies"),
    count: frequencies.length,
  });
}
