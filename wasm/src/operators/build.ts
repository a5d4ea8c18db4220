import * as v from "valibot";
import { callCore, loadCore } from "../core.ts";
import { ScalpfieldError } from "../error.ts";
import type { Placement } from "../geometry/index.ts";
import type { Moments } from "../moments.ts";
import type { OperatorSettings } from "../settings/operator.ts";
import { boolean, numberList, validate } from "../validate.ts";
import { placedCap } from "./channels.ts";
import { methodOf, needsMoments, parseOperatorSettings } from "./choices.ts";
import { restoreFit, saveFit } from "./fit.ts";
import type { Operator } from "./operator.ts";
import { type CoreRecord, recordOf } from "./record.ts";
import { coreRequest, orderedMoments } from "./request.ts";

/** Generalised cross-validation, from little smoothing to much. Lower scores are better. */
export interface SmoothingCurve {
  lambda: Float64Array;
  df: Float64Array;
  /** In µV². */
  score: Float64Array;
  /** The minimum, which `lambda: "gcv"` chooses. */
  best: { lambda: number; df: number; score: number };
}

/** @internal What the core says of an operator, besides its matrices. */
export type CoreDetails = CoreRecord & Pick<Operator, "unit" | "directions" | "uncertainty">;

const optionsSchema = v.strictObject({
  moments: v.optional(v.unknown()),
  points: v.optional(numberList),
  uncertainty: v.optional(boolean, false),
});

function checkRefusal(placement: Placement, settings: OperatorSettings, atPoints: boolean): void {
  const { refusal, planar, labels, bad } = placement;
  if (!refusal || (planar && methodOf(settings) === "grid")) return;
  if (settings.quantity === "potential" && labels.length > 0) {
    const asRead = !atPoints && bad.length === 0;
    // Too few electrodes for a derivative can still be enough to interpolate.
    if (asRead || (refusal.code === "no-positions" && labels.length - bad.length >= 3)) return;
  }
  throw new ScalpfieldError(refusal.code, refusal.message, refusal);
}

async function prepare(placement: Placement, given: OperatorSettings, atPoints: boolean) {
  const settings = parseOperatorSettings(given);
  await loadCore();
  const own = await placedCap(placement, settings);
  checkRefusal(placement, settings, atPoints);
  if (settings.fit) return { own, ...restoreFit(own, settings, settings.fit) };
  return { own, cap: own, settings, series: undefined };
}

/** The field has two outputs for each place. */
function fieldOutputs(names: string[], points: Float64Array) {
  return {
    outputs: names.flatMap((name) => [`${name}_theta`, `${name}_phi`]),
    points: Float64Array.from(
      { length: 2 * points.length },
      (_, i) => points[3 * Math.floor(i / 6) + (i % 3)] ?? 0,
    ),
  };
}

/** @internal Checks what an operator is to be built from, and puts it as the core takes it. */
export async function planOperator(
  placement: Placement,
  settings: OperatorSettings,
  options: unknown,
) {
  const { points, uncertainty, ...given } = validate(optionsSchema, options, "options");
  const { own, cap, ...fitted } = await prepare(placement, settings, points !== undefined);
  const places = new Float64Array(points ?? own.channels.flatMap(({ position }) => position));
  // A saved fit has its own sphere, and the points go with this head's.
  const shift = cap.sphere.centre.map((value, axis) => value - (own.sphere.centre[axis] ?? 0));
  const moments = needsMoments(fitted.settings) ? (given.moments as Moments) : undefined;
  const request = {
    ...coreRequest(cap, fitted.settings, fitted.series),
    moments: moments && orderedMoments(cap, moments),
    points: points && places.map((value, i) => value + (shift[i % 3] ?? 0)),
    uncertainty,
  };
  return { cap, fitted, places, request, moments };
}

/**
 * Builds the matrix of a spatial method, with an output at each electrode, or at each of `points`
 * (x, y, z triples in mm, which are projected from the sphere's centre on to the method's surface).
 * `moments` let the data decide the smoothing: see `needsMoments`.
 */
export async function buildOperator(
  placement: Placement,
  settings: OperatorSettings = {},
  options: { moments?: Moments; points?: ArrayLike<number>; uncertainty?: boolean } = {},
): Promise<Operator> {
  const plan = await planOperator(placement, settings, options);
  const { cap, fitted, places, request } = plan;
  const built = callCore("buildOperator", request);

  const series = fitted.series ?? built.chosen.series;
  const record = recordOf(cap, fitted.settings, built, series, plan.moments);
  const fit = saveFit(cap, fitted.settings, record, series);
  const names = request.points
    ? Array.from({ length: places.length / 3 }, (_, i) => `${i + 1}`)
    : cap.channels.map(({ label }) => label);
  return {
    weights: built.weights,
    inputs: [...placement.labels],
    ...(record.quantity === "field"
      ? fieldOutputs(names, places)
      : { outputs: names, points: places }),
    unit: built.unit,
    record,
    precision: built.precision,
    ...(built.directions && { directions: built.directions }),
    ...(built.uncertainty && { uncertainty: built.uncertainty }),
    ...(fit && { fit }),
  };
}

/** How well each amount of smoothing would do for the spline that `settings` describe. */
export async function smoothingCurve(
  placement: Placement,
  settings: OperatorSettings,
  moments: Moments,
): Promise<SmoothingCurve> {
  const { cap, series, ...fitted } = await prepare(placement, settings, true);
  return callCore("smoothingCurve", {
    ...coreRequest(cap, fitted.settings, series),
    moments: orderedMoments(cap, moments),
  });
}
