import type { RecordingEvent, RecordingInfo } from "scalpfield";
import { placeOfTime } from "../state/timeline.ts";
import { FONT, type Theme } from "./colours.ts";
import type { Size } from "./head-figure.ts";

export interface Lane {
  label: string;
  /** The extremes in each column. */
  min: Float64Array;
  max: Float64Array;
  /** The value on the lane's centre line, and the difference that spans one lane. */
  middle: number;
  span: number;
  kind: "eeg" | "other" | "suspect" | "bad";
}

export interface TracePage {
  info: RecordingInfo;
  /** The samples in view. */
  start: number;
  count: number;
  /** The samples at which the lanes' columns begin. They may be of a neighbouring page. */
  edges: Float64Array;
  lanes: Lane[];
  events: readonly RecordingEvent[];
}

/** The margins around the plotted area, in CSS pixels. */
export const TRACE_MARGINS = { left: 68, right: 14, top: 16, bottom: 22 };

const { left, right, top, bottom } = TRACE_MARGINS;
const TICK_ROOM = 70;
/** A trace is cut off this many lanes from its own, so that a wild one does not hide the rest. */
const REACH = 3;

const shortened = (text: string, most: number) =>
  text.length > most ? `${text.slice(0, most - 1)}…` : text;

const xScale =
  ({ start, count }: TracePage, { width }: Size) =>
  (sample: number) =>
    left + ((sample - start) / Math.max(count - 1, 1)) * (width - left - right);

/** Round times, segment by segment, as the clock jumps at a gap. */
export function timeTicks(page: TracePage, size: Size): { x: number; text: string }[] {
  const { info, start, count } = page;
  const x = xScale(page, size);
  const least = ((count / info.rate) * TICK_ROOM) / Math.max(size.width - left - right, TICK_ROOM);
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 5].find((n) => n * decade >= least) ?? 10);
  const ticks: { x: number; text: string }[] = [];
  for (const segment of info.segments) {
    const first = Math.max(start - segment.start, 0);
    const last = Math.min(start + count - segment.start, segment.count) - 1;
    const timeAt = (place: number) => segment.onset + place / info.rate;
    for (let n = Math.ceil(timeAt(first) / step - 1e-6); n * step <= timeAt(last); n++) {
      const at = x(segment.start + (n * step - segment.onset) * info.rate);
      if (at - (ticks.at(-1)?.x ?? -Infinity) < 0.7 * TICK_ROOM) continue;
      ticks.push({ x: at, text: `${String(Number((n * step).toFixed(6))).replace("-", "−")} s` });
    }
  }
  return ticks;
}

/** Each event in view, with its label where there is room for one. */
export function eventMarks(page: TracePage, size: Size) {
  const x = xScale(page, size);
  const marks: { from: number; to: number; begins: boolean; text?: string }[] = [];
  let freeFrom = 0;
  for (const { onset, duration, label } of page.events) {
    const at = x(placeOfTime(page.info, onset));
    if (at > size.width - right) break;
    const to = Math.min(x(placeOfTime(page.info, onset + duration)), size.width - right);
    const from = Math.max(at, left);
    if (to < left || from - (marks.at(-1)?.from ?? -Infinity) < (at < left ? 0 : 1)) continue;
    const text = from >= freeFrom ? shortened(label, 30) : undefined;
    if (text) freeFrom = from + 6.5 * text.length + 8;
    marks.push({ from, to, begins: at >= left, text });
  }
  return marks;
}

/** Where one segment ends and the next begins, unless there are too many to tell apart. */
export function gapMarks(page: TracePage, size: Size): number[] {
  const gaps = page.info.segments
    .filter(({ start }) => start > page.start && start < page.start + page.count)
    .map(({ start }) => xScale(page, size)(start - 0.5));
  return gaps.length < size.width / 6 ? gaps : [];
}

export const laneHeight = ({ lanes }: TracePage, { height }: Size) =>
  (height - top - bottom) / Math.max(lanes.length, 1);

interface Pen {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
}

/** Draws through each column's extremes, positive up, and lifts the pen where values are missing. */
export function traceLane(pen: Pen, page: TracePage, size: Size, index: number): void {
  const { min, max, middle, span } = page.lanes[index] as Lane;
  const [x, height] = [xScale(page, size), laneHeight(page, size)];
  const y = (value: number) =>
    top + height * (index + 0.5 - Math.max(Math.min((value - middle) / span, REACH), -REACH));
  let last = Number.NaN;
  for (let column = 0; column < min.length; column++) {
    const at = x(((page.edges[column] as number) + (page.edges[column + 1] as number) - 1) / 2);
    const [low, high] = [y(min[column] as number), y(max[column] as number)];
    const isDown = !Number.isNaN(last);
    const lowFirst = Math.abs(low - last) < Math.abs(high - last);
    last = lowFirst ? high : low;
    if (Number.isNaN(last)) continue;
    if (isDown) pen.lineTo(at, lowFirst ? low : high);
    else pen.moveTo(at, high);
    if (low !== high) pen.lineTo(at, last);
  }
}

export const laneOpacity = ({ kind }: Lane) => (kind === "bad" || kind === "other" ? 0.35 : 1);

function drawTimes(context: CanvasRenderingContext2D, page: TracePage, size: Size, theme: Theme) {
  const height = size.height - top - bottom;
  context.font = `11px ${FONT}`;
  context.textAlign = "center";
  for (const { x, text } of timeTicks(page, size)) {
    context.fillStyle = theme.grid;
    context.fillRect(Math.round(x), top, 1, height);
    context.fillStyle = theme.muted;
    context.fillText(text, Math.min(x, size.width - 3.2 * text.length), size.height - 6);
  }
  context.fillStyle = theme.muted;
  for (const x of gapMarks(page, size)) {
    for (let y = 0; y < height - 3; y += 7) context.fillRect(Math.round(x), top + y, 1, 3);
  }
}

function drawEvents(context: CanvasRenderingContext2D, page: TracePage, size: Size, theme: Theme) {
  const marks = eventMarks(page, size);
  // Lines for a crowd of events would hide the traces.
  const length = marks.length > size.width / 25 ? 3 : size.height - top - bottom;
  context.font = `600 11px ${FONT}`;
  context.textAlign = "left";
  context.fillStyle = theme.accent;
  for (const { from, to, begins, text } of marks) {
    context.globalAlpha = 0.35;
    context.fillRect(from, top - 1, Math.max(to - from - 3, 0), 2);
    context.globalAlpha = 1;
    const rise = text ? 12 : 1;
    if (begins) context.fillRect(Math.round(from), top - rise, 1, length + rise);
    if (text) context.fillText(text, from + 4, top - 4);
  }
}

/** Draws traces one under another, in CSS pixels. The caller labels the lanes. */
export function drawTraces(
  context: CanvasRenderingContext2D,
  page: TracePage,
  size: Size,
  theme: Theme,
): void {
  context.save();
  drawTimes(context, page, size, theme);
  drawEvents(context, page, size, theme);
  context.beginPath();
  context.rect(left, top, size.width - left - right, size.height - top - bottom);
  context.clip();
  context.strokeStyle = theme.trace;
  context.lineWidth = 0.9;
  context.lineJoin = "bevel";
  page.lanes.forEach((lane, index) => {
    context.globalAlpha = laneOpacity(lane);
    context.beginPath();
    traceLane(context, page, size, index);
    context.stroke();
  });
  context.restore();
}
