import { placeElectrodes } from "../geometry/index.ts";
import { goodLabels } from "../measures/screening.ts";
import { runPass } from "../pass.ts";
import { checkRecording, type Recording } from "../recording.ts";
import { parseSettings, type Settings } from "../settings/index.ts";
import type { SignalSettings } from "../settings/signal.ts";
import { closeAfter } from "../signal/arrays.ts";
import { filterRecording } from "../signal/filter.ts";
import type { Task } from "../task.ts";

/** A stretch that looks unusable. It is a suggestion: nothing is changed. */
export interface BadStretch {
  /** In seconds. */
  from: number;
  to: number;
  kind: "spike" | "jump" | "flat" | "railed" | "muscle";
  /** The channels that show it. */
  labels: string[];
  /** The step, or the level from the usual one, in µV. For muscle, times the usual roughness. */
  size: number;
}

type Scan = Pick<SignalSettings, "fileSpans"> & { labels: string[]; seconds: number };

const tidy = (seconds: number) => Number(seconds.toFixed(4));

/** @internal In an even spread of `seconds`. */
export async function scanStretches(
  recording: Recording,
  { labels, seconds, fileSpans }: Scan,
  task: Task,
): Promise<BadStretch[]> {
  return closeAfter(await filterRecording(recording, { fileSpans }, task), async (marked) => {
    const request = { handle: marked.handle, ...marked.resolve({ labels }), seconds };
    return (await runPass("Stretches", request, task)).map(({ rows, from, to, ...found }) => ({
      ...{ from: tidy(from), to: tidy(to), ...found },
      labels: rows.map((row) => labels[row] ?? ""),
    }));
  });
}

/** Looks through the whole unfiltered recording for spikes, jumps, flat or railed spells and muscle. */
export async function findBadStretches(
  recording: Recording,
  given: Partial<Settings> = {},
  task: Task = {},
): Promise<BadStretch[]> {
  const settings = parseSettings(given);
  const placement = await placeElectrodes(checkRecording(recording), settings.input);
  const labels = goodLabels(recording, placement, settings);
  const { fileSpans } = settings.signal;
  return scanStretches(recording, { labels, seconds: Number.POSITIVE_INFINITY, fileSpans }, task);
}
