import { clamp, DEGREE, dot, plus, unit, type Vector } from "./vector.ts";

/** Roughly the distance to a surface, in mm; negative inside. */
export type Field = (x: number, y: number, z: number) => number;

/** `tilt` turns it about the x axis, in degrees: a positive tilt lifts the front. */
export function ellipsoid([cx, cy, cz]: Vector, [a, b, c]: Vector, tilt = 0): Field {
  const [cos, sin] = [Math.cos(tilt * DEGREE), Math.sin(tilt * DEGREE)];
  const [ia, ib, ic] = [1 / (a * a), 1 / (b * b), 1 / (c * c)];
  return (x, y, z) => {
    const u = (x - cx) ** 2 * ia;
    const v = ((y - cy) * cos + (z - cz) * sin) ** 2 * ib;
    const w = ((z - cz) * cos - (y - cy) * sin) ** 2 * ic;
    const level = Math.sqrt(u + v + w) + 1e-9;
    return (level * (level - 1)) / (Math.sqrt(u * ia + v * ib + w * ic) + 1e-12);
  };
}

/** A rod with round ends, whose radius changes evenly along it. */
export function rod(from: Vector, fromRadius: number, to: Vector, toRadius: number): Field {
  const [fx, fy, fz] = from;
  const axis = plus(to, from, -1);
  const [ax, ay, az] = axis;
  const inverse = 1 / dot(axis, axis);
  return (x, y, z) => {
    const t = clamp(((x - fx) * ax + (y - fy) * ay + (z - fz) * az) * inverse, 0, 1);
    const square = (x - fx - t * ax) ** 2 + (y - fy - t * ay) ** 2 + (z - fz - t * az) ** 2;
    return Math.sqrt(square) - fromRadius - t * (toRadius - fromRadius);
  };
}

/** The union of two solids, with a fillet about `width` mm wide. */
export function join(a: number, b: number, width: number): number {
  const overlap = Math.max(width - Math.abs(a - b), 0) / width;
  return Math.min(a, b) - (overlap ** 3 * width) / 6;
}

/** Solid `a` without solid `b`. */
export const carve = (a: number, b: number, width: number): number => -join(-a, b, width);

export function normalAt(field: Field, [x, y, z]: Vector): Vector {
  const h = 0.6;
  return unit([
    field(x + h, y, z) - field(x - h, y, z),
    field(x, y + h, z) - field(x, y - h, z),
    field(x, y, z + h) - field(x, y, z - h),
  ]);
}
