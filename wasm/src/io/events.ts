import { loadWholeCore } from "../core.ts";
import type { FileSource } from "../platform/source.ts";
import type { ListedEvent } from "../settings/reading.ts";
import type { Task } from "../task.ts";
import { withSources } from "./sources.ts";

/**
 * Reads a table of events, such as BIDS's `events.tsv`, for the setting `input.eventTable`. Its
 * header names an `onset` (or `latency`) in seconds and a `trial_type`; other columns are fields.
 */
export async function loadEvents(source: FileSource, task: Task = {}): Promise<ListedEvent[]> {
  const callCore = await loadWholeCore();
  return withSources([source], task, (files) => callCore("readEventTable", files));
}
