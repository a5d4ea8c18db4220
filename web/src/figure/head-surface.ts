import type { CapMesh } from "./cap-mesh.ts";
import { normalAt } from "./distance-field.ts";
import { onCortex, onScalp, scalp } from "./head-shape.ts";
import type { Electrode } from "./scene.ts";
import { pointsOf, type Vector } from "./vector.ts";

export interface SurfacePoint {
  position: Vector;
  normal: Vector;
}

/** The map floats this far over the skin, in mm, so that the two meshes never cross. */
const LIFT = 1;

export function scalpPoint(direction: Vector): SurfacePoint {
  const position = onScalp(direction, LIFT);
  return { position, normal: normalAt(scalp, position) };
}

const cortexField = (x: number, y: number, z: number) => {
  const radius = Math.hypot(x, y, z);
  return radius - Math.hypot(...onCortex([x / radius, y / radius, z / radius]));
};

function cortexPoint(direction: Vector): SurfacePoint {
  const position = onCortex(direction);
  return { position, normal: normalAt(cortexField, position) };
}

/** Remembers a result for as long as its argument lives. */
export function cached<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    const value = values.get(key) ?? make(key);
    values.set(key, value);
    return value;
  };
}

const outerCap = cached((cap: CapMesh) => pointsOf(cap.directions).map(scalpPoint));
const innerCap = cached((cap: CapMesh) => pointsOf(cap.directions).map(cortexPoint));

/** Where each vertex of a cap lies on the drawn head. */
export const capPoints = (cap: CapMesh, inner: boolean): SurfacePoint[] =>
  inner ? innerCap(cap) : outerCap(cap);

export const electrodePoint = cached(({ direction }: Electrode) => scalpPoint(direction));
