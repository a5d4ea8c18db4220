import type { Analysis, Report } from "../analysis.ts";
import type { Operator } from "../operators/index.ts";
import type { RecordingEvent, RecordingInfo } from "../recording.ts";
import { pinMethod, type Settings } from "../settings/index.ts";
import type { Task } from "../task.ts";
import {
  checkExportOptions,
  type ExportChunk,
  type ExportOptions,
  exportRecording,
} from "./recording.ts";

/** The JSON file beside an export. Its settings rerun the analysis. */
export interface Sidecar extends Report {
  format: "scalpfield-sidecar";
  version: 1;
  /** The name of the file that it describes. */
  output: string;
  settings: Settings;
  /** How the operator was built. */
  record?: Operator["record"];
  /** Gives the same operator for another recording, as the setting `fit`. */
  fit?: Operator["fit"];
  /** For CSV, which has no place for them. */
  events?: RecordingEvent[];
  /** For CSV too: the channels with their filters, the segments and the trials. */
  recording?: Pick<RecordingInfo, "channels" | "segments" | "breaks" | "trialStart">;
}

/** @internal */
export function makeSidecar(
  output: string,
  { settings, report, operator }: Pick<Analysis, "settings" | "report" | "operator">,
): Sidecar {
  return {
    format: "scalpfield-sidecar",
    version: 1,
    output,
    ...report,
    settings: pinMethod(settings),
    record: operator?.record,
    fit: operator?.fit,
  };
}

const MOST_INDENTED = 4_000_000;

/** @internal Indented, unless it is too long for anyone to read. */
export function jsonText(value: unknown): string {
  const text = JSON.stringify(value);
  return text.length > MOST_INDENTED ? text : JSON.stringify(value, undefined, 2);
}

/** @internal */
export function jsonBytes(value: unknown): ExportChunk["bytes"] {
  // Lists of numbers, such as a fit's, stay on one line. No string holds a raw line break.
  const text = jsonText(value).replace(/\[\n[-+.\de,\s]+\]/g, (list) => list.replace(/\s+/g, ""));
  return new TextEncoder().encode(`${text}\n`);
}

/** Streams out the result, then its sidecar `NAME.json`, which it also returns. */
export async function* exportAnalysis(
  analysis: Analysis,
  options: ExportOptions,
  task: Task = {},
): AsyncGenerator<ExportChunk, Sidecar> {
  const { stem, format } = checkExportOptions(options);
  const { labels, positions, refusal } = analysis.placement;
  const placed = refusal ? undefined : { labels, positions };
  const whole = { ...options, placed, hasSidecar: true };
  const warnings = yield* exportRecording(analysis.result, whole, task);
  const sidecar = makeSidecar(`${stem}.${format}`, analysis);
  sidecar.warnings = [...sidecar.warnings, ...warnings];
  if (format === "csv") {
    sidecar.events = await analysis.result.events();
    const { channels, segments, breaks, trialStart } = analysis.result.info;
    sidecar.recording = { channels, segments, breaks, trialStart };
  }
  yield { name: `${stem}.json`, bytes: jsonBytes(sidecar) };
  return sidecar;
}
