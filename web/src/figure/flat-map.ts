// The nose-up map that journals use. It is all paths and text, and needs no WebGL.

import { BANDS, colourOf, MAP_INK, rangeOf, SHADES, shadeColour } from "./colours.ts";
import { type FlatProjection, flatProjection } from "./flat-projection.ts";
import { nearest, type Probe } from "./head-figure.ts";
import { isolines, rimOf } from "./isolines.ts";
import { linkStrokes } from "./links.ts";
import { LANDMARK } from "./overlay.ts";
import { circle, line, type Pen, point, type Size } from "./pen.ts";
import type { ScalpMap, Scene } from "./scene.ts";
import { clamp, length, plus, pointAt, unit } from "./vector.ts";

/** Below this radius, in pixels, a map has no room for letters. */
const SMALL = 62;
const DOUBT_STEPS = 8;

/** The circle, the nose and the ears. */
export function headOutline({ centre: [x, y], radius }: FlatProjection): string {
  const at = (across: number, up: number) => point(x + across * radius, y - up * radius);
  const nose = `M${at(-0.15, 0.989)}Q${at(-0.07, 1.05)} ${at(0, 1.14)}Q${at(0.07, 1.05)} ${at(0.15, 0.989)}`;
  const ear = (side: number) =>
    `M${at(side * 0.989, 0.15)}C${at(side * 1.07, 0.24)} ${at(side * 1.11, 0.12)} ${at(side * 1.1, -0.02)}` +
    `C${at(side * 1.1, -0.16)} ${at(side * 1.05, -0.3)} ${at(side * 0.977, -0.21)}`;
  return circle(x, y, radius) + nose + ear(-1) + ear(1);
}

function paintSurface(pen: Pen, scene: Scene, map: ScalpMap, projection: FlatProjection): void {
  const { cap, scale, values, doubt } = map;
  if (!values.surface) return;
  const places = projection.vertices(cap);
  const corners = rimOf(cap).map((i) => point(places[2 * i] ?? 0, places[2 * i + 1] ?? 0));
  const edge = `M${corners.join("L")}z`;
  const [low, high] = rangeOf(scale);
  const steps = values.surface.map((value) => (SHADES * (value - low)) / (high - low));
  const levels = isolines(cap, places, steps, SHADES + 1);
  // Each shade covers all that is at least as high, so that no seam shows between shades.
  levels.slice(0, SHADES).forEach(({ region }, shade) => {
    pen.path(shade === 0 ? edge : region, { fill: shadeColour(scale, shade) });
  });
  const width = projection.radius < SMALL ? 0.45 : 0.7;
  levels.forEach(({ contour }, shade) => {
    if (!scene.show.contours || shade % (SHADES / BANDS) !== 0) return;
    const isZero = scale.signed && shade === SHADES / 2;
    pen.path(contour, { stroke: MAP_INK, width, opacity: isZero ? 0.6 : 0.35 });
  });
  if (doubt) {
    const grades = doubt.map((share) => share * DOUBT_STEPS - 0.5);
    isolines(cap, places, grades, DOUBT_STEPS).forEach(({ region }, step) => {
      pen.path(region, { fill: "#cccccc", opacity: 1 / (DOUBT_STEPS - step) });
    });
  }
  pen.path(edge, { stroke: MAP_INK, width, opacity: 0.3 });
}

function drawArrows(pen: Pen, { cap, scale, values }: ScalpMap, flat: FlatProjection): void {
  const { vectors } = values;
  if (!vectors) return;
  const arrows = cap.sparse.map((index) => {
    const [direction, vector] = [pointAt(cap.directions, index), pointAt(vectors, index)];
    const half = 0.065 * flat.radius * Math.min(length(vector) / scale.limit, 1);
    if (!(half > Math.max(0.008 * flat.radius, 1))) return "";
    const [x, y] = flat.project(direction);
    const [aheadX, aheadY] = flat.project(unit(plus(direction, unit(vector), 0.01)));
    const heading = Math.atan2(aheadY - y, aheadX - x);
    const [tipX, tipY] = [x + half * Math.cos(heading), y + half * Math.sin(heading)];
    const size = Math.min(0.8 * half, 5);
    const barb = (turn: number) =>
      point(tipX - size * Math.cos(heading + turn), tipY - size * Math.sin(heading + turn));
    const shaft = line(2 * x - tipX, 2 * y - tipY, tipX, tipY);
    return `${shaft}M${barb(-0.45)}L${point(tipX, tipY)}L${barb(0.45)}`;
  });
  pen.path(arrows.join(""), { stroke: MAP_INK, width: flat.radius < SMALL ? 0.5 : 0.9 });
}

