import { clamp, DEGREE, type Vector } from "./vector.ts";

export type Point = [x: number, y: number];

/** A circle on the midline of the flattened head, in radians. */
export interface Disc {
  forward: number;
  reach: number;
}

/** Azimuthal equidistant: the distance from the middle is the angle from the vertex. */
export function flatten([x, y, z]: Vector): Point {
  const stretch = Math.acos(clamp(z, -1, 1)) / (Math.hypot(x, y) || 1);
  return [x * stretch, y * stretch];
}

export const distanceFrom = (forward: number, point: Point): number =>
  Math.sqrt(point[0] ** 2 + (point[1] - forward) ** 2);

/** The smallest disc that holds the points, and all within `least` of the vertex. */
export function enclose(points: Point[], least = 0): Disc {
  let best = { forward: 0, reach: Number.POSITIVE_INFINITY };
  for (let forward = -24 * DEGREE; forward <= 24 * DEGREE; forward += DEGREE / 4) {
    let reach = least + Math.abs(forward);
    for (const point of points) reach = Math.max(reach, distanceFrom(forward, point));
    if (reach < best.reach) best = { forward, reach };
  }
  return best;
}
