// The bounded sample of a recording that components are fitted to and judged on.
import type { Placement } from "../geometry/index.ts";
import { runPass } from "../pass.ts";
import type { Recording } from "../recording.ts";
import type { SignalSettings } from "../settings/signal.ts";
import { closeAfter } from "../signal/arrays.ts";
import { filterRecording } from "../signal/filter.ts";
import type { Task } from "../task.ts";

const MOST_FRAMES = 150_000;
const MOST_VALUES = 10_000_000;
/** Faster recordings are thinned to no less than this, in Hz. */
const ENOUGH_RATE = 250;

/** @internal */
export interface Sampling {
  labels: string[];
  /** Those that every frame must have. */
  needed: string[];
  signal: Pick<SignalSettings, "band" | "badSpans" | "fileSpans">;
  seconds: number;
}

/** @internal The core's handle of it, and its size. */
export type Sample = { sample: number; frames: number; rate: number };

const strideOf = ({ info }: Recording) => Math.max(Math.floor(info.rate / ENOUGH_RATE), 1);

/** @internal Drifts would take up components, and thinning needs a low-pass. */
export function samplingForIca(recording: Recording, channels: number) {
  const stride = strideOf(recording);
  const frames = Math.min(MOST_FRAMES, MOST_VALUES / channels);
  const band: SignalSettings["band"] = [1, stride > 1 ? 100 : null];
  return { band, seconds: (frames * stride) / recording.info.rate };
}

/** @internal Lends `use` the sample. */
export async function withSample<Result>(
  recording: Recording,
  { labels, needed, signal, seconds }: Sampling,
  task: Task,
  use: (sample: Sample) => Result | Promise<Result>,
): Promise<Result> {
  return closeAfter(await filterRecording(recording, signal, task), async (filtered) => {
    const request = {
      ...{ handle: filtered.handle, channels: filtered.resolve({ labels }).channels, seconds },
      needed: needed.map((label) => labels.indexOf(label)),
      stride: strideOf(recording),
    };
    let result: Result | undefined;
    await runPass("IcaSample", request, task, async (sample, run) => {
      result = await use({ sample, ...(await run({ signal: task.signal })) });
    });
    return result as Result;
  });
}

/** @internal Where these channels are, if they are on a head. */
export function placesOf(placement: Placement, labels: readonly string[]) {
  if (placement.refusal || !labels.every((label) => placement.labels.includes(label))) return {};
  const positions = labels.flatMap((label) => {
    const first = 3 * placement.labels.indexOf(label);
    return [...placement.positions.subarray(first, first + 3)];
  });
  return { positions, centre: placement.sphere.centre };
}
