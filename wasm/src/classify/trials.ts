// From recordings to one set of trials.
import { limitExceeded, ScalpfieldError, unsuitableData } from "../error.ts";
import type { Placement } from "../geometry/index.ts";
import { markedChannels } from "../geometry/placement.ts";
import { type Blame, emptyWarning, reviewLosses, type Tally } from "../measures/screening.ts";
import { findChannel, listLabels, type PlacedChannel } from "../operators/channels.ts";
import { runPass } from "../pass.ts";
import type { NamedRecording, Recording } from "../recording.ts";
import type { Settings } from "../settings/index.ts";
import { closeAfter } from "../signal/arrays.ts";
import { cleanFirst } from "../signal/cleaning.ts";
import { filterRecording } from "../signal/filter.ts";
import { partOf, type Task } from "../task.ts";

/** @internal */
export interface RunTrials extends Blame {
  values: Float32Array;
  columns: number;
  bandEnds: number[];
  conditions: string[];
  epochs: { condition: number; onset: number; fate: keyof Tally }[];
  start: number;
  frames: number;
  decimate: number;
  rate: number;
  warnings: string[];
}

/** @internal */
export interface TrialSet extends Pick<RunTrials, "values" | "columns" | "bandEnds" | "decimate"> {
  /** The first and the last time of a trial, in seconds. */
  span: [from: number, to: number];
  /** With the channels that proved empty marked bad. */
  placement: Placement;
  /** The good channels, in the order of `values`. */
  channels: string[];
  classes: { name: string; tally: Tally }[];
  trials: { class: number; recording: number; onset: number }[];
  warnings: string[];
}

const MOST_VALUES = 1 << 26;

const unplaced = (label: string): PlacedChannel => ({ label, site: label, position: [0, 0, 0] });

/** Runs of one session do not always spell or order their channels alike. */
function ownLabels({ info }: Recording, labels: string[]): string[] {
  const own = info.channels.map(({ label }) => unplaced(label));
  const found = labels.map((label) => own[findChannel(own, label)]?.label);
  const absent = labels.filter((_, i) => found[i] === undefined).map((label) => ({ label }));
  if (absent.length === 0) return found as string[];
  throw unsuitableData(
    `It lacks ${listLabels(absent)}, which the first recording has. Mark them as bad, or classify the recordings apart.`,
    "bad",
  );
}

async function readRun(recording: Recording, labels: string[], given: Settings, whole: Task) {
  const [settings, task] = await cleanFirst(recording, given, whole);
  const { events, window, baseline, reject, decimate, bands = {} } = settings.classify ?? {};
  return closeAfter(
    await filterRecording(recording, settings.signal, { signal: task.signal }),
    async (filtered) => {
      await filtered.events(partOf(task, 0, 0.1));
      const request = {
        ...{ events, window, baseline, reject, decimate, bands: Object.values(bands) },
        ...filtered.resolve({ labels: ownLabels(filtered, labels) }),
        handle: filtered.handle,
        judged: labels.map((_, i) => i),
      };
      const read = await runPass("Trials", request, partOf(task, 0.1, 1));
      return { ...read, rate: filtered.info.rate, warnings: filtered.info.warnings };
    },
  );
}

/** Throws unless `run` can be pooled with those before it. */
function checkPooling(run: RunTrials, earlier: RunTrials[]): void {
  const [first = run] = earlier;
  if (Math.abs(run.rate / first.rate - 1) > 1e-4) {
    throw unsuitableData(
      `Its rate is ${run.rate} Hz, and the first's ${first.rate} Hz. Resample both.`,
      "resample",
    );
  }
  if (run.frames !== first.frames || Math.abs(run.start - first.start) * run.rate > 0.5) {
    throw unsuitableData(
      "Its trials span other times than the first's. Give a window within both.",
      "window",
    );
  }
  if (run.columns !== first.columns) {
    throw unsuitableData(
      "Its rate gives other features than the first's. Resample both.",
      "resample",
    );
  }
  const isCopy = ({ values }: RunTrials) =>
    values.length === run.values.length && values.every((value, i) => value === run.values[i]);
  if (run.values.length > 0 && earlier.some(isCopy)) {
    throw unsuitableData(
      "It repeats an earlier recording, so trials would be tested on themselves. Give it once.",
    );
  }
  if ([...earlier, run].reduce((sum, { values }) => sum + values.length, 0) > MOST_VALUES) {
    const message = `With it the trials pass the limit of ${MOST_VALUES} values. Shorten the window.`;
    throw limitExceeded(message, "window");
  }
}

