import type { RecordingEvent, RecordingInfo } from "scalpfield";
import type { Theme } from "./colours.ts";
import { type Figure, PAGE_WIDTH } from "./figure.ts";
import { fitted, line, type Pen, point, rectangle, type Size } from "./pen.ts";
import { clamp } from "./vector.ts";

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

/** A time as a place among the samples, not rounded. A gap is where its segment ends. */
export function placeOfTime({ segments, rate }: RecordingInfo, time: number): number {
  // This runs for every event, and a file may have thousands of epochs.
  let [before, after] = [-1, segments.length];
  while (after - before > 1) {
    const middle = (before + after) >> 1;
    if ((segments[middle]?.onset ?? 0) <= time + 0.5 / rate) before = middle;
    else after = middle;
  }
  const segment = segments[before];
  return segment ? segment.start + Math.min((time - segment.onset) * rate, segment.count) : 0;
}

const xScale =
  ({ start, count }: TracePage, { width }: Size) =>
  (sample: number) =>
    left + ((sample - start) / Math.max(count - 1, 1)) * (width - left - right);

/** Round times, segment by segment, as the clock jumps at a gap. */
function timeTicks(page: TracePage, size: Size): { x: number; text: string }[] {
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
function eventMarks(page: TracePage, size: Size) {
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
function gapMarks(page: TracePage, size: Size): number[] {
  const gaps = page.info.segments
    .filter(({ start }) => start > page.start && start < page.start + page.count)
    .map(({ start }) => xScale(page, size)(start - 0.5));
  return gaps.length < size.width / 6 ? gaps : [];
}

const laneHeight = ({ lanes }: TracePage, { height }: Size) =>
  (height - top - bottom) / Math.max(lanes.length, 1);

interface Outline {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
}

/** Draws through each column's extremes, positive up, and lifts the pen where values are missing. */
function traceLane(pen: Outline, page: TracePage, size: Size, index: number): void {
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

function drawLane(pen: Pen, page: TracePage, size: Size, index: number, theme: Theme): void {
  const kind = page.lanes[index]?.kind;
  const paint = {
    stroke: theme.trace,
    width: 0.9,
    opacity: kind === "bad" || kind === "other" ? 0.35 : 1,
  };
  const context = pen.raster?.context;
  // Spelling out a page's hundred thousand points would be too slow for scrolling.
  if (context) {
    context.save();
    const { stroke: strokeStyle, width: lineWidth, opacity: globalAlpha } = paint;
    Object.assign(context, { strokeStyle, lineWidth, globalAlpha, lineJoin: "bevel" });
    context.beginPath();
    traceLane(context, page, size, index);
    context.stroke();
    context.restore();
    return;
  }
  const steps: string[] = [];
  const step = (letter: string) => (x: number, y: number) => steps.push(letter + point(x, y));
  traceLane({ moveTo: step("M"), lineTo: step("L") }, page, size, index);
  pen.path(steps.join(""), paint);
}

function drawTimes(pen: Pen, page: TracePage, size: Size, { grid, muted }: Theme): void {
  const upright = (x: number) =>
    line(Math.round(x) + 0.5, top, Math.round(x) + 0.5, size.height - bottom);
  for (const { x, text } of timeTicks(page, size)) {
    pen.path(upright(x), { stroke: grid });
    const within = Math.min(x, size.width - pen.measure(text, 11) / 2);
    pen.text(text, within, size.height - 6, { colour: muted, size: 11, align: "middle" });
  }
  for (const x of gapMarks(page, size)) pen.path(upright(x), { stroke: muted, dash: [3, 4] });
}

function drawEvents(pen: Pen, page: TracePage, size: Size, { accent }: Theme): void {
  const marks = eventMarks(page, size);
  // Lines for a crowd of events would hide the traces.
  const length = marks.length > size.width / 25 ? 3 : size.height - top - bottom;
  for (const { from, to, begins, text } of marks) {
    const rise = text ? 12 : 1;
    if (to - from > 3)
      pen.path(rectangle(from, top - 1, to - from - 3, 2), { fill: accent, opacity: 0.35 });
    if (begins)
      pen.path(rectangle(Math.round(from), top - rise, 1, length + rise), { fill: accent });
    if (text) pen.text(text, from + 4, top - 4, { colour: accent, size: 11, bold: true });
  }
}

/** Draws traces one under another. The caller labels the lanes. */
export function drawTraces(pen: Pen, page: TracePage, size: Size, theme: Theme): void {
  drawTimes(pen, page, size, theme);
  drawEvents(pen, page, size, theme);
  const drawLanes = () => {
    for (const index of page.lanes.keys()) drawLane(pen, page, size, index, theme);
  };
  const area = {
    x: left,
    y: top,
    width: size.width - left - right,
    height: size.height - top - bottom,
  };
  pen.within(area, () => pen.within({ ...size, x: -left, y: -top }, drawLanes), true);
}

/** The traces for paper, with their labels and with stretches of time shaded. */
export function traceFigure(page: TracePage, shaded: readonly [number, number][]): Figure {
  const size = { width: PAGE_WIDTH, height: top + bottom + 16 * page.lanes.length };
  const x = (time: number) =>
    clamp(xScale(page, size)(placeOfTime(page.info, time)), left, size.width - right);
  const draw: Figure["draw"] = (pen, theme) => {
    for (const [from, to] of shaded) {
      const box = rectangle(x(from), top, x(to) - x(from), size.height - top - bottom);
      if (x(to) > x(from)) pen.path(box, { fill: "#b2182b", opacity: 0.15 });
    }
    drawTraces(pen, page, size, theme);
    page.lanes.forEach(({ label }, index) => {
      const y = top + laneHeight(page, size) * (index + 0.5) + 4;
      pen.text(fitted(pen, label, left - 6, 11), left - 5, y, {
        colour: theme.ink,
        size: 11,
        align: "end",
      });
    });
  };
  return { ...size, draw };
}