const placed = ({ electrodes }: Scene, { project }: FlatProjection) =>
  electrodes.map((electrode, index) => {
    const [x, y] = project(electrode.direction);
    return { electrode, index, x, y };
  });

function drawElectrodes(pen: Pen, scene: Scene, projection: FlatProjection): void {
  const { map, electrodes } = scene;
  const discs = map !== undefined && !map.values.surface;
  if (!scene.show.electrodes && !discs) return;
  const dot = clamp(projection.radius / (electrodes.length > 140 ? 130 : 85), 0.5, 2);
  const disc = (0.62 * projection.radius) / Math.sqrt(electrodes.length + 12);
  let [dots, crosses] = ["", ""];
  for (const { electrode, index, x, y } of placed(scene, projection)) {
    const value = map?.values.electrodes[index] ?? Number.NaN;
    const arm = 1 + 1.4 * dot;
    if (discs && Number.isFinite(value)) {
      const fill = colourOf(value, map.scale);
      pen.path(circle(x, y, disc), { fill, stroke: MAP_INK, width: 0.5 });
    } else if (!electrode.bad) dots += circle(x, y, dot);
    if (!electrode.bad) continue;
    crosses += line(x - arm, y - arm, x + arm, y + arm) + line(x - arm, y + arm, x + arm, y - arm);
  }
  // Among arrows, dark dots would look like more of them.
  pen.path(
    dots,
    map?.values.vectors ? { fill: "#fff", stroke: MAP_INK, width: 0.4 } : { fill: MAP_INK },
  );
  pen.path(crosses, { stroke: MAP_INK, width: 0.8 * dot });
}

/** Labels as many electrodes as fit; on a crowded map, the 10-20 sites. */
function drawLabels(pen: Pen, scene: Scene, projection: FlatProjection): void {
  const size = clamp(projection.radius / 14, 7.5, 11.5);
  const all = placed(scene, projection);
  const landmarks = all.filter(({ electrode }) => LANDMARK.test(electrode.site));
  const isCrowded = projection.radius / Math.sqrt(all.length) < 23;
  const others = isCrowded && landmarks.length > 4 ? [] : all;
  const gap = isCrowded && landmarks.length <= 4 ? 16 : 1;
  const lettering = { colour: MAP_INK, halo: true, size, align: "middle" } as const;
  const taken: { x: number; y: number; half: number }[] = [];
  for (const { electrode, x, y } of [...landmarks, ...others]) {
    const half = pen.measure(electrode.site, size) / 2;
    const touches = taken.some(
      (box) => Math.abs(box.x - x) < box.half + half + gap && Math.abs(box.y - y) < size + gap / 2,
    );
    if (touches) continue;
    taken.push({ x, y, half });
    pen.text(electrode.site, x, y - 0.42 * size, lettering);
  }
}

export function drawFlatMap(pen: Pen, scene: Scene, size: Size): void {
  const projection = flatProjection(scene, size);
  const { centre, radius } = projection;
  const { map, theme } = scene;
  pen.path(circle(...centre, radius), { fill: theme.bare });
  if (map) {
    paintSurface(pen, scene, map, projection);
    drawArrows(pen, map, projection);
  }
  pen.path(headOutline(projection), { stroke: theme.ink, width: clamp(radius / 70, 0.9, 1.8) });
  for (const [outline, paint] of linkStrokes(scene, projection.project)) pen.path(outline, paint);
  drawElectrodes(pen, scene, projection);
  if (radius < SMALL) return;
  if (scene.show.labels) drawLabels(pen, scene, projection);
  const lettering = { colour: theme.muted, size: clamp(radius / 9, 10, 14), bold: true };
  for (const [letter, side] of [
    ["L", -1],
    ["R", 1],
  ] as const) {
    const [x, y] = [centre[0] + side * 0.9 * radius, centre[1] - 0.76 * radius];
    pen.text(letter, x, y, { ...lettering, align: "middle" });
  }
}

/** What lies under a pointer: an electrode, or else the map's nearest vertex. */
export function probeFlatMap(
  scene: Scene,
  size: Size,
  pointer: [number, number],
): Probe | undefined {
  const projection = flatProjection(scene, size);
  const { map } = scene;
  const hit = nearest(placed(scene, projection), pointer, 7);
  if (hit) return { electrode: hit.electrode, value: map?.values.electrodes[hit.index] };
  if (!map?.values.surface) return undefined;
  const places = projection.vertices(map.cap);
  const vertices = Array.from(map.values.surface, (value, i) => ({
    value,
    x: places[2 * i] ?? 0,
    y: places[2 * i + 1] ?? 0,
  }));
  const vertex = nearest(vertices, pointer, projection.radius / 30);
  return vertex && { value: vertex.value };
}
