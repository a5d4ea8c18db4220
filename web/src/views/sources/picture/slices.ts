// Three plane sections of a head model through one point. They need no WebGL.
import type { HeadSurface } from "scalpfield";
import { formatNumber, SHADES, shadeColour, type Theme } from "../../../figure/colours.ts";
import type { Figure } from "../../../figure/figure.ts";
import { drawMarker } from "../../../figure/marker.ts";
import { line, type Pen, rectangle, type Size } from "../../../figure/pen.ts";
import { plus, pointAt, type Vector } from "../../../figure/vector.ts";
import { levelAt, scaleOf, shadeOf } from "./activity.ts";
import { type Activity, boundsOf, type ModelScene, middleOf, type Volume } from "./scene.ts";

type Axis = 0 | 1 | 2;
type Plane = (typeof PLANES)[number];

export type SliceScene = Pick<ModelScene, "head" | "activity" | "markers"> & { through: Vector };

/** From behind, from the right and from above, so that the person's left is on the left. */
const PLANES = [
  { cut: 1, across: 0, up: 2, ends: "LR" },
  { cut: 0, across: 1, up: 2, ends: "PA" },
  { cut: 2, across: 0, up: 1, ends: "LR" },
] as const;

const CAPTION_HEIGHT = 18;
/** Markers this many mm from a plane are shown in it. */
const THICKNESS = 6;

interface Segment {
  from: Vector;
  to: Vector;
  vertex: number;
}

function sectionOf({ vertices, triangles }: HeadSurface, cut: Axis, level: number): Segment[] {
  const height = (corner: number) => (vertices[3 * (triangles[corner] ?? 0) + cut] ?? 0) - level;
  const crossing = (a: number, b: number): Vector[] => {
    if (height(a) > 0 === height(b) > 0) return [];
    const [p, q] = [pointAt(vertices, triangles[a] ?? 0), pointAt(vertices, triangles[b] ?? 0)];
    return [plus(p, plus(q, p, -1), height(a) / (height(a) - height(b)))];
  };
  const segments: Segment[] = [];
  for (let i = 0; i < triangles.length; i += 3) {
    const above = height(i) > 0;
    if (above === height(i + 1) > 0 && above === height(i + 2) > 0) continue;
    const [from, to] = [...crossing(i, i + 1), ...crossing(i + 1, i + 2), ...crossing(i + 2, i)];
    if (from && to) segments.push({ from, to, vertex: triangles[i] ?? 0 });
  }
  return segments;
}

/** Between a square of pixels and the plane. */
function viewOf({ head, through }: SliceScene, { across, up }: Plane, side: number) {
  const brain = boundsOf(head.innerSkull.vertices);
  const middle = middleOf(brain);
  const scale = side / (1.3 * Math.max(...plus(brain.high, brain.low, -1)));
  const project = (point: Vector): [number, number] => [
    side / 2 + (point[across] - middle[across]) * scale,
    side / 2 - (point[up] - middle[up]) * scale,
  ];
  const pointOf = (x: number, y: number): Vector => {
    const point: [number, number, number] = [...through];
    point[across] = middle[across] + (x - side / 2) / scale;
    point[up] = middle[up] - (y - side / 2) / scale;
    return point;
  };
  const outline = (segments: Segment[]) =>
    segments.map(({ from, to }) => line(...project(from), ...project(to))).join("");
  return { side, project, pointOf, outline };
}

type View = ReturnType<typeof viewOf>;

/** Each shade is painted wherever it is reached, under the next ones, so that no seam shows. */
function paintVolume(pen: Pen, activity: Activity, volume: Volume, { side, pointOf }: View): void {
  const outlines = Array.from({ length: SHADES }, () => "");
  for (let y = 0; y < side; y++) {
    const starts: number[] = [];
    for (let x = 0; x <= side; x++) {
      const level = x < side ? levelAt(volume, pointOf(x + 0.5, y + 0.5)) : 0;
      const depth = shadeOf(activity, level) + 1;
      while (starts.length < depth) starts.push(x);
      while (starts.length > depth) {
        const start = starts.pop() ?? 0;
        outlines[starts.length] += rectangle(start, y, x - start, 1);
      }
    }
  }
  outlines.forEach((outline, shade) => {
    pen.path(outline, { fill: shadeColour(scaleOf(activity), shade) });
  });
}

function paintCortex(pen: Pen, activity: Activity, cortex: Segment[], { outline }: View): void {
  for (const segment of cortex) {
    const shade = shadeOf(activity, activity.levels[segment.vertex] ?? 0);
    if (shade < 0) continue;
    pen.path(outline([segment]), { stroke: shadeColour(scaleOf(activity), shade), width: 3 });
  }
}

function drawSlice(pen: Pen, scene: SliceScene, plane: Plane, side: number, theme: Theme): void {
  const { head, activity, markers = [], through } = scene;
  const { cut, ends } = plane;
  const view = viewOf(scene, plane, side);
  const section = (surface: HeadSurface) => sectionOf(surface, cut, through[cut]);
  const draw = () => {
    const cortex = section(head.cortex);
    if (activity?.volume) paintVolume(pen, activity, activity.volume, view);
    pen.path(view.outline(cortex), { stroke: theme.muted, width: 0.7, opacity: 0.7 });
    if (activity && !activity.volume) paintCortex(pen, activity, cortex, view);
    const skull = [...section(head.innerSkull), ...section(head.outerSkull)];
    pen.path(view.outline(skull), { stroke: theme.muted, width: 0.8 });
    pen.path(view.outline(section(head.scalp)), { stroke: theme.ink, width: 1.1 });
    for (const [k, marker] of [...markers.entries()].toReversed()) {
      const isNear = Math.abs(marker.position[cut] - through[cut]) < THICKNESS;
      if (isNear) drawMarker(pen, marker, k, theme, view.project);
    }
  };
  pen.within({ x: 0, y: 0, width: side, height: side }, draw, true);
  const lettering = { colour: theme.muted, size: 11, align: "middle" } as const;
  const place = formatNumber(Math.round(through[cut] - head.origin[cut]));
  pen.text(`${"xyz"[cut]} = ${place} mm`, side / 2, side + 12, lettering);
  pen.text(ends.charAt(0), 0.1 * side, 0.1 * side + 4, lettering);
  pen.text(ends.charAt(1), 0.9 * side, 0.1 * side + 4, lettering);
}

/** In a row, or in a column if the box is taller than it is wide. */
export function slicesFigure(scene: SliceScene, { width, height }: Size): Figure {
  const [columns, rows] = width >= height ? [3, 1] : [1, 3];
  const side = Math.floor(Math.min(width / columns, height / rows - CAPTION_HEIGHT));
  const draw: Figure["draw"] = (pen, theme) => {
    for (const [index, plane] of side > 20 ? PLANES.entries() : []) {
      const [column, row] = rows === 1 ? [index, 0] : [0, index];
      const x = Math.round(((column + 0.5) * width) / columns - side / 2);
      const y = Math.round(((row + 0.5) * height) / rows - (side + CAPTION_HEIGHT) / 2);
      pen.within({ x, y, width, height }, () => drawSlice(pen, scene, plane, side, theme));
    }
  };
  return { width, height, draw };
}
