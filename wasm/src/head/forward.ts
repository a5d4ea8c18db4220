import * as v from "valibot";
import { callCore, loadCore } from "../core.ts";
import type { Placement } from "../geometry/index.ts";
import { oneOf, validate, wholeIn } from "../validate.ts";
import {
  checkSize,
  type Dipole,
  dipoleEntries,
  type HeadModel,
  headModel,
  pointList,
  sceneRequest,
} from "./model.ts";

const QUANTITIES = ["potential", "laplacian", "csd", "cortical"] as const;

/** What `forwardModel` computes. */
export interface ForwardOptions {
  dipoles: readonly Dipole[];
  /** Default `"four-shell"`. Its centre and radius are the placement's. */
  head?: HeadModel;
  /** Default `"potential"`. Potentials are in µV, and the other two in µV/cm². */
  quantity?: (typeof QUANTITIES)[number];
  /** x, y, z triples in mm, projected from the sphere's centre. By default, the electrodes. */
  points?: ArrayLike<number>;
  /** The degree at which to cut the Legendre series. By default it is summed to 12 digits. */
  terms?: number;
}

const forwardOptions = v.strictObject({
  dipoles: v.array(v.object(dipoleEntries)),
  head: headModel,
  quantity: v.optional(oneOf(QUANTITIES), "potential"),
  points: v.optional(pointList),
  terms: v.optional(wholeIn(1, 20000)),
});

/** What each dipole gives at each point of a spherical head: points x dipoles, row after row. */
export async function forwardModel(
  placement: Placement,
  options: ForwardOptions,
): Promise<Float64Array> {
  await loadCore();
  const {
    dipoles,
    head,
    quantity,
    terms = 0,
    ...rest
  } = validate(forwardOptions, options, "options");
  const scene = sceneRequest(placement, dipoles);
  const points = rest.points ?? scene.points;
  checkSize(points.length / 3, "points", dipoles.length, "dipoles");
  return callCore("forwardModel", { ...scene, points, head, quantity, terms });
}
