// The marks drawn over a rendered head. They are flat, so they stay sharp at any size.
import type { Projection } from "./camera.ts";
import { colourOf, FONT, MAP_INK } from "./colours.ts";
import { capPoints, electrodePoint, type SurfacePoint, scalpPoint } from "./head-surface.ts";
import { linkStrokes } from "./links.ts";
import type { ScalpMap, Scene } from "./scene.ts";
import { clamp, dot, length, plus, pointAt, scaled, unit, type Vector } from "./vector.ts";

type Context = CanvasRenderingContext2D;

/** 1 where a surface faces the viewer, 0 at the silhouette. */
export const facing = ({ normal }: SurfacePoint, { toward }: Projection): number =>
  dot(normal, toward);

/** Electrodes on the near side, with their places on the screen. */
export function visibleElectrodes({ electrodes, map }: Scene, projection: Projection) {
  return electrodes
    .map((electrode, index) => {
      const point = electrodePoint(electrode);
      const [x, y] = projection.project(point.position);
      return { electrode, index, x, y, front: facing(point, projection) };
    })
    .filter(({ front }) => front > (map ? 0.14 : -0.12));
}

export function drawElectrodes(context: Context, scene: Scene, projection: Projection): void {
  const { map, electrodes } = scene;
  const discs = map !== undefined && !map.values.surface;
  if (!scene.show.electrodes && !discs) return;
  const size = discs ? 52 / Math.sqrt(electrodes.length + 20) : electrodes.length > 140 ? 0.9 : 1.2;
  // Among arrows, dark dots would look like more of them.
  const dotInk = map?.values.vectors ? "#fff" : MAP_INK;
  const radius = Math.max(size * projection.pixelsPerMm, 1.4);
  for (const { electrode, index, x, y } of visibleElectrodes(scene, projection)) {
    const value = map?.values.electrodes[index] ?? Number.NaN;
    const coloured = discs && Number.isFinite(value);
    context.beginPath();
    context.arc(x, y, discs && !coloured ? 2 : radius, 0, 2 * Math.PI);
    context.fillStyle = coloured ? colourOf(value, map.scale) : dotInk;
    context.strokeStyle = coloured ? MAP_INK : dotInk === MAP_INK ? "#ffffffb0" : "#1b233090";
    context.lineWidth = 1.3;
    if (coloured || !electrode.bad) {
      context.stroke();
      context.fill();
    }
    if (electrode.bad) drawCross(context, x, y);
  }
}

function strokeWithHalo(context: Context, width: number): void {
  context.lineCap = context.lineJoin = "round";
  context.strokeStyle = "#ffffff90";
  context.lineWidth = width + 1.4;
  context.stroke();
  context.strokeStyle = MAP_INK;
  context.lineWidth = width;
  context.stroke();
}

function drawCross(context: Context, x: number, y: number): void {
  context.beginPath();
  for (const slope of [-3.5, 3.5]) {
    context.moveTo(x - 3.5, y - slope);
    context.lineTo(x + 3.5, y + slope);
  }
  strokeWithHalo(context, 1.6);
}

/** The sites of the 10-20 system, which are labelled first. */
export const LANDMARK = /^(Fp[12]|F[3478z]|C[34z]|T[3-8]|P[3478z]|O[12z])$/i;

