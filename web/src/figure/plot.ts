import { interpolateSinebow } from "d3-scale-chromatic";
import { axisTitle } from "./axis.ts";
import { drawSideBar } from "./colour-bar.ts";
import { MAP_INK, type Theme } from "./colours.ts";
import type { Figure } from "./figure.ts";
import { headOutline } from "./flat-map.ts";
import { flatProjection } from "./flat-projection.ts";
import { circle, fitted, line, type Pen, point, rectangle, type Size } from "./pen.ts";
import { drawImage } from "./plot-image.ts";
import { layOutPlot, type Plot, type PlotLayout, type Series } from "./plot-layout.ts";
import { clamp, type Vector } from "./vector.ts";

export type { Plot, Series, Span } from "./plot-layout.ts";

const TEXT = 11;
const KEY_SIZE = 46;

/** The hue goes round the head, and fades to grey at the vertex. */
function placeColour([x, y, z]: Vector): string {
  const hue = interpolateSinebow(Math.atan2(x, y) / (2 * Math.PI)).match(/\d+/g) ?? [];
  const strength = clamp(0.15 + 0.42 * Math.acos(clamp(z, -1, 1)), 0, 0.8);
  return `rgb(${hue.map((part) => Math.round(118 + strength * (Number(part) - 128))).join(",")})`;
}

function coloursOf({ series }: Plot, theme: Theme): string[] {
  let next = 0;
  return series.map(({ colour, direction, thin }) => {
    if (colour) return colour === "ink" ? theme.ink : colour;
    if (direction) return placeColour(direction);
    return thin ? theme.muted : (theme.series[next++ % theme.series.length] ?? theme.ink);
  });
}

/** Where many points share a quarter of a pixel, only the highest and the lowest are kept. */
function outlineOf(series: Series, { area, x, y }: PlotLayout): string {
  let [outline, move, column] = ["", "M", Number.NaN];
  let [top, bottom] = [Infinity, -Infinity];
  for (let i = 0; i < series.x.length; i++) {
    const [left, down] = [x.toPixel(series.x[i] ?? 0), y.toPixel(series.y[i] ?? Number.NaN)];
    if (x.toPixel(series.x[i + 1] ?? Infinity) < area.x) continue;
    if (!Number.isFinite(left + down)) {
      move = "M";
      continue;
    }
    if (Math.round(4 * left) !== column) [column, top, bottom] = [Math.round(4 * left), down, down];
    else if (down >= top && down <= bottom) continue;
    [top, bottom] = [Math.min(top, down), Math.max(bottom, down)];
    outline += move + point(left - area.x, clamp(down - area.y, -1e4, 1e4));
    move = "L";
    if (left > area.x + area.width) break;
  }
  return outline;
}

/** From y - error to y + error, in at most a few hundred steps, as it is only a shade. */
function bandOf({ x: xs, y: ys, error = [] }: Series, { area, x, y }: PlotLayout): string {
  const step = Math.ceil(error.length / 600);
  const edge = (sign: number) =>
    Array.from({ length: Math.ceil(error.length / step) || 0 }, (_, k) => k * step).flatMap((i) => {
      const down = y.toPixel((ys[i] ?? Number.NaN) + sign * (error[i] ?? Number.NaN)) - area.y;
      if (!Number.isFinite(down)) return [];
      return point(x.toPixel(xs[i] ?? 0) - area.x, clamp(down, -1e4, 1e4));
    });
  const corners = [...edge(1), ...edge(-1).reverse()];
  return corners.length > 0 ? `M${corners.join("L")}Z` : "";
}

function drawAxes(pen: Pen, plot: Plot, { area, x, y }: PlotLayout, { ink, muted }: Theme): void {
  const [right, bottom] = [area.x + area.width, area.y + area.height];
  const lettering = { colour: ink, size: TEXT, align: "middle" } as const;
  let [frame, zeros] = [`M${point(area.x, area.y)}V${bottom}H${right}`, ""];
  for (const { value, text } of x.ticks) {
    const at = x.toPixel(value);
    frame += line(at, bottom, at, bottom + (text ? 4 : 2));
    if (text) pen.text(text, at, bottom + 16, lettering);
    if (value === 0 && !plot.image?.names) zeros += line(at, area.y, at, bottom);
  }
  for (const { value, text } of y.ticks) {
    const at = y.toPixel(value);
    frame += line(area.x, at, area.x - (text ? 4 : 2), at);
    if (text) pen.text(text, area.x - 6, at + 4, { ...lettering, align: "end" });
    if (value === 0 && !plot.image) zeros += line(area.x, at, right, at);
  }
  pen.path(zeros, { stroke: muted, width: 0.6, opacity: 0.7 });
  pen.path(frame, { stroke: ink, width: 0.8 });
  pen.text(axisTitle(plot.x), area.x + area.width / 2, bottom + 31, lettering);
  const isRoomy = pen.measure(axisTitle(plot.y), TEXT) < area.height + 36;
  const side = isRoomy ? axisTitle(plot.y) : (plot.y.unit ?? plot.y.label);
  pen.text(side, 14, area.y + area.height / 2, { ...lettering, upright: true });
}

