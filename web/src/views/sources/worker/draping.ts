// Lays the cap's mesh on any scalp, so that a map is as fine on 642 vertices as on a million.
import {
  cross,
  dot,
  length,
  plus,
  pointAt,
  pointsOf,
  unit,
  type Vector,
} from "../../../figure/vector.ts";

interface Surface {
  vertices: ArrayLike<number>;
  triangles: ArrayLike<number>;
}

/** Cells along each axis of the cube around the unit sphere. */
const CELLS = 32;
const cellOf = (value: number) =>
  Math.min(Math.max(Math.floor(((value + 1) * CELLS) / 2), 0), CELLS - 1);

/** Finds the directions that may lie within a triangle of directions. */
function indexOf(directions: Vector[]): (corners: Vector[]) => number[] {
  const cells = Array.from({ length: CELLS ** 3 }, (): number[] => []);
  directions.forEach(([x, y, z], i) => {
    cells[(cellOf(x) * CELLS + cellOf(y)) * CELLS + cellOf(z)]?.push(i);
  });
  return (corners) => {
    const sides = corners.map((corner, i) => length(plus(corner, corners.at(i - 1) ?? corner, -1)));
    const bulge = Math.max(...sides) ** 2 / 2;
    const range = (axis: number) => {
      const values = corners.map((corner) => corner[axis] ?? 0);
      return [cellOf(Math.min(...values) - bulge), cellOf(Math.max(...values) + bulge)] as const;
    };
    const [[x0, x1], [y0, y1], [z0, z1]] = [range(0), range(1), range(2)];
    const found: number[] = [];
    for (let x = x0; x <= x1; x++) {
      for (let y = y0; y <= y1; y++) {
        for (let z = z0; z <= z1; z++) found.push(...(cells[(x * CELLS + y) * CELLS + z] ?? []));
      }
    }
    return found;
  };
}

/** Where the ray from `centre` in each direction first leaves the surface, as x, y, z triples. */
export function drape(rays: ArrayLike<number>, centre: Vector, surface: Surface): Float64Array {
  const directions = pointsOf(rays);
  const near = indexOf(directions);
  const reach = new Float64Array(directions.length).fill(Number.POSITIVE_INFINITY);
  const corner = (i: number) =>
    plus(pointAt(surface.vertices, surface.triangles[i] ?? 0), centre, -1);
  for (let first = 0; first < surface.triangles.length; first += 3) {
    const [a, b, c] = [corner(first), corner(first + 1), corner(first + 2)];
    const walls = [cross(a, b), cross(b, c), cross(c, a)];
    const normal = walls.reduce((sum, wall) => plus(sum, wall));
    const height = dot(normal, a);
    if (height <= 0) continue;
    for (const i of near([a, b, c].map(unit))) {
      const direction = directions[i] as Vector;
      if (walls.some((wall) => dot(wall, direction) < -1e-6)) continue;
      reach[i] = Math.min(reach[i] ?? 0, height / dot(normal, direction));
    }
  }
  return Float64Array.from(
    directions.flatMap((direction, i) => plus(centre, direction, reach[i] ?? 0)),
  );
}
