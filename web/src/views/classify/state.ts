// The Classify view's runs and results. How they are classified is in `settings.classify`.

import { computed, signal } from "@preact/signals";
import type { Classification, ClassifiedSignal, Failure, SignalComparison } from "scalpfield";
import { failureOf } from "../../engine/failure.ts";
import { type GivenFile, isRemote } from "../../engine/given-file.ts";
import type { Layout } from "../../engine/layout.ts";
import { report, runJob, superseding } from "../../state/jobs.ts";
import { keepInLinks } from "../../state/link-choices.ts";
import { mainFile } from "../../state/opening.ts";
import { settings, source } from "../../state/store.ts";
import { ask } from "./ask.ts";
import type { Run } from "./commands.ts";

export interface Classified {
  /** Of the recording that was open. */
  name: string;
  /** Tells it from another participant's file of the same name. */
  file: string;
  found: Classification;
  layout?: Layout;
}

export const SIGNAL_NAMES: Record<ClassifiedSignal, string> = {
  potential: "Potential",
  laplacian: "Laplacian",
  field: "Field",
  both: "Laplacian and field",
};

export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

const identify = (file?: GivenFile) =>
  file && isRemote(file) ? file.url : `${file?.name} ${file?.size} ${file?.lastModified}`;

/** Stands for the open recording, also after it is read again with other settings. */
const opened = computed(() => {
  const { files = [], simulation } = source.value ?? {};
  return simulation ? JSON.stringify(simulation) : identify(mainFile(files));
});

const added = signal<{ to?: string; runs: Run[] }>({ runs: [] });
const last = signal<{ key: string; runs: Run[]; value: Classified } | undefined>(undefined);
const failed = signal<{ key: string; runs: Run[]; failure: Failure } | undefined>(undefined);
const searches = signal(0);
const nextSearch = superseding();
const NO_RUNS: Run[] = [];

/** The participant's other recordings. */
export const runs = computed(() => (added.value.to === opened.value ? added.value.runs : NO_RUNS));

const wanted = computed(() => {
  const { version, input, signal: filter, operator, classify } = settings.value;
  return { version, input, signal: filter, operator, classify };
});
const wantedKey = computed(() => JSON.stringify([source.value?.id, wanted.value]));
const isCurrent = (made?: { key: string; runs: Run[] }) =>
  made?.key === wantedKey.value && made.runs === runs.value;

export const isSearching = computed(() => searches.value > 0);
export const classified = computed(() =>
  last.value?.value.file === opened.value ? last.value?.value : undefined,
);
export const isStale = computed(() => !isCurrent(last.value));
export const failure = computed(() =>
  isCurrent(failed.value) ? failed.value?.failure : undefined,
);
export const isReady = computed(
  () => source.value?.epoched || (settings.value.classify?.events?.length ?? 0) > 1,
);

export function setRuns(list: Run[]): void {
  added.value = { to: opened.peek(), runs: list };
}

/** Files that differ only in a companion's extension are one recording. */
export function addRuns(files: File[]): void {
  const groups = new Map<string, File[]>();
  for (const file of files) {
    const stem = file.name.replace(/\.(set|fdt|vhdr|vmrk|eeg|dat)$/i, "");
    groups.set(stem, [...(groups.get(stem) ?? []), file]);
  }
  const known = [source.peek()?.files ?? [], ...runs.peek().map((run) => run.files)].flat();
  const isKnown = (file: File) => known.map(identify).includes(identify(file));
  const fresh = [...groups.values()].filter((group) => !group.every(isKnown));
  setRuns([
    ...runs.peek(),
    ...fresh.map((group) => ({ name: mainFile(group)?.name ?? "", files: group })),
  ]);
}

/** A search can be long, so it starts on request, and goes on while another view is shown. */
export async function classify(): Promise<void> {
  const open = source.peek();
  if (!open) return;
  const file = opened.peek();
  const made = { key: wantedKey.peek(), runs: runs.peek() };
  const request = { source: open.id, name: open.name, runs: made.runs, settings: wanted.peek() };
  searches.value++;
  failed.value = undefined;
  try {
    const result = await runJob("Classifying", (task) => ask("run", request, task), nextSearch());
    last.value = { ...made, value: { name: open.name, file, ...result } };
  } catch (error) {
    const cause = failureOf(error);
    if (cause.code !== "cancelled") failed.value = { ...made, failure: cause };
  } finally {
    searches.value--;
  }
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
    arrive: () => void (isReady.peek() && classify()),
  },
);
