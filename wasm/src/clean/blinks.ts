import { loadWholeCore } from "../core.ts";
import { placeElectrodes } from "../geometry/index.ts";
import { goodLabels } from "../measures/screening.ts";
import { checkRecording, type Recording } from "../recording.ts";
import { parseSettings, type Settings } from "../settings/index.ts";
import type { Task } from "../task.ts";
import { placesOf, type Sampling, withSample } from "./sample.ts";

/** How many blinks were seen in how many seconds. */
export interface Blinks {
  count: number;
  seconds: number;
}

const SECONDS = 120;
const LEAST_RATE = 25;

/**
 * Counts blinks in up to two minutes, spread through the recording as it was read. It gives nothing
 * without good electrodes on both sides of the forehead.
 */
export async function countBlinks(
  recording: Recording,
  given: Partial<Settings> = {},
  task: Task = {},
): Promise<Blinks | undefined> {
  const settings = parseSettings(given);
  const placement = await placeElectrodes(checkRecording(recording), settings.input);
  const { rate, transformed } = recording.info;
  if (placement.refusal || rate < LEAST_RATE || transformed) return undefined;
  const labels = goodLabels(recording, placement, settings);
  const signal: Sampling["signal"] = { band: [1, 7], fileSpans: "ignore" };
  const callCore = await loadWholeCore();
  return withSample(
    recording,
    { labels, needed: labels, signal, seconds: SECONDS },
    task,
    (found) => {
      const count = callCore("countBlinks", { ...found, ...placesOf(placement, labels) });
      return count === undefined ? undefined : { count, seconds: found.frames / found.rate };
    },
  );
}
