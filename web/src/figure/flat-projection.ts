import { enclose, flatten, type Point } from "./flatten.ts";
import { rimOf } from "./isolines.ts";
import type { Size } from "./pen.ts";
import type { Electrode, Scene } from "./scene.ts";
import { DEGREE, pointAt, pointsOf, type Vector } from "./vector.ts";

/** The head from above, nose up and left on the left, in a box of CSS pixels. */
export interface FlatProjection {
  centre: Point;
  /** Of the head's outline. */
  radius: number;
  project(direction: Vector): Point;
}

/** The outline is never drawn above this angle from the vertex, however small the cap. */
const LEAST_REACH = 80 * DEGREE;

const justOutside = ({ direction }: Electrode) => flatten(direction).map((n) => 1.04 * n) as Point;

export function flatProjection(
  { electrodes, map }: Pick<Scene, "electrodes" | "map">,
  { width, height }: Size,
): FlatProjection {
  const rim = map ? rimOf(map.cap).map((i) => flatten(pointAt(map.cap.directions, i))) : [];
  const { forward, reach } = enclose([...rim, ...electrodes.map(justOutside)], LEAST_REACH);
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
