import * as v from "valibot";
import { callCore } from "./core.ts";
import { invalidArgument, limitExceeded, ScalpfieldError } from "./error.ts";
import { checkpoint, runSteps, type Task } from "./task.ts";
import { textList, validate, wholeNumber } from "./validate.ts";

export type ChannelKind = "eeg" | "eog" | "ecg" | "emg" | "trigger" | "other";

/** What has been filtered out of a channel so far, in Hz. */
export interface Prefiltering {
  highPass?: number;
  lowPass?: number;
  notches?: number[];
}

export interface Channel {
  /** As in the file, and unique. */
  label: string;
  kind: ChannelKind;
  /** The unit of the values that `read` gives: µV for every voltage. */
  unit: string;
  /** The channel's own rate in the file, in Hz. */
  rate: number;
  /** The file marks it as bad. */
  bad?: true;
  /** Those that the file states, and those applied since. */
  filters?: Prefiltering;
}

/**
 * Why a segment ends: the recorder paused for an unknown time, a known time passed, data was cut
 * out or joined, the amplifier's DC level was corrected, or a trial ended.
 */
export type Break = "pause" | "gap" | "cut" | "correction" | "trial";

/** A stretch without gaps. No filter crosses from one to the next. */
export interface Segment {
  start: number;
  count: number;
  /** The time of its first sample, in seconds. */
  onset: number;
}

export interface RecordingEvent {
  /** In seconds. */
  onset: number;
  duration: number;
  label: string;
  /** Absent for a stimulus or a response. Else a marker of a border or a time zero, or a bad stretch. */
  kind?: "structure" | "bad";
  /** The one channel that it concerns, if any. */
  channel?: string;
  /** Its ERPLAB bins, if any. */
  bins?: number[];
  /** What else is known of it, such as a target's position. */
  fields?: Record<string, string>;
}

export interface RecordingInfo {
  format: string;
  channels: Channel[];
  /** In Hz. `read` gives every channel at this rate. */
  rate: number;
  samples: number;
  segments: Segment[];
  /** Why each segment but the last ends. */
  breaks?: Break[];
  /** The segments are trials or averages. */
  epoched: boolean;
  /** Of those: the time of each one's first sample from its time zero, in seconds. */
  trialStart?: number;
  /** The scalp channels are a CSD, a field or the like, and cannot be transformed again. */
  transformed?: boolean;
  /** How many independent components the file holds. */
  components?: number;
  /** Everything that was inferred, repaired or left out. */
  warnings: string[];
}

/** A part of a recording. By default, all of it. */
export interface Selection {
  labels?: readonly string[];
  /** The first sample, counting from 0. */
  start?: number;
  count?: number;
}

/** @internal */
export const selectionEntries = {
  labels: v.optional(textList),
  start: v.optional(wholeNumber),
  count: v.optional(wholeNumber),
};

/** @internal */
export function checkSelection(selection: Selection) {
  return validate(v.strictObject(selectionEntries), selection, "selection");
}

const VALUES_PER_READ = 1 << 16;
const MOST_VALUES = 1 << 28;

/**
 * Samples that are read by windows: a file, arrays, or another recording filtered or transformed.
 * It is the only thing that holds memory, so close it.
 */
export class Recording implements Disposable {
  readonly info: RecordingInfo;
  #handle: number | undefined;
  #isScanned = false;
  readonly #ownWarnings: string[] = [];
  /** Kept apart from `info`, which the caller owns and may change. */
  readonly #indices: Map<string, number>;
  readonly #samples: number;
  /** Made once: a map has thousands of channels, and is read for every frame. */
  readonly #everyChannel: Int32Array;

  /** @internal Takes over a handle whose index is complete. */
  constructor(handle: number) {
    this.#handle = handle;
    this.info = callCore("recordingInfo", handle);
    this.#indices = new Map(this.info.channels.map(({ label }, index) => [label, index]));
    this.#samples = this.info.samples;
    this.#everyChannel = Int32Array.from(this.info.channels.keys());
  }

  /** @internal Takes over a handle and completes its index, or releases it. */
  static async index(handle: number, task: Task): Promise<Recording> {
    try {
      await runSteps(task, () => callCore("indexRecording", handle));
      return new Recording(handle);
    } catch (error) {
      callCore("closeRecording", handle);
      throw error;
    }
  }

