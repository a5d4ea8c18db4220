/** x to the right ear, y to the nose, z up. */
export type Vector = readonly [number, number, number];

export const DEGREE = Math.PI / 180;

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const length = (a: Vector): number => Math.sqrt(dot(a, a));

export const scaled = (a: Vector, factor: number): Vector => [
  a[0] * factor,
  a[1] * factor,
  a[2] * factor,
];

/** a + factor b */
export const plus = (a: Vector, b: Vector, factor = 1): Vector => [
  a[0] + factor * b[0],
  a[1] + factor * b[1],
  a[2] + factor * b[2],
];

export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export const unit = (a: Vector): Vector => scaled(a, 1 / (length(a) || 1));

export const clamp = (value: number, low: number, high: number): number =>
  Math.min(Math.max(value, low), high);

/** In radians, between unit vectors. */
export const angleBetween = (a: Vector, b: Vector): number => Math.acos(clamp(dot(a, b), -1, 1));

/** One point of a flat x, y, z list. */
export const pointAt = (list: ArrayLike<number>, index: number): Vector => [
  list[3 * index] ?? 0,
  list[3 * index + 1] ?? 0,
  list[3 * index + 2] ?? 0,
];

export const pointsOf = (list: ArrayLike<number>): Vector[] =>
  Array.from({ length: list.length / 3 }, (_, index) => pointAt(list, index));