function drawSpans(pen: Pen, { spans = [] }: Plot, { area, x }: PlotLayout, theme: Theme): void {
  for (const { from, to, label, strong } of spans) {
    const [left = 0, right = 0] = [from, to].map((end) =>
      clamp(x.toPixel(end), area.x, area.x + area.width),
    );
    const colour = strong ? theme.accent : theme.muted;
    if (from === to) {
      const mark = line(left, area.y, left, area.y + area.height);
      pen.path(mark, { stroke: colour, dash: [3, 2] });
    } else {
      const band = rectangle(left, area.y, right - left, area.height);
      pen.path(band, { fill: colour, opacity: strong ? 0.16 : 0.08 });
    }
    if (!label || (from !== to && pen.measure(label, 9.5) > right - left)) continue;
    const lettering = { colour, size: 9.5, align: "middle" } as const;
    pen.text(label, (left + right) / 2, area.y + area.height - 4, lettering);
  }
}

const paintOf = ({ thin, dashed }: Series, stroke: string | undefined) => ({
  stroke,
  width: thin ? 0.7 : 1.6,
  dash: dashed ? [5, 3] : undefined,
});

/** In one row above the plot, with names cut short if they must be. */
function drawLegend(pen: Pen, plot: Plot, colours: string[], { area }: PlotLayout, theme: Theme) {
  const named = plot.series.filter(({ thin, name }) => !thin && name);
  if (plot.series.length < 2) return;
  const widthOf = (name: string) => pen.measure(name, TEXT) + 32;
  const fits = named.reduce((sum, { name }) => sum + widthOf(name), 0) <= area.width;
  const room = fits ? area.width : area.width / named.length - 32;
  let right = area.x + area.width + 10;
  for (const series of named.toReversed()) {
    const text = fitted(pen, series.name, room, TEXT);
    right -= widthOf(text);
    const paint = paintOf(series, colours[plot.series.indexOf(series)]);
    pen.path(line(right, area.y - 10, right + 16, area.y - 10), paint);
    pen.text(text, right + 21, area.y - 6, { colour: theme.ink, size: TEXT });
  }
}

/** A small head that shows which colour is which electrode's, in the corner with most room. */
function drawKey(pen: Pen, plot: Plot, colours: string[], { area }: PlotLayout, theme: Theme) {
  const electrodes = plot.series.flatMap(({ name, direction }, index) =>
    direction ? [{ label: name, site: name, direction, bad: false, fill: colours[index] }] : [],
  );
  if (electrodes.length < 2) return;
  const size = { width: KEY_SIZE, height: KEY_SIZE };
  const projection = flatProjection({ electrodes }, size);
  const corner = {
    x: area.x + 3,
    y: plot.y.log ? area.y + area.height - KEY_SIZE - 2 : area.y - 14,
  };
  pen.within({ ...size, ...corner }, () => {
    pen.path(circle(...projection.centre, projection.radius), { fill: theme.paper, opacity: 0.85 });
    pen.path(headOutline(projection), { stroke: theme.muted, width: 0.7 });
    const radius = clamp(11 / Math.sqrt(electrodes.length), 0.8, 2);
    for (const { direction, fill } of electrodes) {
      pen.path(circle(...projection.project(direction), radius), { fill });
    }
  });
}

function drawBox(pen: Pen, { box }: Plot, { area, x, y }: PlotLayout): void {
  const [left = 0, right = 0] = box?.x.map((end) => x.toPixel(end) - area.x) ?? [];
  const [bottom = 0, top = 0] = box?.y.map((end) => y.toPixel(end) - area.y) ?? [];
  if (!box) return;
  const outline = rectangle(left, top, right - left, bottom - top);
  pen.path(outline, { stroke: "#fff", width: 3, opacity: 0.7 });
  pen.path(outline, { stroke: MAP_INK, width: 1.2 });
}

export function drawPlot(pen: Pen, plot: Plot, layout: PlotLayout, theme: Theme): void {
  const colours = coloursOf(plot, theme);
  const { image } = plot;
  if (image) {
    const { area } = layout;
    pen.within(area, () => drawImage(pen, image, layout), true);
    pen.within(area, () => drawBox(pen, plot, layout), true);
    drawSideBar(pen, image, theme, area.x + area.width, area.height + 2 * area.y);
  }
  drawSpans(pen, plot, layout, theme);
  drawAxes(pen, plot, layout, theme);
  const drawLines = () => {
    plot.series.forEach((series, index) => {
      if (series.error) pen.path(bandOf(series, layout), { fill: colours[index], opacity: 0.15 });
    });
    plot.series.forEach((series, index) => {
      pen.path(outlineOf(series, layout), paintOf(series, colours[index]));
    });
  };
  pen.within(layout.area, drawLines, true);
  drawLegend(pen, plot, colours, layout, theme);
  drawKey(pen, plot, colours, layout, theme);
}

/** By default as wide as one column of a journal. */
export const plotFigure = (plot: Plot, size: Size = { width: 340, height: 230 }): Figure => ({
  ...size,
  draw: (pen, theme) => drawPlot(pen, plot, layOutPlot(plot, size), theme),
});
