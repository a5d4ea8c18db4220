import type { JudgedComponent } from "scalpfield";
import { peakOf } from "../../engine/display-range.ts";
import { roundStep } from "../../figure/axis.ts";
import { roundLimit } from "../../figure/colours.ts";
import type { Plot, Series } from "../../figure/plot.ts";
import type { ScalpMap } from "../../figure/scene.ts";
import { everyBadSpan, shortLabel } from "../../state/marking.ts";
import type { commands } from "./commands.ts";
import type { Decomposed } from "./state.ts";

export type Page = Awaited<ReturnType<typeof commands.page>>;

const LANES = 6;
const BEFORE = "#d6604d";
const TIME = { label: "Time", unit: "s" };

export const KINDS = {
  blink: "Blink",
  saccade: "Saccade",
  heart: "Heart",
  muscle: "Muscle",
  mains: "Mains",
  channel: "One channel",
};

export function mapOf({ layout, maps }: Decomposed, index: number): ScalpMap | undefined {
  const values = maps?.[index];
  if (!layout || !values) return undefined;
  const scale = { limit: roundLimit(peakOf([values.electrodes])), signed: true };
  return { cap: layout.cap, values, scale, unit: "µV", inner: false };
}

/** The component's peak, among channels from the front of the head to the back. */
export function lanesOf({ layout, ica }: Decomposed, { peak }: JudgedComponent): string[] {
  const order =
    layout?.electrodes
      .filter(({ bad, label }) => !bad && ica.labels.includes(label))
      .sort((a, b) => b.direction[1] - a.direction[1])
      .map(({ label }) => label) ?? ica.labels;
  const spread = Array.from({ length: LANES }, (_, i) =>
    Math.round((i * (order.length - 1)) / (LANES - 1)),
  );
  return order.filter((label, index) => label === peak || spread.includes(index));
}

const marksOn = ({ times }: Page) =>
  everyBadSpan.value
    .filter(([from, to]) => to > (times[0] ?? 0) && from < (times.at(-1) ?? 0))
    .map(([from, to]) => ({ from, to, label: "bad" }));

export const coursePlot = (page: Page): Plot => ({
  x: TIME,
  y: { label: "Course" },
  series: [{ name: "Course", x: page.times, y: page.course, colour: "ink", thin: true }],
  spans: marksOn(page),
});

export function spectrumPlot({ frequencies }: Decomposed, { spectrum }: JudgedComponent): Plot {
  const highest = Math.min(frequencies.at(-1) ?? 1, 70);
  return {
    x: { label: "Frequency", unit: "Hz", range: [0, highest] },
    y: { label: "Power", unit: "1/Hz", log: true },
    series: [{ name: "Power", x: frequencies.subarray(1), y: spectrum.subarray(1) }],
  };
}

/** `spacing` is the µV between lanes. */
export function tracesPlot(page: Page): Plot & { spacing: number } {
  const { times: x, traces } = page;
  const swings = traces
    .map(({ swing }) => swing)
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const spacing = roundStep(1.2 * (swings[swings.length >> 1] || 100));
  const lines = (key: "before" | "after", colour: string): Series[] =>
    traces.map((trace, lane) => ({
      name: `${shortLabel(trace.label)}, ${key}`,
      x,
      y: trace[key].map((value) => value - trace.middle - lane * spacing),
      offset: -trace.middle - lane * spacing,
      colour,
      thin: true,
    }));
  const ticks = traces.map(({ label }, lane) => ({
    value: -lane * spacing,
    text: shortLabel(label),
  }));
  const key = (name: string, colour: string): Series => ({ name, x: [], y: [], colour });
  return {
    spacing,
    x: TIME,
    y: { label: "", unit: "µV", range: [-traces.length * spacing, 2.5 * spacing], ticks },
    series: [
      ...lines("before", BEFORE),
      ...lines("after", "ink"),
      key("Before", BEFORE),
      key("After", "ink"),
    ],
    spans: marksOn(page),
  };
}
