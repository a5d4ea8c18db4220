// The head, cut from ear to ear and seen from behind, so that its left is on the left.
import { peakOf } from "../../../src/engine/display-range.ts";
import { colourOf, MAP_INK, SHADES, shadeColour, type Theme } from "../../../src/figure/colours.ts";
import type { Point } from "../../../src/figure/flatten.ts";
import { circle, line, type Pen, point, rectangle, type Size } from "../../../src/figure/pen.ts";
import type { Electrode } from "../../../src/figure/scene.ts";
import { DEGREE, type Vector } from "../../../src/figure/vector.ts";
import { levelAt, scaleOf } from "../../../src/views/sources/picture/activity.ts";
import type { Activity } from "../../../src/views/sources/picture/scene.ts";
import { headingOf, RADII, SCALP, type Source } from "../scene.ts";

export interface SliceScene {
  sources: readonly Source[];
  electrodes?: readonly Electrode[];
  /** By default it has four shells. */
  head?: "four-shell" | "homogeneous" | "half-sphere";
  /** Potentials from ear to ear, a degree apart, each painted on its own scale. */
  along?: { cortex: Float64Array; scalp: Float64Array };
  activity?: Activity;
  /** What a method found, and which of the theme's series colours it has. */
  found?: { places: readonly Vector[]; shape: "ring" | "cross"; series?: number }[];
}

/** What is shown, in mm. */
const VIEW = { side: 108, top: 108, bottom: -22 };
const ARROW = 17;
/** In pixels, and wider than the handle that may lie on it. */
const MARK = 11;
/** Electrodes this near the plane, as a sine, are drawn in it. */
const NEAR_PLANE = 0.05;

export function sliceView({ width, height }: Size) {
  const scale = Math.min(width / (2 * VIEW.side), height / (VIEW.top - VIEW.bottom));
  const [left, down] = [width / 2, VIEW.top * scale];
  const toPixel = (x: number, z: number): Point => [left + x * scale, down - z * scale];
  return {
    scale,
    toPixel,
    toPlane: ([x, y]: Point): Point => [(x - left) / scale, (down - y) / scale],
    /** Clockwise from the vertex, in radians. */
    polar: (radius: number, angle: number) =>
      toPixel(radius * Math.sin(angle), radius * Math.cos(angle)),
    tipOf(source: Source): Point {
      const [heading, reach] = [headingOf(source), Math.max(ARROW, 30 / scale)];
      return toPixel(source.x + reach * Math.sin(heading), source.z + reach * Math.cos(heading));
    },
  };
}

type View = ReturnType<typeof sliceView>;

function drawTissues(pen: Pen, { head = "four-shell" }: SliceScene, view: View, theme: Theme) {
  const disc = (radius: number) => circle(...view.toPixel(0, 0), radius * view.scale);
  const [brain, fluid, skull] = RADII;
  pen.path(disc(SCALP), { fill: theme.paper });
  if (head === "four-shell") {
    pen.path(disc(SCALP) + disc(skull), { fill: "#d9a383", opacity: 0.45 });
    pen.path(disc(skull) + disc(fluid), { fill: theme.muted, opacity: 0.6 });
    pen.path(disc(fluid) + disc(brain), { fill: "#56b4e9", opacity: 0.4 });
  }
  pen.path(disc(head === "four-shell" ? brain : SCALP), { fill: theme.muted, opacity: 0.13 });
  pen.path(disc(SCALP), { stroke: theme.ink, width: 1.2 });
}

/** In the lower left, where no source goes. */
function nameTissues(pen: Pen, { toPixel }: View, { muted }: Theme) {
  const lettering = { colour: muted, size: 11 };
  const layers = { brain: -72, skull: -83.5, scalp: -87.5 };
  Object.entries(layers).forEach(([name, inLayer], row) => {
    const [[x, y], [from]] = [toPixel(-64, -3 - 7.5 * row), toPixel(inLayer, 0)];
    pen.path(line(from, y, x - 3, y) + circle(from, y, 1), { stroke: muted, width: 0.8 });
    pen.text(name, x, y + 4, lettering);
  });
}

function paintArc(pen: Pen, values: Float64Array, [inner, outer]: Point, view: View) {
  const scale = { limit: peakOf([values]) || 1, signed: true };
  values.forEach((value, step) => {
    // Each piece runs on under the next, so that no seam shows.
    const [from = 0, to = 0] = [-90.5, -89].map((start) => (start + step) * DEGREE);
    const corners = [
      view.polar(inner, from),
      view.polar(outer, from),
      view.polar(outer, to),
      view.polar(inner, to),
    ];
    pen.path(`M${corners.map((corner) => point(...corner)).join("L")}z`, {
      fill: colourOf(value, scale),
    });
  });
}

