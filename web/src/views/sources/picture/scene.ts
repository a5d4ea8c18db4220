import type { Head } from "scalpfield";
import { type Camera, projectionOf } from "../../../figure/camera.ts";
import type { Scale } from "../../../figure/colours.ts";
import type { Marker } from "../../../figure/marker.ts";
import { dot, plus, type Vector } from "../../../figure/vector.ts";

export type DrawnHead = Omit<Head, "solution">;

/** The scan's grid with an empty cell all round. Cells outside the brain hold 0. */
export interface Volume {
  /** The middle of the first cell. */
  corner: Vector;
  spacing: number;
  counts: Vector;
  /** x runs fastest. */
  levels: Float32Array;
}

export interface Activity {
  /** The index at each source point, from 0 at its least to 1 at its greatest. */
  levels: Float32Array;
  /** Absent if the points are the cortex's vertices. */
  volume?: Volume;
  least: number;
  greatest: number;
  /** Lower levels are left unpainted. */
  threshold: number;
}

export interface ScalpPaint {
  points: Float64Array;
  triangles: Uint32Array;
  inset: Float32Array;
  values: Float32Array;
  scale: Scale;
  unit: string;
}

/** All that a picture of a head model shows, as plain values. */
export interface ModelScene {
  head: DrawnHead;
  camera: Camera;
  markers?: Marker[];
  activity?: Activity;
  /** Makes the scalp opaque. */
  paint?: ScalpPaint;
  /** Also draws the skull and the fiducials, and makes the electrodes stand out. */
  anatomy?: boolean;
  /** The electrodes that took no part, which are drawn hollow. */
  unused?: readonly string[];
}

export interface Bounds {
  low: Vector;
  high: Vector;
}

const known = new WeakMap<object, Bounds>();

export function boundsOf(points: Float64Array): Bounds {
  const extreme = (pick: typeof Math.min, axis: number) => {
    let value = points[axis] ?? 0;
    for (let i = axis; i < points.length; i += 3) value = pick(value, points[i] ?? 0);
    return value;
  };
  const corner = (pick: typeof Math.min): Vector => [
    extreme(pick, 0),
    extreme(pick, 1),
    extreme(pick, 2),
  ];
  const bounds = known.get(points) ?? { low: corner(Math.min), high: corner(Math.max) };
  known.set(points, bounds);
  return bounds;
}

export const middleOf = ({ low, high }: Bounds): Vector => plus(low, plus(high, low, -1), 0.5);

/** A parallel projection that fits this head, whatever its size and frame, into a box of pixels. */
export function frameHead({ head, camera }: ModelScene, width: number, height: number) {
  const { right, up, toward } = projectionOf(camera, width, height);
  const [scalp, brain] = [boundsOf(head.scalp.vertices), boundsOf(head.innerSkull.vertices)];
  const [across, along, tall] = plus(scalp.high, scalp.low, -1);
  // A long neck may run out of the picture.
  const size = Math.max(across, along, Math.min(tall, 1.15 * along));
  const [x, y] = middleOf(scalp);
  const whole: Vector = [x, y, scalp.high[2] - Math.min(tall, size) / 2];
  const inward = 1 - 1 / Math.max(camera.zoom, 1) ** 3;
  const target = plus(whole, plus(middleOf(brain), whole, -1), inward);
  const pixelsPerMm = (camera.zoom * Math.min(width / 1.24, height / 1.16)) / size;
  const project = (point: Vector): [number, number] => {
    const offset = plus(point, target, -1);
    return [
      width / 2 + dot(offset, right) * pixelsPerMm,
      height / 2 - dot(offset, up) * pixelsPerMm,
    ];
  };
  return { width, height, target, right, up, toward, pixelsPerMm, project, size };
}

export type Frame = ReturnType<typeof frameHead>;
