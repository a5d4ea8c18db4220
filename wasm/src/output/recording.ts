import * as v from "valibot";
import { openForWriting } from "#platform";
import { loadWholeCore } from "../core.ts";
import { checkRecording, type Recording } from "../recording.ts";
import { checkpoint, partOf, type Task } from "../task.ts";
import { numberList, oneOf, text, textList, validate } from "../validate.ts";
import {
  cutStretch,
  inWholeGrains,
  runStretches,
  type Stretch,
  type StretchWork,
} from "../workers/stretches.ts";

/** @internal */
export const exportFormats = ["csv", "edf", "bdf", "vhdr"] as const;

/** CSV, EDF+, BDF+ or BrainVision. */
export type ExportFormat = "csv" | "edf" | "bdf" | "vhdr";

export interface ExportOptions {
  format: ExportFormat;
  /** The files' name, without a folder. The extension is added. Default `"scalpfield"`. */
  name?: string;
  /** By default, every channel. */
  labels?: readonly string[];
  /** Writes the patient field and the start date, which are otherwise blank. */
  keepIdentity?: boolean;
  /** Adds an `event` column to a CSV file. */
  eventColumn?: boolean;
  /** Keeps gaps in EDF+D or BDF+D, which fewer programs read. By default they are closed and marked. */
  discontinuous?: boolean;
  /** @internal The positions that an analysis used, in millimetres. */
  placed?: { labels: readonly string[]; positions: ArrayLike<number> };
  /** @internal */
  hasSidecar?: boolean;
  /** @internal An existing file, into which each thread writes its part of the `.eeg` uncopied. */
  samplesPath?: string;
}

/** Bytes to append to the file called `name`. A file is complete before the next one starts. */
export interface ExportChunk {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

const optionsSchema = v.strictObject({
  format: oneOf(exportFormats),
  name: v.optional(
    v.pipe(text, v.regex(/^[^/\\]+$/, "must be a name without a folder")),
    "scalpfield",
  ),
  labels: v.optional(textList),
  keepIdentity: v.optional(v.boolean(), false),
  eventColumn: v.optional(v.boolean(), false),
  discontinuous: v.optional(v.boolean(), false),
  placed: v.optional(v.object({ labels: textList, positions: numberList })),
  hasSidecar: v.optional(v.boolean()),
  samplesPath: v.optional(text),
});

/** @internal */
export function checkExportOptions(options: ExportOptions) {
  const { name, ...rest } = validate(optionsSchema, options, "options");
  return { ...rest, stem: name.replace(new RegExp(`(?<=.)\\.${rest.format}$`), "") };
}

/** @internal */
export type WriteRequest = ReturnType<typeof checkExportOptions> & { channels: Int32Array };

/** Without a stretch, it writes the whole recording. */
async function* write(
  recording: Recording,
  request: WriteRequest,
  stretch: Stretch | undefined,
  task: Task,
): AsyncGenerator<ExportChunk, string[]> {
  const callCore = await loadWholeCore();
  const { handle } = recording;
  const writer = callCore("startWriter", { ...request, ...stretch, handle });
  let samples: ReturnType<typeof openForWriting> | undefined;
  try {
    if (request.samplesPath) {
      const offset =
        (stretch?.start ?? 0) * request.channels.length * Float32Array.BYTES_PER_ELEMENT;
      samples = openForWriting(request.samplesPath, offset);
    }
    for (let done = false; !done; ) {
      const { fraction, extension, view } = callCore("advanceWriter", writer);
      const direct = extension === "eeg" ? samples : undefined;
      direct?.write(view);
      const bytes = direct ? undefined : view.slice();
      await checkpoint(task, fraction);
      if (bytes?.length) yield { name: `${request.stem}.${extension}`, bytes };
      done = fraction === 1;
    }
    return callCore("writerWarnings", writer);
  } finally {
    callCore("releaseWriter", writer);
    samples?.close();
  }
}

/** @internal */
export const writeStretch: StretchWork<WriteRequest, ExportChunk> = write;

/**
 * How many frames a worker should write at a time, if workers would help. They cannot with EDF, whose
 * records depend on all the rest, or with a column of events, which they have not read.
 */
function sharedFrames(recording: Recording, { format, channels, eventColumn }: WriteRequest) {
  const values = recording.info.samples * channels.length;
  // Printing numbers costs so much more than filtering that each thread may as well filter them all.
  if (format === "csv" && !eventColumn && values > 2 ** 22)
    return Math.ceil(2 ** 19 / channels.length);
  if (format !== "vhdr" || values < 2 ** 25) return undefined;
  const frames = inWholeGrains(recording, 2 ** 21 / channels.length);
  // A worker's bytes wait in memory for their turn.
  return frames * channels.length <= 2 ** 23 ? frames : undefined;
}

/** Of CSV and BrainVision, which know what they will lose before they read a sample. */
async function warningsOf({ handle }: Recording, request: WriteRequest): Promise<string[]> {
  const callCore = await loadWholeCore();
  const writer = callCore("startWriter", { ...request, handle });
  const warnings = callCore("writerWarnings", writer);
  callCore("releaseWriter", writer);
  return warnings;
}

/** Streams a recording out, with its events. It returns what the format could not hold as it was. */
export async function* exportRecording(
  recording: Recording,
  options: ExportOptions,
  task: Task = {},
): AsyncGenerator<ExportChunk, string[]> {
  const checked = checkExportOptions(options);
  const { channels, ...whole } = checkRecording(recording).resolve({ labels: checked.labels });
  await recording.scan(partOf(task, 0, 0.05));
  const request = { ...checked, channels };
  const writing = partOf(task, 0.05, 1);
  const frames = sharedFrames(recording, request);
  if (!frames) return yield* write(recording, request, undefined, writing);
  const warnings = await warningsOf(recording, request);
  const stretches = cutStretch(whole, frames);
  yield* runStretches(
    recording,
    { kind: "export", work: writeStretch, request, stretches },
    writing,
  );
  return warnings;
}
