import { contrastPower } from "scalpfield";
import type { MapValues } from "../figure/scene.ts";
import { length, pointsOf } from "../figure/vector.ts";

/** A map's numbers while they are still linear in the data. A field has x, y, z at each point. */
export interface Reading {
  isField: boolean;
  electrodes: Float64Array;
  surface?: Float64Array;
}

/** A field's two components at each point as x, y, z. Other values are left as they are. */
export function inHeadFrame(values: Float64Array, directions?: Float64Array): Float64Array {
  if (!directions) return values;
  const vectors = new Float64Array(1.5 * values.length);
  for (let point = 0; 2 * point < values.length; point++) {
    const [theta, phi] = [values[2 * point] ?? 0, values[2 * point + 1] ?? 0];
    for (let axis = 0; axis < 3; axis++) {
      vectors[3 * point + axis] =
        theta * (directions[6 * point + axis] ?? 0) + phi * (directions[6 * point + 3 + axis] ?? 0);
    }
  }
  return vectors;
}

/** `a - b`, wherever both have values. Fields are subtracted as vectors. */
export async function subtract(a: Reading, b: Reading): Promise<Reading> {
  const minus = async (x: Float64Array, y: Float64Array) => (await contrastPower(x, y)).difference;
  return {
    isField: a.isField,
    electrodes: await minus(a.electrodes, b.electrodes),
    surface: a.surface && b.surface && (await minus(a.surface, b.surface)),
  };
}

/** A plain loop, as this runs on every vertex of every frame. */
function hasHoles(values: Float64Array): boolean {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] ?? 0;
  return !Number.isFinite(sum);
}

/** A field becomes its strength and its arrows. A surface with holes is not drawn. */
export function drawable({ isField, electrodes, surface }: Reading): MapValues {
  const sizes = (values: Float64Array) => (isField ? pointsOf(values).map(length) : values);
  const atElectrodes = { electrodes: new Float64Array(sizes(electrodes)) };
  if (!surface || hasHoles(surface)) return atElectrodes;
  const vectors = isField ? new Float32Array(surface) : undefined;
  return { ...atElectrodes, surface: new Float32Array(sizes(surface)), vectors };
}
