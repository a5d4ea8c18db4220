import type { Size } from "./pen.ts";
import type { Electrode, Scene } from "./scene.ts";
import { rimOf } from "./isolines.ts";
import { clamp, DEGREE, pointAt, pointsOf, type Vector } from "./vector.ts";

export type Point = [x: number, y: number];

/** The head from above, nose up and left on the left, in a box of CSS pixels. */
export interface FlatProjection {
  centre: Point;
  /** Of the head's outline. */
  radius: number;
  project(direction: Vector): Point;
}

/** Azimuthal equidistant: the distance from the middle is the angle from the vertex. */
function flatten([x, y, z]: Vector): Point {
  const stretch = Math.acos(clamp(z, -1, 1)) / (Math.hypot(x, y) || 1);
  return [x * stretch, y * stretch];
}

/** The outline is never drawn above this angle from the vertex, however small the cap. */
const LEAST_REACH = 88 * DEGREE;

/** The smallest circle on the midline that holds the points and the upper half of the head. */
function enclose(points: Point[]): { forward: number; reach: number } {
  let best = { forward: 0, reach: Number.POSITIVE_INFINITY };
  for (let forward = -0.4; forward <= 0.4; forward += 0.005) {
    let reach = LEAST_REACH + Math.abs(forward);
    for (const [x, y] of points) reach = Math.max(reach, Math.sqrt(x * x + (y - forward) ** 2));
    if (reach < best.reach) best = { forward, reach };
  }
  return best;
}

const justOutside = ({ direction }: Electrode) => flatten(direction).map((n) => 1.04 * n) as Point;

export function flatProjection(
  { electrodes, map }: Pick<Scene, "electrodes" | "map">,
  { width, height }: Size,
): FlatProjection {
  const rim = map ? rimOf(map.cap).map((i) => flatten(pointAt(map.cap.directions, i))) : [];
  const { forward, reach } = enclose([...rim, ...electrodes.map(justOutside)]);
  const radius = Math.max(Math.min((width - 4) / 2.26, (height - 4) / 2.18), 1);
  const centre: Point = [width / 2, height / 2 + 0.06 * radius];
  const project = (direction: Vector): Point => {
    const [x, y] = flatten(direction);
    return [centre[0] + (x * radius) / reach, centre[1] - ((y - forward) * radius) / reach];
  };
  return { centre, radius, project };
}

/** x and y of each direction in a flat list. */
export const projectAll = ({ project }: FlatProjection, directions: Float32Array): Float32Array =>
  Float32Array.from(pointsOf(directions).flatMap(project));
