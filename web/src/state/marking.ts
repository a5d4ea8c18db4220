// Marking channels and stretches as bad.
import { computed, effect, signal } from "@preact/signals";
import { type RecordingEvent, type RecordingInfo, type Settings, timeOfSample } from "scalpfield";
import { changeInput, changeSignal } from "./analysis.ts";
import { events, mapping, settings, shownInfo, source, view } from "./store.ts";

export type Span = [from: number, to: number];

/** Only a channel on the map can be estimated from the others. */
export const markable = computed(() => {
  const placement = mapping.value?.placement;
  return placement && !placement.refusal ? placement.labels : [];
});

/** The channels on the map that the file marks as bad. */
export const fileChannels = computed(() =>
  (source.value?.info.channels ?? [])
    .filter(({ bad, label }) => bad && mapping.value?.placement.labels.includes(label))
    .map(({ label }) => label),
);

export const badChannels = computed(() => {
  // The settings may be a step ahead of the placement, and may spell labels otherwise.
  const { labels = [], bad = [] } = mapping.value?.placement ?? {};
  const { bad: own = [], fileBad } = settings.value.input;
  const wanted = [...new Set([...own, ...(fileBad === "ignore" ? [] : fileChannels.value)])];
  return wanted.every((label) => labels.includes(label)) ? wanted : bad;
});

/** The input settings that mark these channels, or unmark them. */
export function marksWith(labels: readonly string[], bad: boolean): Settings["input"] {
  const next = (mapping.peek()?.placement.labels ?? []).filter((label) =>
    labels.includes(label) ? bad : badChannels.peek().includes(label),
  );
  // Unmarking one of the file's overrules the file, and the rest of its marks become the user's.
  const ofFile = fileChannels.peek();
  const isOverruled = ofFile.some((label) => !next.includes(label));
  const own = isOverruled ? next : next.filter((label) => !ofFile.includes(label));
  return { bad: own.length > 0 ? own : undefined, fileBad: isOverruled ? "ignore" : undefined };
}

export const markChannels = (labels: readonly string[], bad: boolean): void =>
  changeInput(marksWith(labels, bad));

export const toggleChannel = (label: string): void =>
  markChannels([label], !badChannels.peek().includes(label));

/** A channel's site, where its label is just a longer way to write that. */
export function shortLabel(label: string): string {
  const { labels = [], sites = [] } = mapping.value?.placement ?? {};
  const site = sites[labels.indexOf(label)];
  return site && label.toLowerCase().includes(site.toLowerCase()) ? site : label;
}

export const badSpans = computed<readonly Span[]>(() => settings.value.signal.badSpans ?? []);

/** The stretches that the file marks as bad, whether or not they are overruled. */
export const fileMarks = computed(() => events.value.filter(({ kind }) => kind === "bad"));

export const spanOfMark = ({ onset, duration }: RecordingEvent): Span => [
  Number(onset.toFixed(6)),
  Number((onset + duration).toFixed(6)),
];

/** Those that are left out of every channel. */
export const fileSpans = computed<readonly Span[]>(() =>
  settings.value.signal.fileSpans === "ignore"
    ? []
    : fileMarks.value.filter(({ channel }) => !channel).map(spanOfMark),
);

/** The user's, the file's, and those that an unattended cleaning found. */
export const everyBadSpan = computed(() => [
  ...badSpans.value,
  ...fileSpans.value,
  ...(settings.value.signal.found?.spans ?? []),
]);

/** Dragging on the traces marks a stretch, and does not move the cursor. */
export const marking = signal(false);
/** The stretch that is being marked, in samples. With the keyboard, it ends at the cursor. */
export const draft = signal<{ from: number; to?: number } | undefined>(undefined);

effect(() => {
  if (!source.value) return;
  draft.value = undefined;
  marking.value = false;
});

/** Sorts the stretches, and joins those that touch. */
export function joinSpans(spans: readonly Span[]): Span[] {
  const joined: Span[] = [];
  for (const [from, to] of spans.toSorted(([a], [b]) => a - b)) {
    const last = joined.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else joined.push([from, to]);
  }
  return joined;
}

export function setSpans(spans: readonly Span[]): void {
  const joined = joinSpans(spans);
  changeSignal({ badSpans: joined.length > 0 ? joined : undefined });
}

export const removeSpan = (span: Span): void =>
  setSpans(badSpans.peek().filter((other) => other !== span));

/** The times that take in these samples, rounded down by under a tenth of a sample to read well. */
function spanOf(info: RecordingInfo, first: number, last: number): Span {
  const scale = 10 ** Math.max(Math.ceil(Math.log10(info.rate)) + 1, 0);
  const tidy = (time: number) => Math.floor(time * scale + 1e-6) / scale;
  return [tidy(timeOfSample(info, first)), tidy(timeOfSample(info, last) + 1 / info.rate)];
}

export function finishDraft(): void {
  const [info, drafted] = [shownInfo.peek(), draft.peek()];
  draft.value = undefined;
  if (!info || !drafted) return;
  const { from, to = view.sample.peek() } = drafted;
  if (from === to) return;
  setSpans([...badSpans.peek(), spanOf(info, Math.min(from, to), Math.max(from, to))]);
}

/** Begins a stretch at the cursor, or ends it there. */
export function markAtCursor(): void {
  if (draft.peek()) finishDraft();
  else draft.value = { from: view.sample.peek() };
}
