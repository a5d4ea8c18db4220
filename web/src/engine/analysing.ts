// Runs any of the library's analyses for a view, and keeps the result for its exports.
import {
  type AnalysisName,
  analyses,
  exportResult,
  type Methods,
  type NamedRecording,
  openRecording,
  type ResultOf,
  type RunOptions,
  type Settings,
} from "scalpfield";
import { find, hold } from "./held.ts";
import { blame, type OtherRecording, Source } from "./source.ts";

export interface AnalysisRequest {
  source: number;
  settings: Settings;
  /** Of the open recording, among `others`. */
  name?: string;
  others?: OtherRecording[];
}

/** What ran: all that the page needs to describe a result, repeat it and export it. */
export interface Ran {
  analysis: AnalysisName;
  settings: Settings;
  methods?: Methods;
  /** Of the result in the worker. */
  id: number;
  /** The result itself, if it is too dear to lose with a worker that crashes. */
  whole?: ResultOf<AnalysisName>;
}

/** A view extends this to keep more beside the result. */
export class Kept<Name extends AnalysisName = AnalysisName> {
  constructor(
    readonly name: Name,
    readonly result: ResultOf<Name>,
  ) {}

  /** Holds it until the page has another. */
  keep(): Ran {
    const { name, result } = this;
    const methods = analyses[name].methods?.(result);
    return { analysis: name, settings: result.settings, methods, id: hold(this) };
  }

  close(): void {}
}

export async function runAnalysis<Name extends AnalysisName>(
  analysis: Name,
  { source, settings, name = "", others = [] }: AnalysisRequest,
  options: RunOptions,
): Promise<ResultOf<Name>> {
  const { recording } = find(source, Source);
  const opened: NamedRecording[] = [];
  try {
    for (const other of others) {
      const opening = openRecording(other.files, settings.input, { signal: options.signal });
      opened.push({
        name: other.name,
        recording: await opening.catch((error) => blame(other.name, error)),
      });
    }
    const all = name ? [{ name, recording }, ...opened] : recording;
    return await analyses[analysis].run(all, settings, options);
  } finally {
    for (const other of opened) other.recording.close();
  }
}

export type ExportRequest = Omit<Ran, "methods"> & { part: string };

export function exportKept({ analysis, id, whole, settings, part }: ExportRequest) {
  const result = whole ?? find<Kept>(id, Kept).result;
  return exportResult(analysis, { ...result, settings } as typeof result, part);
}
