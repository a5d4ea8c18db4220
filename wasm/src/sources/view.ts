// Which electrodes and which operator a source method sees the data through.
import { unsuitableData } from "../error.ts";
import type { Placement } from "../geometry/index.ts";
import type { Moments } from "../moments.ts";
import { placedCap, requireChannel } from "../operators/channels.ts";
import { buildOperator, type Operator, pruneOperatorSettings } from "../operators/index.ts";
import type { OperatorSettings } from "../settings/operator.ts";
import type { SourcesSettings } from "../settings/sources.ts";
import { buildGridLaplacian, gridStandIn } from "./grid-laplacian.ts";
import type { SourceView } from "./results.ts";

/** @internal */
export type View = Omit<SourceView, "filter">;

/** How far across the midline a side reaches, in head radii. */
const MIDLINE = 0.05;

/** @internal The labels of the electrodes that are not among those chosen. */
export async function unchosen(placement: Placement, { electrodes }: SourcesSettings) {
  if (electrodes === undefined) return [];
  const cap = await placedCap(placement, {});
  const { centre, radius } = cap.sphere;
  const named = Array.isArray(electrodes)
    ? electrodes.map((name) => requireChannel(cap, name, "electrodes"))
    : undefined;
  const side = electrodes === "left" ? -1 : 1;
  const chosen = cap.channels.map(
    ({ position }, i) => named?.includes(i) ?? side * (position[0] - centre[0]) > -MIDLINE * radius,
  );
  const good = cap.channels.filter(({ bad }, i) => chosen[i] && !bad).length;
  if (good < 5) {
    throw unsuitableData(
      `Only ${good} good electrodes are chosen, and sources need 5 or more. Choose more.`,
      "electrodes",
    );
  }
  return placement.labels.filter((_, i) => !chosen[i]);
}

/** Without the outputs at the named electrodes. The field has two for each. */
function withoutOutputs(operator: Operator, labels: readonly string[]): Operator {
  if (labels.length === 0) return operator;
  const { inputs, directions } = operator;
  const kept = operator.outputs
    .map((_, row) => row)
    .filter((row) => !labels.includes(inputs[directions ? row >> 1 : row] as string));
  const pick = (values: Float64Array, width: number) =>
    Float64Array.from(kept.flatMap((row) => [...values.subarray(row * width, (row + 1) * width)]));
  return {
    ...operator,
    outputs: operator.outputs.filter((_, row) => kept.includes(row)),
    weights: pick(operator.weights, inputs.length),
    points: pick(operator.points, 3),
    ...(directions && { directions: pick(directions, 3) }),
  };
}

/**
 * @internal A recording and a lead field have different references, so data that has none named is
 * referred to its average. The electrodes in `left` are bad in `placement` already.
 */
export async function buildView(
  { placement, moments, left }: { placement: Placement; moments: Moments; left: string[] },
  given: OperatorSettings,
): Promise<View> {
  const settings = { ...given, reference: given.reference ?? "average" };
  const operator = await buildOperator(placement, settings, { moments });
  const { fit } = operator;
  const { method: _, preset, ...rest } = settings;
  return {
    operator: withoutOutputs(operator, left),
    operatorSettings: fit && !preset ? pruneOperatorSettings({ ...rest, fit }) : settings,
  };
}

/** @internal */
export async function buildGridView(placement: Placement, given: OperatorSettings): Promise<View> {
  const { addReference } = given;
  return {
    operator: await buildGridLaplacian(placement, { addReference }),
    operatorSettings: { ...gridStandIn, ...(addReference && { addReference }) },
  };
}
