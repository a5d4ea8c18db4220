// The Classify view's runs and results. How they are classified is in `settings.classify`.

import { computed, signal } from "@preact/signals";
import type { Classification, ClassifiedSignal, SignalComparison } from "scalpfield";
import type { Ran } from "../../engine/analysing.ts";
import { identify, mainFile, sortIntoRecordings } from "../../engine/given-file.ts";
import type { Layout } from "../../engine/layout.ts";
import type { OtherRecording } from "../../engine/source.ts";
import { AnalysisResult } from "../../state/analysis-result.ts";
import { report } from "../../state/jobs.ts";
import { keepInLinks } from "../../state/link-choices.ts";
import { settings, source } from "../../state/store.ts";
import { ask } from "./ask.ts";

export interface Classified extends Ran {
  /** Of the recording that was open. */
  name: string;
  /** Tells it from another participant's file of the same name. */
  file: string;
  others: OtherRecording[];
  found: Classification;
  layout?: Layout;
}

export const SIGNAL_NAMES: Record<ClassifiedSignal, string> = {
  potential: "Potential",
  laplacian: "Laplacian",
  field: "Field",
  both: "Laplacian and field",
};

/** Stands for the open recording, also after it is read again with other settings. */
const opened = computed(() => {
  const { files = [], simulation } = source.value ?? {};
  return simulation ? JSON.stringify(simulation) : identify(mainFile(files));
});

const added = signal<{ to?: string; runs: OtherRecording[] }>({ runs: [] });
const NO_RUNS: OtherRecording[] = [];

/** The participant's other recordings. */
export const runs = computed(() => (added.value.to === opened.value ? added.value.runs : NO_RUNS));

/** A search can be long, so it starts on request, and goes on while another view is shown. */
export const classified = new AnalysisResult<Classified>("classify", {
  title: "Classifying",
  wanted: () => settings.value,
  plan(settings) {
    const [name, file, others] = [source.value?.name ?? "", opened.value, runs.value];
    return {
      key: others.map(({ files }) => files.map(identify)),
      work: async (source, task) => ({
        ...(await ask("run", { source, settings, name, others }, task)),
        name,
        file,
        others,
      }),
    };
  },
  owner: () => opened.value,
  showsLast: true,
});

export const isReady = computed(
  () => source.value?.epoched || (settings.value.classify?.events?.length ?? 0) > 1,
);

export function setRuns(list: OtherRecording[]): void {
  added.value = { to: opened.peek(), runs: list };
}

export function addRuns(files: File[]): void {
  const known = [source.peek()?.files ?? [], ...runs.peek().map((run) => run.files)].flat();
  const isKnown = (file: File) => known.map(identify).includes(identify(file));
  const fresh = sortIntoRecordings(files).filter((group) => !group.every(isKnown));
  setRuns([
    ...runs.peek(),
    ...fresh.map((group) => ({ name: mainFile(group)?.name ?? "", files: group })),
  ]);
}

/** Results that were kept, from one recording to the next, and their effect sizes. */
export const study = signal<{ participants: Classified[]; comparison?: SignalComparison }>({
  participants: [],
});

export async function setParticipants(participants: Classified[]): Promise<void> {
  try {
    const all = participants.map(({ found }) => found);
    const comparison = all.length > 1 ? await ask("compare", all) : undefined;
    study.value = { participants, comparison };
  } catch (error) {
    report("The participants could not be compared", error);
  }
}

keepInLinks(
  "classify",
  {},
  {
    omitted: () => [
      ...(runs.peek().length > 0 ? (["runs"] as const) : []),
      ...(study.peek().participants.length > 0 ? (["participants"] as const) : []),
    ],
    arrive: () => void (isReady.peek() && classified.run()),
  },
);
