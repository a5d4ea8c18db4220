import * as v from "valibot";
import { callCore, loadCore } from "../core.ts";
import { invalidArgument } from "../error.ts";
import { boolean, numberList, validate } from "../validate.ts";

/** How far an estimate is from the truth. */
export interface EstimateError {
  /** The estimate minus the truth. */
  difference: Float64Array;
  /** The difference's root mean square over the truth's. NaN if the truth is all zero. */
  relative: number;
  /** Pearson's. NaN if either is constant. */
  correlation: number;
}

const errorOptions = v.strictObject({ centred: v.optional(boolean) });

/**
 * Compares two lists value by value, leaving out those that are NaN in either. `centred` first
 * takes each one's mean away: use it for potentials, whose zero is arbitrary.
 */
export async function estimateError(
  estimate: ArrayLike<number>,
  truth: ArrayLike<number>,
  options: { centred?: boolean } = {},
): Promise<EstimateError> {
  await loadCore();
  validate(numberList, estimate, "estimate");
  validate(numberList, truth, "truth");
  const { centred = false } = validate(errorOptions, options, "options");
  if (estimate.length !== truth.length) {
    throw invalidArgument(
      `The estimate has ${estimate.length} values and the truth ${truth.length}. Give both at the same points.`,
    );
  }
  return callCore("estimateError", { estimate, truth, centred });
}
