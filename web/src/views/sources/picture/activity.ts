// A beamformer's index as something to paint.
import { rampColour, type Scale, SHADES } from "../../../figure/colours.ts";
import { plus, pointAt, type Vector } from "../../../figure/vector.ts";
import { type Activity, boundsOf, type Volume } from "./scene.ts";

export const activityColour = (fraction: number): string => rampColour(false, fraction, true);

export function scaleOf({ least, greatest, threshold }: Activity): Scale {
  const low = least + threshold * (greatest - least);
  return { low, limit: greatest, signed: false, warm: true };
}

function spacingOf(points: Float64Array, low: Vector): number {
  let spacing = Number.POSITIVE_INFINITY;
  points.forEach((value, i) => {
    const offset = value - (low[i % 3] ?? 0);
    if (offset > 1e-3) spacing = Math.min(spacing, offset);
  });
  return Number.isFinite(spacing) ? spacing : 1;
}

function volumeOf(points: Float64Array, values: Float32Array): Volume {
  const { low, high } = boundsOf(points);
  const spacing = spacingOf(points, low);
  const corner = plus(low, [1, 1, 1], -spacing);
  const cellOf = (point: Vector) => plus(point, corner, -1).map((mm) => Math.round(mm / spacing));
  const [nx = 0, ny = 0, nz = 0] = cellOf(high).map((last) => last + 2);
  const levels = new Float32Array(nx * ny * nz);
  values.forEach((value, i) => {
    const [x = 0, y = 0, z = 0] = cellOf(pointAt(points, i));
    levels[(z * ny + y) * nx + x] = value;
  });
  return { corner, spacing, counts: [nx, ny, nz], levels };
}

export function activityOf(
  { points, index }: { points: Float64Array; index: Float64Array },
  onCortex: boolean,
): Omit<Activity, "threshold"> {
  const finite = index.filter(Number.isFinite);
  const least = finite.reduce((a, b) => Math.min(a, b), finite[0] ?? 0);
  const greatest = finite.reduce((a, b) => Math.max(a, b), least);
  const levels = Float32Array.from(index, (value) => (value - least) / (greatest - least) || 0);
  return { levels, least, greatest, volume: onCortex ? undefined : volumeOf(points, levels) };
}

/** Interpolated between the eight cells around the point. */
export function levelAt({ corner, spacing, counts, levels }: Volume, point: Vector): number {
  const [nx, ny, nz] = counts;
  const [x = 0, y = 0, z = 0] = plus(point, corner, -1).map((mm) => mm / spacing);
  if (Math.min(x, y, z) < 0 || x >= nx - 1 || y >= ny - 1 || z >= nz - 1) return 0;
  const first = (Math.floor(z) * ny + Math.floor(y)) * nx + Math.floor(x);
  const mix = (a = 0, b = 0, place = 0) => a + (b - a) * (place % 1);
  const row = (at: number) => mix(levels[at], levels[at + 1], x);
  const layer = (at: number) => mix(row(at), row(at + nx), y);
  return mix(layer(first), layer(first + nx * ny), z);
}

/** The step of the colour bar, or -1 below the threshold. */
export function shadeOf({ threshold }: Activity, level: number): number {
  if (level <= threshold) return -1;
  return Math.min(Math.floor((SHADES * (level - threshold)) / (1 - threshold)), SHADES - 1);
}
