import {
  filterRecording,
  type Operator,
  type Recording,
  type SignalSettings,
  type Task,
  traceEnvelope,
  transformRecording,
} from "scalpfield";
import { extentOf } from "./display-range.ts";

export interface TraceWindow {
  start: number;
  count: number;
  columns: number;
  /** The channels that are scrolled into view. */
  firstLane: number;
  lanes: number;
}

export interface Trace {
  label: string;
  min: Float64Array;
  max: Float64Array;
  middle: number;
  swing: number;
}

export interface TraceData {
  /** Column i runs from sample `edges[i]` up to `edges[i + 1]`. */
  edges: Float64Array;
  traces: Trace[];
  /** Of all channels, in view or not. */
  labels: string[];
}

interface Held {
  signal: string;
  filtered: Recording;
  operator?: Operator;
  derived?: Recording;
}

/** Reads traces. It keeps the recordings that it makes, as their envelopes are cached with them. */
export class TraceReader {
  #held: Held | undefined;

  constructor(private readonly recording: Recording) {}

  async #shown({ badSpans: _drawn, ...filters }: SignalSettings, operator?: Operator) {
    const settings = {
      ...filters,
      clean: undefined,
      found: undefined,
      fileSpans: "ignore",
    } as const;
    const signal = JSON.stringify(settings);
    if (this.#held?.signal !== signal) {
      const filtered = await filterRecording(this.recording, settings);
      this.close();
      this.#held = { signal, filtered };
    }
    const held = this.#held;
    if (!operator) return held.filtered;
    if (!held.derived || held.operator !== operator) {
      const derived = await transformRecording(held.filtered, operator);
      held.derived?.close();
      Object.assign(held, { operator, derived });
      return derived;
    }
    return held.derived;
  }

  /** Bad stretches are read like the rest, so that the user sees what was marked. */
  async read(
    signal: SignalSettings,
    operator: Operator | undefined,
    { firstLane, lanes, ...stretch }: TraceWindow,
    task: Task,
  ): Promise<TraceData> {
    const shown = await this.#shown(signal, operator);
    const labels = shown.info.channels.map(({ label }) => label);
    const first = Math.max(Math.min(firstLane, labels.length - lanes), 0);
    const inView = labels.slice(first, first + lanes);
    const { edges, min, max } = await traceEnvelope(shown, { labels: inView, ...stretch }, task);
    const traces = inView.map((label, lane) => {
      const [low, high] = [min[lane], max[lane]] as [Float64Array, Float64Array];
      const [below, above] = [extentOf(low), extentOf(high)];
      const swing = above.middle - below.middle + (above.swing + below.swing) / 2;
      return { label, min: low, max: high, middle: (below.middle + above.middle) / 2, swing };
    });
    return { edges, traces, labels };
  }

  close(): void {
    this.#held?.derived?.close();
    this.#held?.filtered.close();
    this.#held = undefined;
  }
}
