import { previewRecording, type Recording, type RecordingEvent, type Task } from "scalpfield";
import { errorOf, failureOf } from "./failure.ts";
import { Recent } from "./recent.ts";
import { Shares } from "./shares.ts";
import { TraceReader } from "./trace-reader.ts";

const KEPT_RESULTS = 24;

/** An open recording, with the costly results that were last worked out from it. */
export class Source {
  readonly #results = new Recent(KEPT_RESULTS);

  readonly shares = new Shares();
  traces: TraceReader;
  /** For the maps and traces, which do not wait for a long file's events. */
  shown: Recording;
  /** The file's own, once its events are known. */
  badSpans: [from: number, to: number][] = [];
  /** Whether the events changed what was shown. It is a part of every key. */
  #isRevised = false;
  readonly #preview: Recording;
  readonly #segments: number;
  readonly #retired: TraceReader[] = [];

  constructor(readonly recording: Recording) {
    this.#preview = previewRecording(recording);
    this.#segments = recording.info.segments.length;
    this.shown = this.#preview;
    this.traces = new TraceReader(this.shown);
  }

  /** The events, which from now on the maps and traces follow. */
  async events(task: Task): Promise<{ events: RecordingEvent[]; hasNews: boolean }> {
    const events = await this.recording.events(task);
    const isDivided = this.recording.info.segments.length > this.#segments;
    if (this.shown === this.#preview) {
      this.shown = this.recording;
      const marks = events.filter(({ kind }) => kind === "bad");
      this.badSpans = marks.flatMap(({ onset, duration, channel }) =>
        channel ? [] : [[onset, onset + duration]],
      );
      this.#isRevised = isDivided || marks.length > 0;
      if (isDivided) {
        this.#retired.push(this.traces);
        this.traces = new TraceReader(this.recording);
      }
    }
    return { events, hasNews: this.#isRevised };
  }

  /** `key`, for what depends on the file's marks as well. */
  current(key: unknown[]): unknown[] {
    return [this.#isRevised, ...key];
  }

  has(key: unknown[]): boolean {
    return this.#results.has(this.current(key));
  }

  /** `key` holds everything that the result depends on. */
  remember<Result>(key: unknown[], make: () => Result | Promise<Result>): Promise<Result> {
    return this.#results.remember(this.current(key), make);
  }

  close(): void {
    for (const reader of [this.traces, ...this.#retired]) reader.close();
    this.#preview.close();
    this.recording.close();
  }
}

/** A recording besides the open one, with its companion files. */
export interface OtherRecording {
  name: string;
  files: File[];
}

/** With several recordings about, a failure must say whose it is. */
export function blame(name: string | undefined, error: unknown): never {
  const failure = failureOf(error);
  throw errorOf({ ...failure, message: `${name}: ${failure.message}` });
}
