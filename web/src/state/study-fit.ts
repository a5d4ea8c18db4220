// One fit for all conditions and recordings: freezing the one that is shown, or pooling several.

import { computed, signal } from "@preact/signals";
import type { AnalysisName, SavedFit } from "scalpfield";
import { ask } from "../engine/client.ts";
import { sortIntoRecordings } from "../engine/given-file.ts";
import { changeOperator } from "./analysis.ts";
import { notice, report, runJob } from "./jobs.ts";
import { chosenLayer, mapping, settings, source, usesMapsFit } from "./store.ts";

/** The fit of the open view, where that view fits its own data. */
export const resultFit = signal<SavedFit | undefined>(undefined);

/** The fit behind what is on the screen. One that has seen only the first seconds does not count. */
export const shownFit = computed(() => {
  if (!usesMapsFit.value) return resultFit.value ?? settings.value.operator.fit;
  return mapping.value?.fittedSeconds === undefined ? chosenLayer.value?.fit : undefined;
});

export const freezeFit = (fit: SavedFit | undefined) => changeOperator({ fit, method: undefined });

/** Fits once to the open recording and these, on the data that `analysis` would use. */
export async function poolFit(files: File[], analysis?: AnalysisName): Promise<void> {
  const open = source.peek();
  if (!open) return;
  const isOpen = (file?: File) =>
    open.files.some(({ name, size }) => name === file?.name && size === file.size);
  const others = sortIntoRecordings(files).filter(([main]) => !isOpen(main));
  const request = { source: open.id, settings: settings.peek(), others, analysis };
  try {
    if (others.length === 0) throw new Error("Choose recordings other than the one that is open.");
    const { fit, warnings } = await runJob("Pooling", (task) => ask("poolFit", request, task));
    freezeFit(fit);
    const done = `One fit now serves these ${others.length + 1} recordings. Save it to use it again.`;
    notice.value = { kind: "info", title: "Pooled", message: [done, ...warnings].join(" ") };
  } catch (error) {
    report("The recordings could not be pooled", error);
  }
}
