import { Option } from "commander";
import { invalidArgument } from "../src/error.ts";
import {
  loadMontage,
  openRecording,
  placeElectrodes,
  type Recording,
  ScalpfieldError,
  type Settings,
} from "../src/index.ts";
import { protectInput } from "./output-files.ts";
import { explain, isCancelled, note, terminalTask } from "./terminal.ts";

export const RECORDINGS = "EDF, BDF, BrainVision, EEGLAB or text recordings";

export const runsOption = () =>
  new Option("--runs", "the files are the runs of one participant").conflicts("pool");

/** Lends `use` the files as recordings. */
export async function withRecordings<Result>(
  files: readonly string[],
  { input }: Settings,
  use: (recordings: [Recording, ...Recording[]]) => Promise<Result>,
): Promise<Result> {
  if (files.length > 1 && input.eventTable) {
    throw invalidArgument(
      "A table of events is for one recording. For several, put a BIDS events.tsv beside each.",
    );
  }
  const opened: Recording[] = [];
  try {
    for (const file of files) {
      opened.push(await openRecording(file, input, terminalTask(`reading ${file}`)));
    }
    return await use(opened as [Recording]);
  } finally {
    for (const recording of opened) recording.close();
  }
}

/** The electrodes that the settings name, for a command that is given no recording. */
export async function placeNamed(what: string, { input }: Settings, labels = input.labels) {
  const { montage } = input;
  const channels = labels ?? (typeof montage === "string" ? await loadMontage(montage) : montage);
  if (channels) return placeElectrodes(channels, input);
  throw invalidArgument(`${what} needs electrodes. Give --montage, --labels or a recording.`);
}

export type Outcome<Result> =
  ({ file: string } & Result) | { file: string; error: { code: string; message: string } };

/** Goes on past a bad file, reports it, and makes the exit status 1. A lone file's error is thrown. */
export async function forEachFile<Result extends object>(
  files: readonly string[],
  work: (file: string) => Promise<Result>,
): Promise<Outcome<Result>[]> {
  files.forEach(protectInput);
  const outcomes: Outcome<Result>[] = [];
  for (const file of files) {
    try {
      outcomes.push({ file, ...(await work(file)) });
    } catch (error) {
      if (files.length === 1 || isCancelled(error)) throw error;
      note(`${file}: failed: ${explain(error)}`);
      const code = error instanceof ScalpfieldError ? error.code : "internal";
      outcomes.push({ file, error: { code, message: explain(error) } });
      process.exitCode = 1;
    }
  }
  const done = outcomes.filter((outcome) => !("error" in outcome)).length;
  if (files.length > 1) note(`${done} of ${files.length} files done.`);
  return outcomes;
}