async function readRuns(runs: NamedRecording[], labels: string[], settings: Settings, task: Task) {
  const read: RunTrials[] = [];
  for (const [i, { name, recording }] of runs.entries()) {
    const signal = { ...settings.signal, ...(i > 0 && { badSpans: undefined }) };
    const part = partOf(task, i / runs.length, (i + 1) / runs.length);
    try {
      const run = await readRun(recording, labels, { ...settings, signal }, part);
      checkPooling(run, read);
      read.push(run);
    } catch (error) {
      if (runs.length === 1 || !(error instanceof ScalpfieldError)) throw error;
      if (error.code === "cancelled") throw error;
      throw new ScalpfieldError(error.code, `${name}: ${error.message}`, error);
    }
  }
  return read;
}

function overlapWarnings(read: RunTrials[]): string[] {
  const overlaps = read.flatMap(({ epochs, frames, rate }) => {
    const onsets = epochs.filter(({ fate }) => fate === "kept").map(({ onset }) => onset);
    return onsets.slice(1).filter((onset, i) => (onset - (onsets[i] ?? 0)) * rate < frames - 1.5);
  });
  if (overlaps.length === 0) return [];
  return [
    `${overlaps.length} trials overlap the one before, so training and test trials share samples ` +
      "and the accuracy and the test can mislead. Shorten the window.",
  ];
}

function sortTrials(read: RunTrials[]): Pick<TrialSet, "classes" | "trials"> {
  const names = [...new Set(read.flatMap(({ conditions }) => conditions))];
  const epochs = read.flatMap(({ conditions, epochs: own }, recording) =>
    own.map(({ condition, onset, fate }) => ({
      trial: { class: names.indexOf(conditions[condition] ?? ""), recording, onset },
      fate,
    })),
  );
  const classes = names.map((name, i) => {
    const tally = { kept: 0, edge: 0, missing: 0, rejected: 0, duplicate: 0 };
    for (const { trial, fate } of epochs) if (trial.class === i) tally[fate]++;
    return { name, tally };
  });
  return { classes, trials: epochs.flatMap(({ trial, fate }) => (fate === "kept" ? trial : [])) };
}

/** @internal Every run's epochs, on the good channels of `placement`. */
export async function readTrials(
  runs: NamedRecording[],
  placement: Placement,
  settings: Settings,
  task: Task,
): Promise<TrialSet> {
  const channels = placement.labels.filter((label) => !placement.bad.includes(label));
  // The placement is the first run's, and the others' files have marks of their own.
  const marks = runs.flatMap(({ recording }) => markedChannels(recording, settings.input));
  const marked = channels.filter((label) => findChannel(marks.map(unplaced), label) >= 0);
  if (marked.length > 0) {
    const bad = [...placement.bad, ...marked];
    const warnings = [...placement.warnings, `A later run marks as bad: ${marked.join(", ")}.`];
    return readTrials(runs, { ...placement, bad, warnings }, settings, task);
  }
  const read = await readRuns(runs, channels, settings, task);
  const empty = channels.filter((_, row) => read.some((run) => run.empty.includes(row)));
  if (empty.length > 0 && empty.length < channels.length) {
    const bad = [...placement.bad, ...empty];
    const warnings = [...placement.warnings, ...empty.map(emptyWarning)];
    return readTrials(runs, { ...placement, bad, warnings }, settings, task);
  }

  const { classes, trials } = sortTrials(read);
  const excesses = channels.map((_, i) =>
    read.reduce((sum, run) => sum + (run.excesses[i] ?? 0), 0),
  );
  const warnings = [
    ...read.flatMap((run) => run.warnings),
    ...reviewLosses("epoch", classes, channels, { empty: [], excesses }),
    ...overlapWarnings(read),
  ];
  if (runs.length > 1 && settings.signal.badSpans?.length) {
    warnings.push("The stretches marked bad were applied to the first recording only.");
  }
  const values = new Float32Array(read.reduce((sum, run) => sum + run.values.length, 0));
  let filled = 0;
  for (const run of read) {
    values.set(run.values, filled);
    filled += run.values.length;
  }
  const { columns, bandEnds, decimate, start, frames, rate } = read[0] as RunTrials;
  const span: TrialSet["span"] = [start, start + (frames - 1) / rate];
  return {
    values,
    columns,
    bandEnds,
    decimate,
    span,
    placement,
    channels,
    classes,
    trials,
    warnings,
  };
}
