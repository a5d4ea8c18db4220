import * as v from "valibot";
import { limitExceeded } from "../error.ts";
import { runPass } from "../pass.ts";
import { checkRecording, type Recording, type Selection, selectionEntries } from "../recording.ts";
import type { Task } from "../task.ts";
import { validate, wholeNumber } from "../validate.ts";
import { blockFor, mergeBlocks } from "./envelope-tiles.ts";
import { scalpLabels } from "./screening.ts";

/** The least and greatest value in each pixel column of a window. */
export interface Envelope {
  labels: string[];
  /** Column i runs from sample `edges[i]` up to `edges[i + 1]`. */
  edges: Float64Array;
  /** An array per channel, a value per column; NaN where the column has no value. */
  min: Float64Array[];
  max: Float64Array[];
}

/** A whole recording at a glance. */
export interface Overview {
  /** Column i runs from sample `edges[i]` up to `edges[i + 1]`. */
  edges: Float64Array;
  /** The median channel's peak-to-peak range in the first half second of each column, or NaN. */
  range: Float64Array;
}

const MOST_VALUES = 1 << 24;
const columns = v.pipe(wholeNumber, v.minValue(1, "must be 1 or more"));
const windowSchema = v.strictObject({ ...selectionEntries, columns });
const overviewSchema = v.strictObject({ labels: selectionEntries.labels, columns });

/** Nearly equal columns, at least a sample wide, whose inner edges are multiples of `block`. */
function columnEdges(start: number, count: number, wanted: number, channels: number, block = 1) {
  const length = Math.min(wanted, count);
  if (length * Math.max(channels, 1) > MOST_VALUES) {
    throw limitExceeded(
      `${length} columns of ${channels} channels are over ${MOST_VALUES} values. Ask for fewer.`,
    );
  }
  const edges = Float64Array.from(
    { length: length + 1 },
    (_, i) => Math.round((start + (i * count) / length) / block) * block,
  );
  edges[0] = start;
  edges[length] = start + count;
  return edges;
}

/**
 * What a trace plot draws. With no more samples than `columns`, each sample is a column. Wide
 * windows are summarised as they are read, even if cancelled, so later ones are quick.
 */
export async function traceEnvelope(
  recording: Recording,
  window: Selection & { columns: number },
  task: Task = {},
): Promise<Envelope> {
  const { columns, ...selection } = validate(windowSchema, window, "window");
  const { channels, start, count } = checkRecording(recording).resolve(selection);
  const labels = selection.labels ?? recording.info.channels.map(({ label }) => label);
  const block = blockFor(recording, count / columns);
  const edges = columnEdges(start, count, columns, channels.length, block);
  return { labels, edges, ...(await mergeBlocks(recording, [...channels], edges, block, task)) };
}

/** A strip for finding one's way, by default of the EEG. Its cost does not grow with the length. */
export async function traceOverview(
  recording: Recording,
  options: { labels?: readonly string[]; columns: number },
  task: Task = {},
): Promise<Overview> {
  const { columns, labels } = validate(overviewSchema, options, "options");
  const chosen = labels ?? scalpLabels(checkRecording(recording));
  const { channels, count } = checkRecording(recording).resolve({ labels: chosen });
  // A range takes a few samples.
  const edges = columnEdges(0, count, Math.min(columns, Math.ceil(count / 4)), channels.length);
  const most = Math.max(Math.ceil(recording.info.rate / 2), 4);
  const request = { handle: recording.handle, channels, edges, most };
  return { edges, range: (await runPass("Envelope", request, task)) as Float64Array };
}
