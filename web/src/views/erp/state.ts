// What the ERP view shows of its averages. How they are made is in `settings.erp`.

import { signal } from "@preact/signals";
import type { Erp, Waveform } from "scalpfield";
import { peakLatency } from "scalpfield";
import * as v from "valibot";
import { roundStep } from "../../figure/axis.ts";
import { formatNumber } from "../../figure/colours.ts";
import { clamp } from "../../figure/vector.ts";
import { AnalysisResult } from "../../state/analysis-result.ts";
import { keepInLinks } from "../../state/link-choices.ts";
import { listOf, pair, words } from "../../state/link-schemas.ts";
import { settings, source } from "../../state/store.ts";
import { ask } from "./ask.ts";
import type { commands } from "./commands.ts";

export type Averaged = Awaited<ReturnType<typeof commands.average>>;

/** Latencies in milliseconds. Equal ends are one instant. */
export type Span = [from: number, to: number];

export const isReady = () => Boolean(source.value?.epoched || settings.value.erp?.events?.length);

// In a continuous recording, the maps' span is a time in it, and no latency.
const wanted = () =>
  source.value?.epoched ? settings.value : { ...settings.value, fitSpan: undefined };

export type Scored = Awaited<ReturnType<typeof commands.score>>;

export const scored = new AnalysisResult<Scored>("scores", {
  title: "Scoring",
  wanted,
  plan: (settings) =>
    isReady() ? { work: (source, task) => ask("score", { source, settings }, task) } : undefined,
});

export const averaged = new AnalysisResult<Averaged>("erp", {
  title: "Averaging",
  wanted,
  plan: (settings) =>
    isReady() ? { work: (source, task) => ask("average", { source, settings }, task) } : undefined,
});

/** Where a choice is missing, or does not fit the averages, a usual one stands in. */
export const erpView = {
  condition: signal<string | undefined>(undefined),
  /** A channel's label, or `FIELD_POWER`, for all conditions. By default, all channels of one. */
  lines: signal<string | undefined>(undefined),
  span: signal<Span | undefined>(undefined),
  row: signal<Span[] | undefined>(undefined),
  negativeUp: signal(false),
  showsScores: signal(false),
  /** Of the scores. */
  place: signal<string | undefined>(undefined),
};

/** No channel has this label, as labels are trimmed. */
export const FIELD_POWER = " GFP";
export const MOST_IN_ROW = 12;
const USUAL_ROW = 800;

keepInLinks("erp", {
  condition: [erpView.condition, v.optional(words)],
  lines: [erpView.lines, v.optional(words)],
  span: [erpView.span, v.optional(pair)],
  row: [erpView.row, v.optional(listOf(pair, MOST_IN_ROW))],
  negativeUp: [erpView.negativeUp, v.boolean()],
  showsScores: [erpView.showsScores, v.boolean()],
  place: [erpView.place, v.optional(words)],
});

export type Named = Waveform & { of?: [string, string]; trials?: number };

export const waveformsOf = (erp: Erp): Named[] => [...erp.conditions, ...erp.differences];

export const waveformOf = (erp: Erp, name: string | undefined): Named | undefined =>
  waveformsOf(erp).find((waveform) => waveform.name === name) ??
  erp.conditions.find(({ trials }) => trials > 0);

const epochOf = ({ times }: Erp): Span => [1000 * (times[0] ?? 0), 1000 * (times.at(-1) ?? 0)];

/** The chosen latencies, or else the peak. */
export function spanOf(erp: Erp): Span {
  const [first, last] = epochOf(erp);
  const chosen = erpView.span.value;
  if (chosen && chosen[0] <= last && chosen[1] >= first) {
    return [clamp(chosen[0], first, last), clamp(chosen[1], first, last)];
  }
  const latency = 1000 * peakLatency(erp);
  return [latency, latency];
}

/** The chosen latencies that lie in the epoch, or round ones from the event on. */
export function rowOf(erp: Erp): Span[] {
  const [first, last] = epochOf(erp);
  const slack = 500 / erp.rate;
  const chosen = erpView.row.value?.filter(
    ([from, to]) => from >= first - slack && to <= last + slack,
  );
  if (chosen?.length) return chosen;
  const start = last > 0 ? Math.max(first, 0) : first;
  // Late in a long epoch there is usually little to see.
  const end = Math.min(last, start + Math.max(USUAL_ROW, 2 * (1000 * peakLatency(erp) - start)));
  const step = roundStep(Math.max((end - start) / 9, 2 * slack));
  const row: Span[] = [];
  for (let n = Math.ceil(start / step); n * step <= end + slack; n++)
    row.push([n * step, n * step]);
  return row.length > 0 ? row : [[first, first]];
}

export const roundLatency = (ms: number): number => Number(ms.toFixed(Math.abs(ms) < 20 ? 1 : 0));

export function describeSpan([from, to]: Span): string {
  const [start, end] = [from, to].map((ms) => formatNumber(roundLatency(ms), 6));
  return start === end ? `${start} ms` : `${start}${from < 0 ? " to " : "–"}${end} ms`;
}

/** Such as "100, 200, 300:400". Undefined if the text is anything else. */
export function parseRow(text: string): Span[] | undefined {
  const items = text
    .replaceAll("−", "-")
    .replace(/\s*:\s*/g, ":")
    .split(/[\s,;]+/)
    .filter(Boolean);
  const spans = items.map((item) => item.split(":").map((end) => (end ? Number(end) : Number.NaN)));
  const isValid = (ends: number[]) => ends.length <= 2 && ends.every(Number.isFinite);
  if (spans.length > MOST_IN_ROW || !spans.every(isValid)) return undefined;
  return spans.map((ends) => [Math.min(...ends), Math.max(...ends)]);
}
