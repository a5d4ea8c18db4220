import type { CapMesh } from "./cap-mesh.ts";
import { enclose, flatten, type Point } from "./flatten.ts";
import { cached } from "./head-surface.ts";
import type { Size } from "./pen.ts";
import type { Electrode, Scene } from "./scene.ts";
import { DEGREE, pointsOf, type Vector } from "./vector.ts";

/** The head from above, nose up and left on the left, in a box of CSS pixels. */
export interface FlatProjection {
  centre: Point;
  /** Of the head's outline. */
  radius: number;
  project(direction: Vector): Point;
  /** x and y of each vertex. */
  vertices(cap: CapMesh): Float32Array;
}

/** The outline is never drawn above this angle from the vertex, however small the cap. */
const LEAST_REACH = 80 * DEGREE;

const justOutside = ({ direction }: Electrode) => flatten(direction).map((n) => 1.04 * n) as Point;

const flatVertices = cached((cap: CapMesh) => pointsOf(cap.directions).map(flatten));

export function flatProjection(
  { electrodes, map }: Pick<Scene, "electrodes" | "map">,
  { width, height }: Size,
): FlatProjection {
  const rim = map ? flatVertices(map.cap).filter((_, i) => map.cap.inset[i] === 0) : [];
  const { forward, reach } = enclose([...rim, ...electrodes.map(justOutside)], LEAST_REACH);
  const radius = Math.max(Math.min((width - 4) / 2.26, (height - 4) / 2.18), 1);
  const centre: Point = [width / 2, height / 2 + 0.06 * radius];
  const across = (x: number) => centre[0] + (x * radius) / reach;
  const down = (y: number) => centre[1] - ((y - forward) * radius) / reach;
  const project = (direction: Vector): Point => {
    const [x, y] = flatten(direction);
    return [across(x), down(y)];
  };
  const vertices = (cap: CapMesh) => {
    const places = new Float32Array(2 * cap.inset.length);
    flatVertices(cap).forEach((flat, i) => {
      places[2 * i] = across(flat[0]);
      places[2 * i + 1] = down(flat[1]);
    });
    return places;
  };
  return { centre, radius, project, vertices };
}
