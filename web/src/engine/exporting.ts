import {
  type Analysis,
  analyse,
  type ExportChunk,
  type ExportOptions,
  exportAnalysis,
  type Settings,
  type Sidecar,
  type Task,
} from "scalpfield";
import { find, hold } from "./held.ts";
import { Source } from "./source.ts";

/** An export under way. The page pulls each chunk once it has written the last. */
class Export {
  fraction = 0;
  readonly analysis: Analysis;
  readonly chunks: AsyncIterator<ExportChunk, Sidecar>;

  constructor(analysis: Analysis, options: ExportOptions) {
    const onProgress = (fraction: number) => {
      this.fraction = fraction;
    };
    this.analysis = analysis;
    this.chunks = exportAnalysis(analysis, options, { onProgress });
  }

  close(): void {
    void Promise.resolve(this.chunks.return?.()).finally(() => this.analysis.close());
  }
}

export async function startExport(
  request: { source: number; settings: Settings; options: ExportOptions },
  task: Task,
): Promise<{ id: number }> {
  const analysis = await analyse(find(request.source, Source).recording, request.settings, task);
  try {
    return { id: hold(new Export(analysis, request.options)) };
  } catch (error) {
    analysis.close();
    throw error;
  }
}

/** After the last chunk come the warnings, of what the format could not hold as it was. */
export async function nextChunk(
  id: number,
): Promise<{ chunk: ExportChunk; fraction: number } | { warnings: string[] }> {
  const running = find(id, Export);
  const { done, value } = await running.chunks.next();
  if (!done) return { chunk: value, fraction: running.fraction };
  return {
    warnings: value.warnings.filter(
      (warning) => !running.analysis.report.warnings.includes(warning),
    ),
  };
}