/** A pixel to the millimetre, which the canvas smooths. */
function paintActivity({ raster }: Pen, activity: Activity, { scale, toPixel }: View) {
  const [brain] = RADII;
  const context = new OffscreenCanvas(2 * brain, 2 * brain).getContext("2d");
  if (!raster || !context || !activity.volume) return;
  const image = context.createImageData(2 * brain, 2 * brain);
  const shades = Array.from({ length: SHADES }, (_, shade) => [
    ...(shadeColour(scaleOf(activity), shade).match(/\d+/g) ?? []).map(Number),
    255,
  ]);
  for (let i = 0; i < 4 * brain * brain; i++) {
    const [x, z] = [(i % (2 * brain)) - brain + 0.5, brain - Math.floor(i / (2 * brain)) - 0.5];
    const shade = Math.floor(SHADES * levelAt(activity.volume, [x, 0, z]));
    image.data.set(shades[Math.min(shade, SHADES - 1)] ?? [], 4 * i);
  }
  context.putImageData(image, 0, 0);
  raster.context.save();
  raster.context.clip(new Path2D(circle(...toPixel(0, 0), brain * scale)));
  const side = 2 * brain * scale;
  raster.context.drawImage(context.canvas, ...toPixel(-brain, brain), side, side);
  raster.context.restore();
}

function drawElectrodes(pen: Pen, { electrodes = [] }: SliceScene, view: View, theme: Theme) {
  const near = electrodes.filter(({ direction: [, y, z] }) => Math.abs(y) < NEAR_PLANE && z > -0.1);
  const lettering = { colour: theme.muted, size: 11, align: "middle" } as const;
  for (const { label, direction } of near) {
    const angle = Math.atan2(direction[0], direction[2]);
    pen.path(circle(...view.polar(SCALP + 1.6, angle), 1.6 * view.scale), { fill: theme.ink });
    const [x, y] = view.polar(SCALP + 3 + 9 / view.scale, angle);
    if (/^[CT][z\d]$/.test(label) && near.length < 12) pen.text(label, x, y + 4, lettering);
  }
}

function drawSource(pen: Pen, source: Source, view: View, ink: string, paper: string) {
  const [[x, y], [tipX, tipY]] = [view.toPixel(source.x, source.z), view.tipOf(source)];
  const back = Math.atan2(y - tipY, x - tipX);
  const barb = (turn: number) =>
    point(tipX + 9 * Math.cos(back + turn), tipY + 9 * Math.sin(back + turn));
  const arrow = `${line(x, y, tipX, tipY)}L${barb(0.38)}L${barb(-0.38)}L${point(tipX, tipY)}`;
  pen.path(arrow, { stroke: paper, width: 4, opacity: 0.8 });
  pen.path(arrow, { stroke: ink, fill: ink, width: 1.8 });
}

function drawFound(pen: Pen, { found = [] }: SliceScene, view: View, theme: Theme, ink: string) {
  for (const { places, shape, series } of found) {
    const outlines = places.map(([across, , up]) => {
      const [x, y] = view.toPixel(across, up);
      if (shape === "ring") return circle(x, y, MARK + 2);
      return [MARK, -MARK].map((down) => line(x - MARK, y - down, x + MARK, y + down)).join("");
    });
    const stroke = series === undefined ? ink : theme.series[series];
    pen.path(outlines.join(""), { stroke, width: 2.2 });
  }
}

export function drawSlice(pen: Pen, scene: SliceScene, size: Size, theme: Theme): void {
  const view = sliceView(size);
  const { head = "four-shell", along, activity, sources } = scene;
  const isHalf = head === "half-sphere";
  const [middle, floor] = view.toPixel(0, isHalf ? 0 : VIEW.bottom);
  const draw = () => {
    drawTissues(pen, scene, view, theme);
    if (activity) paintActivity(pen, activity, view);
    if (along) paintArc(pen, along.cortex, [RADII[0] - 5, RADII[0]], view);
    if (along) paintArc(pen, along.scalp, [RADII[2], SCALP - 0.3], view);
  };
  pen.within({ x: 0, y: 0, width: size.width, height: floor }, draw, true);
  const reach = SCALP * view.scale;
  if (isHalf) pen.path(rectangle(middle - reach, floor, 2 * reach, 1.2), { fill: theme.ink });
  if (head === "four-shell" && !activity) nameTissues(pen, view, theme);
  drawElectrodes(pen, scene, view, theme);
  const [ink, paper] = activity ? [MAP_INK, "#fff"] : [theme.ink, theme.paper];
  for (const source of sources) drawSource(pen, source, view, ink, paper);
  drawFound(pen, scene, view, theme, ink);
  const lettering = { colour: theme.muted, size: 12, bold: true, align: "middle" } as const;
  pen.text("L", ...view.toPixel(-92, 76), lettering);
  pen.text("R", ...view.toPixel(92, 76), lettering);
}
