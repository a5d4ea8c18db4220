import type { ExportOptions, SavedFit, Settings, Task } from "scalpfield";
import { ask, release } from "../engine/client.ts";
import { stemOf } from "../engine/given-file.ts";
import { notice, report, runJob } from "./jobs.ts";
import { download, downloadSink, folderSink, type Sink } from "./sinks.ts";
import { isSimulated, mapping, source } from "./store.ts";

/** The recording's name with `what` in place of its extension, safe on any file system. */
export function suggestedName(what: string): string {
  const stem = isSimulated.peek() ? "simulated" : stemOf(source.peek()?.name);
  return safeName(`${stem}-${what}`);
}

export const safeName = (name: string): string =>
  name
    .replace(/[^\p{L}\p{N}._ -]/gu, "_")
    .replace(/^[. ]+|[. ]+$/g, "")
    .slice(0, 120) || "export";

/** Gives the names of the files, and any warnings. */
async function stream(
  request: { source: number; settings: Settings; options: ExportOptions },
  sink: Sink,
  { signal, onProgress }: Required<Task>,
): Promise<string> {
  const FIT_SHARE = 0.3;
  const fitting = { signal, onProgress: (fraction: number) => onProgress(FIT_SHARE * fraction) };
  const running = await ask("startExport", request, fitting);
  try {
    const fetchChunks = () => {
      const coming = ask("nextChunks", running.id, { signal });
      // If the write fails first, that is the failure to report.
      coming.catch(() => undefined);
      return coming;
    };
    for (let coming = fetchChunks(); ; ) {
      const { chunks, fraction, warnings } = await coming;
      signal.throwIfAborted();
      if (!warnings) coming = fetchChunks();
      for (const chunk of chunks) await sink.write(chunk);
      if (warnings) return [(await sink.finish()).join(", "), ...warnings].join(" · ");
      onProgress(FIT_SHARE + (1 - FIT_SHARE) * fraction);
    }
  } finally {
    release(running);
  }
}

/** Exports the whole recording with its sidecar. Call it from a click, as it may open a picker. */
export async function exportData(wanted: Settings, options: ExportOptions, toFolder: boolean) {
  const open = source.peek();
  if (!open) return;
  let sink: Sink | undefined;
  notice.value = undefined;
  try {
    const folder = toFolder ? await window.showDirectoryPicker?.({ mode: "readwrite" }) : undefined;
    const saved = await runJob("Exporting", async (task) => {
      const name = safeName(options.name ?? "");
      sink = folder ? await folderSink(folder, name) : downloadSink(name, task.signal);
      const request = {
        source: open.id,
        settings: wanted,
        options: { ...options, name: sink.name },
      };
      return stream(request, sink, task);
    });
    notice.value = { kind: "info", title: "Exported", message: saved };
  } catch (error) {
    await sink?.discard();
    report("The export failed, and nothing was saved", error);
  }
}

export async function exportWeights(format: "csv" | "npy"): Promise<void> {
  const shown = mapping.peek();
  if (!shown) return;
  const request = { mapping: shown.id, panel: shown.layers.length - 1, format };
  await saveFile(`${suggestedName("operator")}.${format}`, () => ask("operatorFile", request));
}

/** The library's settings as they are, which the command line's --settings takes too. */
export function saveSettings(saved: Settings, name = `${suggestedName("settings")}.json`) {
  // Indenting a fit or a mesh would make it many times as large.
  const isLarge = JSON.stringify(saved).length > 20_000;
  download(name, `${JSON.stringify(saved, null, isLarge ? 0 : 2)}\n`);
}

export function saveFit(fit: SavedFit | undefined): void {
  if (fit) download(`${suggestedName("fit")}.json`, `${JSON.stringify(fit)}\n`);
}

/** Downloads what `make` gives, or says why there is nothing. */
export async function saveFile(
  name: string,
  make: () => Promise<Blob | Uint8Array | string> | string,
): Promise<void> {
  try {
    download(name, await make());
  } catch (error) {
    report(`${name} could not be made`, error);
  }
}
