import type { RecordingEvent } from "scalpfield";
import uPlot from "uplot";
import { FONT, type Theme } from "./colours.ts";
import type { Size } from "./head-figure.ts";

export interface Lane {
  label: string;
  values: Float64Array;
  /** The value on the lane's centre line, and the difference that spans one lane. */
  middle: number;
  span: number;
  faint: boolean;
}

export interface TracePage {
  lanes: Lane[];
  /** The time of the first sample, in seconds. */
  onset: number;
  rate: number;
  events: readonly RecordingEvent[];
}

/** The margins around the plotted area, in CSS pixels. */
export const TRACE_MARGINS = { left: 68, right: 14, top: 16, bottom: 24 };

const LABEL_LENGTH = 8;
/** Long channel names tend to differ at their ends. */
const endOf = (label: string) =>
  label.length > LABEL_LENGTH ? `…${label.slice(1 - LABEL_LENGTH)}` : label;
const shortened = (text: string, most: number) =>
  text.length > most ? `${text.slice(0, most - 1)}…` : text;

function drawEvents(plot: uPlot, events: readonly RecordingEvent[], { accent }: Theme): void {
  const { ctx: context, bbox } = plot;
  const pixel = uPlot.pxRatio;
  const { min = 0, max = 0 } = plot.scales.x ?? {};
  let freeFrom = 0;
  context.save();
  context.font = `600 ${11 * pixel}px ${FONT}`;
  context.textAlign = "left";
  context.textBaseline = "bottom";
  context.fillStyle = accent;
  for (const { onset, duration, label } of events) {
    if (onset + duration < (min ?? 0) || onset > (max ?? 0)) continue;
    const from = Math.max(plot.valToPos(onset, "x", true), bbox.left);
    const to = Math.min(plot.valToPos(onset + duration, "x", true), bbox.left + bbox.width);
    context.globalAlpha = 0.35;
    context.fillRect(from, bbox.top - pixel, Math.max(to - from - 3 * pixel, 0), 2 * pixel);
    context.globalAlpha = 1;
    if (onset >= (min ?? 0))
      context.fillRect(from, bbox.top - 12 * pixel, pixel, bbox.height + 12 * pixel);
    if (from < freeFrom) continue;
    const text = shortened(label, 30);
    context.fillText(text, from + 4 * pixel, bbox.top - 2 * pixel);
    freeFrom = from + context.measureText(text).width + 8 * pixel;
  }
  context.restore();
}

function dataOf({ lanes, onset, rate }: TracePage): uPlot.AlignedData {
  const times = Float64Array.from(lanes[0]?.values ?? [], (_, sample) => onset + sample / rate);
  const rows = lanes.map(({ values, middle, span }, lane) => {
    const heights = values.map((value) => (value - middle) / span - lane);
    // uPlot leaves a gap for null, which a typed array cannot hold.
    return heights.some(Number.isNaN)
      ? Array.from(heights, (y) => (Number.isNaN(y) ? null : y))
      : heights;
  });
  return [times, ...rows];
}

/** Plots traces one under another, positive up. The caller destroys the plot. */
export function plotTraces(parent: HTMLElement, page: TracePage, size: Size, theme: Theme): uPlot {
  const { lanes } = page;
  const axis = { stroke: theme.muted, font: `11px ${FONT}`, ticks: { show: false }, gap: 5 };
  const { left, right, top, bottom } = TRACE_MARGINS;
  const seconds = (time: number) => `${String(Number(time.toFixed(4))).replace("-", "−")} s`;
  return new uPlot(
    {
      ...size,
      padding: [top, right, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false }, y: { range: [0.35 - lanes.length, 0.65] } },
      axes: [
        {
          ...axis,
          size: bottom,
          space: 70,
          grid: { stroke: theme.grid, width: 1 },
          values: (_, times) => times.map(seconds),
        },
        {
          ...axis,
          size: left,
          grid: { show: false },
          splits: () => lanes.map((_, lane) => -lane),
          values: () => lanes.map(({ label }) => endOf(label)),
        },
      ],
      series: [
        {},
        ...lanes.map(({ faint }) => ({
          stroke: theme.trace,
          alpha: faint ? 0.35 : 1,
          width: 0.9,
          pxAlign: 0,
          points: { show: false },
        })),
      ],
      hooks: { draw: [(plot) => drawEvents(plot, page.events, theme)] },
    },
    dataOf(page),
    parent,
  );
}
