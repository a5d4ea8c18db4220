import * as v from "valibot";
import { callCore, loadCore } from "../core.ts";
import { invalidArgument } from "../error.ts";
import { frequencyBand } from "../settings/spectra.ts";
import { checkWeights, type Weights } from "../signal/transform.ts";
import { numberList, text, textList, validate } from "../validate.ts";
import { findNamed } from "./screening.ts";
import type { CrossSpectrum, Spectra } from "./spectra.ts";

const spectraSchema = v.object(
  {
    frequencies: numberList,
    conditions: v.array(v.object({ name: text, density: v.array(numberList) })),
  },
  "must be spectra",
);

/** Each channel's power from one frequency up to but not including another, in Hz. */
export async function bandPower(
  spectra: Spectra,
  condition: string,
  band: readonly [low: number, high: number],
): Promise<Float64Array> {
  await loadCore();
  const { frequencies, conditions } = validate(spectraSchema, spectra, "spectra");
  const [low, high] = validate(frequencyBand, band, "band");
  const { density } = findNamed(conditions, condition);
  return callCore("bandPower", { density, step: frequencies[1] || 1, low, high });
}

const crossSchema = v.object({ labels: textList, values: numberList }, "must be a cross-spectrum");

/** @internal The weights' columns in the order of `labels`. Those left out must be zero. */
export function columnsFor(
  { weights, inputs, outputs }: Weights,
  labels: readonly string[],
): Float64Array {
  const columns = new Float64Array(outputs.length * labels.length);
  inputs.forEach((input, from) => {
    const to = labels.indexOf(input);
    for (let row = 0; row < outputs.length; row++) {
      const weight = weights[row * inputs.length + from] ?? Number.NaN;
      if (to >= 0) columns[row * labels.length + to] = weight;
      else if (weight !== 0) {
        throw invalidArgument(
          `The operator uses ${input}, which the cross-spectrum lacks. Give both the same bad channels.`,
        );
      }
    }
  });
  return columns;
}

/**
 * The band power of each of an operator's outputs, diag(W C Wᵀ), without another pass: with an
 * operator at a mesh's vertices, a map. The field gives one value per point, its components' sum.
 */
export async function bandPowerMap(
  operator: Weights & { directions?: ArrayLike<number> },
  cross: CrossSpectrum,
): Promise<Float64Array> {
  await loadCore();
  const checked = checkWeights(operator);
  const { labels, values } = validate(crossSchema, cross, "cross");
  return callCore("outputPower", {
    weights: columnsFor(checked, labels),
    outputs: checked.outputs.length,
    inputs: labels.length,
    cross: values,
    components: operator.directions ? 2 : 1,
  });
}

/** `a - b` and 10 log10(a / b), value by value: of two maps, or of two spectra. */
export async function contrastPower(
  a: ArrayLike<number>,
  b: ArrayLike<number>,
): Promise<{ difference: Float64Array; decibels: Float64Array }> {
  await loadCore();
  if (validate(numberList, a, "a").length === validate(numberList, b, "b").length) {
    return callCore("contrastPower", [a, b]);
  }
  throw invalidArgument(
    `Cannot compare ${a.length} values with ${b.length}. Use the same outputs and segments for both.`,
  );
}