/** Labels as many electrodes as fit without touching. */
export function drawLabels(context: Context, scene: Scene, projection: Projection): void {
  const size = clamp(6.2 * projection.pixelsPerMm, 9, 13);
  context.font = `500 ${size}px ${FONT}`;
  context.textAlign = "center";
  context.lineJoin = "round";
  context.lineWidth = 2.2;
  context.strokeStyle = "#ffffffb8";
  context.fillStyle = MAP_INK;
  const rank = (site: string, front: number) => front + (LANDMARK.test(site) ? 1 : 0);
  const candidates = visibleElectrodes(scene, projection)
    .filter(({ front }) => front > 0.36 || !scene.map)
    .sort((a, b) => rank(b.electrode.site, b.front) - rank(a.electrode.site, a.front));
  // A crowded cap is hard to see through, so its other labels wait until there is room.
  const sparse = candidates.filter(({ electrode }) => LANDMARK.test(electrode.site));
  const crowded =
    scene.map &&
    (scene.electrodes.length > 34 || projection.pixelsPerMm < 0.9) &&
    scene.camera.zoom < 1.2;
  const gap = !crowded ? 2 : sparse.length > 4 ? 8 : 34;
  const taken: { x: number; y: number; half: number }[] = [];
  for (const { electrode, x, y } of crowded && sparse.length > 4 ? sparse : candidates) {
    const half = context.measureText(electrode.site).width / 2;
    const touches = taken.some(
      (box) => Math.abs(box.x - x) < box.half + half + gap && Math.abs(box.y - y) < size + gap / 2,
    );
    if (touches) continue;
    taken.push({ x, y, half });
    context.strokeText(electrode.site, x, y - size * 0.45);
    context.fillText(electrode.site, x, y - size * 0.45);
  }
}

const LONGEST_ARROW = 20;

export function drawArrows(context: Context, map: ScalpMap, projection: Projection): void {
  const { vectors } = map.values;
  if (!vectors) return;
  const points = capPoints(map.cap, false);
  context.beginPath();
  for (const index of map.cap.sparse) {
    const point = points[index];
    const vector = pointAt(vectors, index);
    const size = LONGEST_ARROW * Math.min(length(vector) / map.scale.limit, 1);
    if (!point || facing(point, projection) < 0.25 || !(size > 2.5)) continue;
    const along = unit(plus(vector, point.normal, -dot(vector, point.normal)));
    const [x0, y0] = projection.project(plus(point.position, along, -size / 2));
    const [x1, y1] = projection.project(plus(point.position, along, size / 2));
    const heading = Math.atan2(y1 - y0, x1 - x0);
    const barb = Math.min(0.45 * Math.hypot(x1 - x0, y1 - y0), 5.5);
    context.moveTo(x0, y0);
    context.lineTo(x1, y1);
    for (const turn of [-0.45, 0.45]) {
      context.moveTo(x1, y1);
      context.lineTo(x1 - barb * Math.cos(heading + turn), y1 - barb * Math.sin(heading + turn));
    }
  }
  strokeWithHalo(context, 1.1);
}

/** In mm, at an arc's middle. */
const ARC_HEIGHT = 8;

export function drawLinks(context: Context, scene: Scene, projection: Projection): void {
  const place = (direction: Vector, lift: number) => {
    const point = scalpPoint(direction);
    if (facing(point, projection) < -0.1) return undefined;
    return projection.project(plus(point.position, point.normal, ARC_HEIGHT * lift));
  };
  for (const [outline, { stroke = MAP_INK, width = 1 }] of linkStrokes(scene, place)) {
    context.strokeStyle = stroke;
    context.lineWidth = width;
    context.stroke(new Path2D(outline));
  }
}

const BETWEEN_EARS: Vector = [0, -2, -45];

/** L and R on either side of the head, or on the neck of the side that faces the viewer. */
export function drawSides(context: Context, { theme }: Scene, projection: Projection): void {
  const { toward, right, project } = projection;
  context.font = `700 ${clamp(9 * projection.pixelsPerMm, 12, 16)}px ${FONT}`;
  context.textAlign = "center";
  context.textBaseline = "middle";
  if (Math.abs(right[0]) < 0.6 && toward[2] < 0.75) {
    context.fillStyle = MAP_INK;
    context.fillText(toward[0] < 0 ? "L" : "R", ...project([Math.sign(toward[0]) * 50, -20, -130]));
  } else {
    // From above, the letters follow the ears; otherwise they stay level with each other.
    const across: Vector = toward[2] >= 0.75 ? [1, 0, 0] : scaled(right, Math.sign(right[0]));
    context.fillStyle = theme.ink;
    context.fillText("L", ...project(plus(BETWEEN_EARS, across, -112)));
    context.fillText("R", ...project(plus(BETWEEN_EARS, across, 112)));
  }
  context.textBaseline = "alphabetic";
}
