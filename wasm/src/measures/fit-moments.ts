// What an operator is fitted to: the very data that each analysis keeps.
import { loadWholeCore } from "../core.ts";
import { invalidSettings } from "../error.ts";
import type { Moments } from "../moments.ts";
import { methodOf, needsMoments } from "../operators/choices.ts";
import { pickSquare } from "../operators/request.ts";
import { runPass } from "../pass.ts";
import type { Recording } from "../recording.ts";
import type { Settings } from "../settings/index.ts";
import { measureMoments, withoutAbsent } from "../signal/moments.ts";
import { sampleAtTime, timeOfSample } from "../signal/time.ts";
import { partOf, type Task } from "../task.ts";
import type { Stretch } from "../workers/stretches.ts";
import { latencyFrames } from "./averages.ts";
import { type Erp, isEpoched, measureErp } from "./erp.ts";
import { runWelch } from "./spectra.ts";

/** A file with more segments than this holds trials. */
const MOST_AVERAGES = 64;

/** @internal Whether the kernel itself is fitted, which artefacts and noise would bend. */
export const learnsKernel = ({ operator }: Settings) =>
  needsMoments(operator) && methodOf(operator) === "auto";

function fitWindow({ info }: Recording, span: Settings["fitSpan"]): Stretch {
  if (!span) return { start: 0, count: info.samples };
  const [first, last] = [timeOfSample(info, 0), timeOfSample(info, info.samples - 1)];
  if (span[1] < first - 1 / info.rate || span[0] > last + 1 / info.rate) {
    throw invalidSettings(
      `Cannot fit from ${span[0]} to ${span[1]} s. Choose times from ${first} to ${last} s.`,
      "fitSpan",
    );
  }
  const start = sampleAtTime(info, span[0]);
  return { start, count: sampleAtTime(info, span[1]) - start + 1 };
}

/** @internal Of all the conditions together, in the latencies `span`, with their noise if known. */
export async function averageMoments(
  erp: Erp,
  wanted: readonly string[],
  span?: readonly number[],
): Promise<Moments> {
  const labels = wanted.filter((label) => erp.good.includes(label));
  const rows = labels.map((label) => erp.channels.findIndex((own) => own.label === label));
  const kept = erp.conditions.filter(({ trials }) => trials > 0);
  const { scatter } = erp;
  const { noise, ...moments } = (await loadWholeCore())("averageMoments", {
    ...latencyFrames(erp, span, "fitSpan"),
    data: kept.map(({ data }) => rows.map((row) => data[row])),
    trials: kept.map(({ trials }) => trials),
    size: rows.length,
    scatter: scatter && {
      ...scatter,
      parts: scatter.parts.map((part) => pickSquare(part, erp.channels.length, rows)),
    },
  });
  return { labels, ...moments, ...(noise && { noise: { ...noise, from: scatter?.from } }) };
}

/** The averages of a recording that holds nothing else. */
async function averagesIn(recording: Recording, good: string[]): Promise<Erp | undefined> {
  const { epoched, segments } = recording.info;
  const hasTimeZero = epoched || (segments[0]?.onset ?? 0) < 0;
  if (!hasTimeZero || segments.length > MOST_AVERAGES || !(await isEpoched(recording))) return;
  // What cannot be averaged whole, for its missing values, is fitted on the frames that it has.
  const erp = await measureErp(recording, {}, { good }).catch((error) => {
    if (error?.code !== "unsuitable-data") throw error;
  });
  return erp?.conditions.every(({ trials }) => trials === 1) ? erp : undefined;
}

async function sampleMoments(
  recording: Recording,
  labels: string[],
  request: { stretches: Stretch[]; steady: boolean },
  task: Task,
): Promise<Moments> {
  return withoutAbsent(labels, async (some) => {
    const { channels } = recording.resolve({ labels: some });
    const { taken, ...found } = await runPass(
      "Sample",
      { ...request, channels, handle: recording.handle },
      task,
    );
    return request.steady && taken > 0 ? { ...found, passedOver: 1 - found.frames / taken } : found;
  });
}

/**
 * @internal Of `kept`, or of the whole recording, within `settings.fitSpan`. For `auto` they are of
 * a bounded sample without its artefacts, or of a file's averages with their noise.
 */
export async function fitMoments(
  potential: Recording,
  labels: string[],
  settings: Settings,
  task: Task,
  kept: Stretch[] = [],
): Promise<Moments> {
  const window = fitWindow(potential, settings.fitSpan);
  const within = kept.flatMap(({ start, count }) => {
    const first = Math.max(start, window.start);
    const end = Math.min(start + count, window.start + window.count);
    return end > first ? { start: first, count: end - first } : [];
  });
  const learns = learnsKernel(settings);
  const averages = learns ? await averagesIn(potential, labels) : undefined;
  if (averages?.scatter && !settings.fitSpan && kept.length === 0) {
    return averageMoments(averages, labels);
  }
  if (learns || within.length > 0) {
    const stretches = within.length > 0 ? within : [window];
    const request = { stretches, steady: learns && !averages };
    const sampled = await sampleMoments(potential, labels, request, task);
    // A sample can miss the little that a long recording has.
    if (sampled.frames > 0 && sampled.labels.length > 0) return sampled;
  }
  return measureMoments(potential, { labels, ...window }, task);
}

/** @internal Of the segments that the spectra of `settings` keep. */
export async function segmentMoments(
  potential: Recording,
  labels: string[],
  settings: Settings,
  task: Task,
): Promise<Moments> {
  const { spectra = {} } = settings;
  const { events = [], window, span, reject } = spectra;
  if (events.length === 0 && (window ?? span ?? reject) === undefined) {
    return fitMoments(potential, labels, settings, task);
  }
  const options = { good: labels, judgeOnly: true };
  const source = { recording: potential, labels };
  const { core, empty } = await runWelch([source], spectra, options, partOf(task, 0, 0.5));
  const present = labels.filter((label) => !empty.includes(label));
  if (empty.length > 0) return segmentMoments(potential, present, settings, task);
  return fitMoments(potential, labels, settings, partOf(task, 0.5, 1), core.kept);
}
