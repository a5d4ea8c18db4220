import { type Axis, type Ruler, rangeAround, rulerOf } from "./axis.ts";
import { SIDE_BAR_WIDTH } from "./colour-bar.ts";
import { formatNumber } from "./colours.ts";
import type { Box, Size } from "./pen.ts";
import { edgesOf, type PlotImage } from "./plot-image.ts";
import type { Vector } from "./vector.ts";

export interface Series {
  name: string;
  /** Rising. */
  x: ArrayLike<number>;
  /** A line breaks at NaN. */
  y: ArrayLike<number>;
  /** What has been added to `y` to give it a lane of its own. */
  offset?: number;
  /** A band is shaded this far to either side of `y`. */
  error?: ArrayLike<number>;
  /** By default the theme's next colour; "ink" is that of text. */
  colour?: string;
  dashed?: boolean;
  /** One of many: a thin line, left out of the legend. */
  thin?: boolean;
  /** Its electrode. That sets its colour, which a small head then explains. */
  direction?: Vector;
}

/** A shaded stretch of the x axis, or a line if its ends are equal. */
export interface Span {
  from: number;
  to: number;
  label?: string;
  strong?: boolean;
}

/** A line plot or an image, as plain values. */
export interface Plot {
  x: Axis;
  y: Axis;
  series: Series[];
  spans?: Span[];
  image?: PlotImage;
  /** Outlined on the image. */
  box?: { x: number[]; y: number[] };
}

export interface PlotLayout {
  area: Box;
  x: Ruler;
  y: Ruler;
}

const MARGIN = { left: 58, right: 14, top: 20, bottom: 36 };
const DIGIT_WIDTH = 6.8;

function extentOf(
  { series, image, ...axes }: Plot,
  axis: "x" | "y",
  [from, to] = [-Infinity, Infinity],
) {
  const { log, range } = axes[axis];
  if (range) return range;
  if (image) {
    const edges = edgesOf(image[axis]);
    return [edges[0] ?? 0, edges.at(-1) ?? 1] as [number, number];
  }
  let [low, high] = [Infinity, -Infinity];
  for (const one of series) {
    for (let i = 0; i < one.x.length; i++) {
      const [x = 0, value = Number.NaN] = [one.x[i], one[axis][i]];
      if (x < from || x > to || !Number.isFinite(value) || (log && value <= 0)) continue;
      const margin = (axis === "y" && one.error?.[i]) || 0;
      if (value - margin < low) low = value - margin;
      if (value + margin > high) high = value + margin;
    }
  }
  // A flat channel's rounding noise would squeeze all the rest.
  if (log && axis === "y") low = Math.max(low, high * 1e-9);
  return rangeAround(low, high, log, axis === "y" ? 0.05 : 0);
}

export function layOutPlot(plot: Plot, { width, height }: Size): PlotLayout {
  const { top, bottom } = MARGIN;
  const right = plot.image ? SIDE_BAR_WIDTH : MARGIN.right;
  const across = extentOf(plot, "x");
  const bottomEdge = Math.max(height - bottom, top + 1);
  const ends: [number, number] = plot.y.reversed ? [top, bottomEdge] : [bottomEdge, top];
  const y = rulerOf(extentOf(plot, "y", across), plot.y.log, ends, 22);
  y.ticks = plot.y.ticks ?? y.ticks;
  const left = Math.max(
    MARGIN.left,
    ...y.ticks.map(({ text = "" }) => 24 + DIGIT_WIDTH * text.length),
  );
  const area = {
    x: left,
    y: top,
    width: Math.max(width - left - right, 1),
    height: bottomEdge - top,
  };
  const x = rulerOf(across, plot.x.log, [left, left + area.width], 46);
  x.ticks = plot.x.ticks ?? x.ticks;
  return { area, x, y };
}

function nearestIndex(values: ArrayLike<number>, wanted: number): number {
  let [low, high] = [0, values.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((values[middle] ?? 0) < wanted) low = middle;
    else high = middle;
  }
  return wanted - (values[low] ?? 0) < (values[high] ?? 0) - wanted ? low : high;
}

/** What an image holds under a pointer, and where that is. */
export function probeImage({ image, ...axes }: Plot, layout: PlotLayout, at: [number, number]) {
  if (!image) return undefined;
  const column = nearestIndex(image.x, layout.x.toValue(at[0]));
  const row = nearestIndex(image.y, layout.y.toValue(at[1]));
  const value = image.values[row * image.x.length + column] ?? Number.NaN;
  const place = (axis: "x" | "y", index: number) =>
    image.names?.[index] ?? `${formatNumber(image[axis][index] ?? 0, 4)} ${axes[axis].unit}`;
  if (Number.isNaN(value)) return undefined;
  return { value, unit: image.unit, place: `${place("y", row)}, ${place("x", column)}` };
}

/** The point of the line that passes nearest to a pointer. */
export function probePlot({ series }: Plot, layout: PlotLayout, [left, top]: [number, number]) {
  let best: { name: string; x: number; y: number; distance: number } | undefined;
  for (const one of series) {
    const index = nearestIndex(one.x, layout.x.toValue(left));
    const [x = 0, y = Number.NaN] = [one.x[index], one.y[index]];
    const distance = Math.abs(layout.y.toPixel(y) - top);
    if (distance < (best?.distance ?? Infinity))
      best = { name: one.name, x, y: y - (one.offset ?? 0), distance };
  }
  return best;
}
