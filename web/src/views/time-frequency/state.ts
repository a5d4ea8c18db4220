// What the time-frequency view shows. How it is estimated is in `settings.timeFrequency`.
import { signal } from "@preact/signals";
import type { TimeFrequencyMeasure } from "scalpfield";
import * as v from "valibot";
import { clamp } from "../../figure/vector.ts";
import { AnalysisResult } from "../../state/analysis-result.ts";
import { keepInLinks } from "../../state/link-choices.ts";
import { pair, words } from "../../state/link-schemas.ts";
import { settings, source } from "../../state/store.ts";
import { ask } from "./ask.ts";
import type { commands } from "./commands.ts";

export type Estimated = Awaited<ReturnType<typeof commands.estimate>>;
export type Outline = Estimated["panels"][number]["result"];
type Pair = [number, number];

export const isReady = () =>
  Boolean(source.value?.epoched || settings.value.timeFrequency?.events?.length);

export const estimated = new AnalysisResult<Estimated>("time-frequency", {
  title: "Convolving",
  wanted: () => ({
    ...settings.value,
    timeFrequency: { ...settings.value.timeFrequency, withPotential: true },
  }),
  plan: (own) =>
    isReady()
      ? { work: (id, task) => ask("estimate", { source: id, settings: own }, task) }
      : undefined,
});

/** Where a choice is missing, or does not fit the result, a usual one stands in. */
export const waveletView = {
  measure: signal<TimeFrequencyMeasure>("power"),
  condition: signal<string | undefined>(undefined),
  label: signal<string | undefined>(undefined),
  /** The box, in seconds and Hz. */
  span: signal<Pair | undefined>(undefined),
  band: signal<Pair>([8, 13]),
};

keepInLinks("time-frequency", {
  measure: [waveletView.measure, v.picklist(["power", "induced", "itc"])],
  condition: [waveletView.condition, v.optional(words)],
  label: [waveletView.label, v.optional(words)],
  span: [waveletView.span, v.optional(pair)],
  band: [waveletView.band, pair],
});

export const wavesOf = ({
  conditions,
  differences,
}: Outline): { name: string; of?: [string, string] }[] => [...conditions, ...differences];

function nearest(values: ArrayLike<number>, wanted: number): number {
  return Array.from(values).reduce((best, value) =>
    Math.abs(value - wanted) < Math.abs(best - wanted) ? value : best,
  );
}

/** On the result's own grid. By default, the last three quarters of the time after the event. */
export function boxOf({ times, frequencies }: Outline): { span: Pair; band: Pair } {
  const [first = 0, last = 0] = [times[0], times.at(-1)];
  const [from, to] = waveletView.span.value ?? [clamp(last / 4, first, last), last];
  const [low, high] = waveletView.band.value;
  const ordered = (a: number, b: number): Pair => [Math.min(a, b), Math.max(a, b)];
  return {
    span: ordered(nearest(times, from), nearest(times, to)),
    band: ordered(nearest(frequencies, low), nearest(frequencies, high)),
  };
}
