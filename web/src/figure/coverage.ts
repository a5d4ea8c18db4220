import { distanceFrom, enclose, flatten } from "./flatten.ts";
import type { Vector } from "./vector.ts";
import { angleBetween, clamp, cross, DEGREE, dot, length, plus, scaled, unit } from "./vector.ts";

/** The part of the sphere that electrodes cover, as seen from its middle. */
export interface Coverage {
  /** The direction at `angle` from the middle, on a `bearing`; both in radians. */
  direction(angle: number, bearing: number): Vector;
  /** The angle from the middle to the edge. */
  reach(bearing: number): number;
}

const BEARINGS = 120;
const MARGIN = 7 * DEGREE;
/** A cap that reaches this far on every side is rounded out, by at most `BULGE`. */
const WHOLE_HEAD = 60 * DEGREE;
const BULGE = 14 * DEGREE;
const FOREHEAD = Math.sin(10 * DEGREE);
/** The face is coloured only this close to an electrode. */
const FACE_GAP = Math.cos(9 * DEGREE);

const isOnFace = ([x, y, z]: Vector) => y > 0.6 * Math.abs(x) && z < -0.17;
const bearingOf = (index: number) => (2 * Math.PI * index) / BEARINGS;

/** The typical angle between neighbours. */
export function spacingOf(electrodes: readonly Vector[]): number {
  const nearest = electrodes
    .map((a) => Math.min(...electrodes.map((b) => (a === b ? Math.PI : angleBetween(a, b)))))
    .sort((a, b) => a - b);
  return nearest[Math.floor(nearest.length * 0.75)] ?? Math.PI;
}

/** On each bearing, the distance to the points' convex hull, grown by the margin. */
function hullReach(points: readonly (readonly [number, number])[]): number[] {
  const supports = Array.from({ length: BEARINGS }, (_, index) => {
    const [cos, sin] = [Math.cos(bearingOf(index)), Math.sin(bearingOf(index))];
    return Math.max(0, ...points.map(([u, v]) => u * cos + v * sin)) + MARGIN;
  });
  return supports.map((_, index) =>
    Math.min(
      ...supports.map(
        (support, other) => support / Math.max(Math.cos(bearingOf(index - other)), 0),
      ),
    ),
  );
}

/** Rounds an outline off, without cutting in past `floor` or filling a deep notch. */
function rounded(outline: number[], floor: number[]): number[] {
  let smooth = outline;
  for (let pass = 0; pass < 70; pass++) {
    smooth = smooth.map((value, i, all) => {
      const mean = ((all.at(i - 1) ?? 0) + value + (all[(i + 1) % BEARINGS] ?? 0)) / 3;
      const ceiling = (outline[i] ?? 0) + MARGIN;
      return pass < 62 ? Math.max(Math.min(mean, ceiling), floor[i] ?? 0) : mean;
    });
  }
  return smooth;
}

function lobeReach(electrode: { angle: number; bearing: number }, bearing: number): number {
  const aside = 2 * Math.sin((bearing - electrode.bearing) / 2);
  return electrode.angle + 0.4 * MARGIN - aside ** 2 / (2 * MARGIN);
}

/** The electrodes' hull with a small margin, rounded out, and drawn back from wide gaps and from the face. */
export function coverageOf(electrodes: readonly Vector[]): Coverage {
  const sum = electrodes.reduce((total, electrode) => plus(total, electrode), [0, 0, 1e-6]);
  // A headband's electrodes average out to the face, though they are worn on the forehead.
  const mean = unit(sum);
  const middle = mean[1] > 0 && mean[2] < FOREHEAD ? unit([mean[0], mean[1], FOREHEAD]) : mean;
  const side = cross([0, 1, 0], middle);
  const east = length(side) > 0.1 ? unit(side) : unit(cross([0, 0, 1], middle));
  const north = cross(middle, east);
  const direction = (angle: number, bearing: number) => {
    const outward = plus(scaled(east, Math.cos(bearing)), north, Math.sin(bearing));
    return plus(scaled(middle, Math.cos(angle)), outward, Math.sin(angle));
  };
  const polar = electrodes.map((electrode) => ({
    angle: angleBetween(electrode, middle),
    bearing: Math.atan2(dot(electrode, north), dot(electrode, east)),
  }));
  const widestGap = Math.cos(Math.max(1.1 * spacingOf(electrodes), 24 * DEGREE));
  const hulls = hullReach(
    polar.map(({ angle, bearing }) => [angle * Math.cos(bearing), angle * Math.sin(bearing)]),
  );
  const bulge = Math.min(...hulls) > WHOLE_HEAD ? BULGE : 0;
  const disc = enclose(electrodes.map(flatten));
  const isInDisc = (point: Vector) =>
    distanceFrom(disc.forward, flatten(point)) <= disc.reach + MARGIN;
  const isNear = (point: Vector) =>
    electrodes.some((other) => dot(point, other) > (isOnFace(point) ? FACE_GAP : widestGap));
  const outline = hulls.map((hull, index) => {
    const isCovered = (angle: number) => {
      const point = direction(angle, bearingOf(index));
      return (angle <= hull || isInDisc(point)) && isNear(point);
    };
    let angle = Math.min(hull + bulge, 160 * DEGREE);
    while (angle > MARGIN && !isCovered(angle)) angle -= DEGREE / 2;
    return angle;
  });
  const floor = outline.map((_, index) => {
    const ahead = polar.filter(({ bearing }) => Math.cos(bearing - bearingOf(index)) > 0.997);
    return Math.max(0, ...ahead.map(({ angle }) => angle)) + 0.6 * MARGIN;
  });
  // Where rounding cut off a lone electrode, as on a cheek, a lobe reaches out to it.
  const edge = rounded(outline, floor).map((angle, index) =>
    Math.max(angle, ...polar.map((electrode) => lobeReach(electrode, bearingOf(index)))),
  );
  const reach = (bearing: number) => {
    const place = (bearing / (2 * Math.PI)) * BEARINGS;
    const [before = 0, after = 0] = [0, 1].map((n) => edge[(Math.floor(place) + n) % BEARINGS]);
    return clamp(before + (after - before) * (place % 1), 0, Math.PI);
  };
  return { direction, reach };
}
