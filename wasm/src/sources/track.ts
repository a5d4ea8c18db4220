import { loadWholeCore } from "../core.ts";
import { limitExceeded } from "../error.ts";
import { timeOfSample } from "../signal/index.ts";
import { partOf, type Task } from "../task.ts";
import { goodChannels, readInputs, rowOf, tripleOf } from "./courses.ts";
import type { DipoleInstant } from "./results.ts";
import type { Scene } from "./scene.ts";

const MOST_SAMPLES = 10_000;

type Found = Record<"positions" | "filter", Float64Array> & { explained: number };

function dipolesOf({ positions, filter }: Found, frame: Float64Array): DipoleInstant["dipoles"] {
  const part = (row: number) =>
    rowOf(filter, positions.length, row).reduce(
      (sum, weight, i) => sum + weight * (frame[i] ?? 0),
      0,
    );
  return Array.from({ length: positions.length / 3 }, (_, k) => ({
    position: tripleOf(positions.subarray(3 * k)),
    moment: tripleOf([3 * k, 3 * k + 1, 3 * k + 2].map(part)),
  }));
}

/** @internal Repeats a finished search at each sample. Missing and flat frames are passed over. */
export async function trackDipoles(
  scene: Scene,
  pass: number,
  run: (task: Task) => Promise<Found>,
  task: Task,
) {
  const { start, count } = scene.window;
  if (count > MOST_SAMPLES) {
    throw limitExceeded(
      `Moving dipoles are fitted to at most ${MOST_SAMPLES} samples, not ${count}. Choose a shorter span.`,
      "span",
    );
  }
  const callCore = await loadWholeCore();
  const data = await readInputs(scene, goodChannels(scene), scene.window);
  const track: DipoleInstant[] = [];
  for (let i = 0; i < count; i++) {
    const frame = Float64Array.from(data, (channel) => channel[i] ?? 0);
    if (!frame.every(Number.isFinite) || frame.every((value) => value === 0)) continue;
    callCore("restartDipoles", { pass, frame });
    const found = await run(partOf(task, i / count, (i + 1) / count));
    const time = timeOfSample(scene.signal.info, start + i);
    track.push({ time, dipoles: dipolesOf(found, frame), explained: found.explained });
  }
  return track;
}
