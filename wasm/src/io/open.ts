import * as v from "valibot";
import { loadWholeCore } from "../core.ts";
import type { FileSource } from "../platform/source.ts";
import { Recording } from "../recording.ts";
import type { InputSettings } from "../settings/index.ts";
import { placementEntries } from "../settings/placement.ts";
import { readingEntries } from "../settings/reading.ts";
import { inTurns, type Task } from "../task.ts";
import { validate } from "../validate.ts";
import { origins } from "../workers/origin.ts";
import { withSources } from "./sources.ts";

/** @internal The settings in the form that the core takes. */
export function readingRequest(settings: unknown) {
  const { columns, ...rest } = validate(
    v.strictObject({ ...readingEntries, ...placementEntries }, "must be an object"),
    settings,
    "input",
    "invalid-settings",
  );
  return { ...rest, columns: columns?.map(String) };
}

const canBePosted = (source: FileSource) => typeof source === "string" || source instanceof Blob;

/**
 * Opens an EDF, BDF, BrainVision or EEGLAB recording, or a text table. The format is told by
 * content. Give companion files together; beside a path or a URL they are found by themselves.
 *
 * Where a guess could change the result, it fails with the code `"needs-answer"`, and the error's
 * `setting` is the key to give.
 */
export async function openRecording(
  source: FileSource | readonly FileSource[],
  settings: InputSettings = {},
  task: Task = {},
): Promise<Recording> {
  const request = readingRequest(settings);
  const callCore = await loadWholeCore();
  const nextPart = inTurns(task);
  const { handle, stamps } = await withSources(source, nextPart(1), (files, stamps) => ({
    handle: callCore("openRecording", { files, settings: request }),
    stamps,
  }));
  const recording = await Recording.index(handle, nextPart(1));
  const sources = [source].flat();
  if (sources.every(canBePosted) && stamps.every((stamp) => stamp !== undefined)) {
    origins.set(recording, { sources, settings: request, stamps: [...stamps], stages: [] });
  }
  return recording;
}
