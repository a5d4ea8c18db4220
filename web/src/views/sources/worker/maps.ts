// Turns a result's patterns into maps to draw.
import {
  applyOperator,
  buildOperator,
  type Operator,
  type Placement,
  type SourceView,
} from "scalpfield";
import { hasValuesBetween, placesOf } from "../../../engine/layer.ts";
import { type Layout, layOut, verticesOf } from "../../../engine/layout.ts";
import type { MapValues } from "../../../figure/scene.ts";

export interface MapSet {
  record: Operator["record"];
  unit: string;
  signed: boolean;
  maps: MapValues[];
}

/** A field has two outputs at each place, and is drawn as their length. */
const sizesOf = ({ directions }: Operator, values: Float64Array) =>
  directions
    ? Float64Array.from({ length: values.length / 2 }, (_, i) =>
        Math.hypot(...values.subarray(2 * i, 2 * i + 2)),
      )
    : values;

/** Each pattern, one value for each input, through the operator. */
async function through(operator: Operator, patterns: Float64Array[]): Promise<Float64Array[]> {
  const byInput = operator.inputs.map((_, input) => patterns.map((row) => row[input] ?? 0));
  const byOutput = await applyOperator(operator, byInput);
  return patterns.map((_, k) =>
    sizesOf(
      operator,
      Float64Array.from(byOutput, (output) => output[k] ?? 0),
    ),
  );
}

export const layoutOf = (placement: Placement, { operatorSettings }: SourceView): Promise<Layout> =>
  layOut(placement, operatorSettings.addReference);

export async function mapsOf(
  placement: Placement,
  layout: Layout,
  { operator, operatorSettings }: SourceView,
  patterns: Float64Array[],
): Promise<MapSet> {
  const atElectrodes = await buildOperator(placement, operatorSettings);
  const points = verticesOf(layout, placement);
  const surfaces = hasValuesBetween(atElectrodes)
    ? await through(await buildOperator(placement, operatorSettings, { points }), patterns)
    : [];
  const places = placesOf(atElectrodes, layout.electrodes);
  const maps = (await through(atElectrodes, patterns)).map((values, k) => ({
    electrodes: Float64Array.from(places, (place) => values[place] ?? Number.NaN),
    surface: surfaces[k] && Float32Array.from(surfaces[k]),
  }));
  return { record: operator.record, unit: operator.unit, signed: !operator.directions, maps };
}
