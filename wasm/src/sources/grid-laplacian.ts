import { loadWholeCore } from "../core.ts";
import type { Placement } from "../geometry/index.ts";
import { placedCap } from "../operators/channels.ts";
import { buildOperator, type Operator } from "../operators/index.ts";
import { coreRequest } from "../operators/request.ts";
import type { OperatorSettings } from "../settings/operator.ts";

/** @internal Stands in for the grid Laplacian where a spline is needed: to fill gaps, and to draw. */
export const gridStandIn = { method: "spherical", order: 3, lambda: 1e-5 } as const;

/**
 * The CSD of Murzin et al. (2013): differences over 4 nodes of a 40 x 40 grid, interpolated on the
 * flattened cap. It has an output at each node that lies well among the electrodes.
 */
export async function buildGridLaplacian(
  placement: Placement,
  settings: Pick<OperatorSettings, "addReference"> = {},
): Promise<Operator> {
  const { addReference } = settings;
  const spline = await buildOperator(placement, { ...gridStandIn, addReference });
  const { cap } = coreRequest(await placedCap(placement, { addReference }), {});
  const callCore = await loadWholeCore();
  const grid = callCore("gridLaplacian", cap);
  const { radius, interpolated } = spline.record;
  return {
    ...grid,
    inputs: spline.inputs,
    outputs: Array.from({ length: grid.points.length / 3 }, (_, i) => `${i + 1}`),
    unit: spline.unit,
    precision: spline.precision,
    record: { quantity: "csd", method: "grid", step: 4, radius, interpolated, warnings: [] },
  };
}