  /** @internal */
  get handle(): number {
    if (this.#handle === undefined) {
      throw new ScalpfieldError("closed", "This recording is closed. Open it again.");
    }
    return this.#handle;
  }

  /** @internal Fills in the defaults, and checks that the selection lies in the recording. */
  resolve({ labels, start = 0, count = Math.max(this.#samples - start, 0) }: Selection) {
    if (start + count > this.#samples) {
      throw invalidArgument(
        `${count} samples from sample ${start} run past the end: the recording has ${this.#samples}.`,
      );
    }
    if (!labels) return { channels: this.#everyChannel, start, count };
    const unknown = labels.filter((label) => !this.#indices.has(label));
    if (unknown.length > 0) {
      const known = [...this.#indices.keys()];
      throw invalidArgument(
        `The recording has no channel called ${unknown.join(", ")}. It has ${known.join(", ")}.`,
      );
    }
    const channels = Int32Array.from(labels, (label) => this.#indices.get(label) ?? 0);
    return { channels, start, count };
  }

  /** One array per channel, in the order of `labels`. Missing values are NaN. */
  async read(selection: Selection = {}, task: Task = {}): Promise<Float64Array[]> {
    const { channels, start, count } = this.resolve(checkSelection(selection));
    if (channels.length * count > MOST_VALUES) {
      throw limitExceeded(
        `${channels.length} channels of ${count} samples are over 2 GB. Read them in windows.`,
      );
    }
    const data = Array.from(channels, () => new Float64Array(count));
    const step = Math.ceil(VALUES_PER_READ / Math.max(channels.length, 1));
    for (let done = 0; done < count && channels.length > 0; done += step) {
      if (done > 0 || task.signal?.aborted) await checkpoint(task, done / count);
      const length = Math.min(step, count - done);
      const request = { handle: this.handle, channels, start: start + done, count: length };
      callCore("readRecording", { ...request, into: data, offset: done });
    }
    task.onProgress?.(1);
    return data;
  }

  /** @internal Finds the events, and brings `info` up to date with what they say. */
  async scan(task: Task = {}): Promise<void> {
    await runSteps(task, () => callCore("scanEvents", this.handle));
    if (this.#isScanned) return;
    this.#isScanned = true;
    const { segments, breaks, warnings } = callCore("recordingInfo", this.handle);
    Object.assign(this.info, { segments, breaks, warnings: [...warnings, ...this.#ownWarnings] });
  }

  /** @internal Adds warnings that the core does not know of. */
  warn(warnings: readonly string[]): void {
    this.#ownWarnings.push(...warnings);
    this.info.warnings.push(...warnings);
  }

  /**
   * Sorted by onset. The first call may have to pass through the whole file, and then adds to
   * `info` the pauses and warnings that it finds.
   */
  async events(task: Task = {}): Promise<RecordingEvent[]> {
    await this.scan(task);
    return callCore("recordingEvents", this.handle);
  }

  /** Recordings made from this one stay usable until they are closed too. Safe to repeat. */
  close(): void {
    if (this.#handle !== undefined) callCore("closeRecording", this.#handle);
    this.#handle = undefined;
  }

  [Symbol.dispose](): void {
    this.close();
  }
}

/** @internal */
export function checkRecording(value: Recording): Recording {
  if (value instanceof Recording) return value;
  throw invalidArgument(
    "This needs a recording. Await openRecording() or createRecording() for one.",
  );
}

/** @internal */
export function eegLabels({ info }: Recording): string[] {
  return info.channels.filter(({ kind }) => kind === "eeg").map(({ label }) => label);
}

/** A recording with what to call it, in messages or as a condition. */
export interface NamedRecording {
  name: string;
  recording: Recording;
}

/** One recording, or several. */
export type Recordings = Recording | readonly (Recording | NamedRecording)[];

/** @internal */
export function nameRecordings(given: Recordings): [NamedRecording, ...NamedRecording[]] {
  const [first, ...rest] = (Array.isArray(given) ? given : [given]).map((item, i) => ({
    name: item?.name ?? `Recording ${i + 1}`,
    recording: checkRecording(item?.recording ?? item),
  }));
  if (first) return [first, ...rest];
  throw invalidArgument("The list of recordings is empty. Give one or more.");
}
