// What is read off spectra: relative power, the alpha peak, and left against right.
import { loadWholeCore } from "../core.ts";
import { invalidSettings } from "../error.ts";
import type { Fitted } from "../measures/erp-analysis.ts";
import { bandPowerMap, contrastPower } from "../measures/power.ts";
import type { Spectra } from "../measures/spectra.ts";
import { buildOperator } from "../operators/index.ts";
import { mirrorOf } from "./mirror.ts";

/** ln(right) - ln(left) of band power. */
export interface Asymmetry {
  /** The left electrode and the right one. */
  pairs: [string, string][];
  /** For each condition, an array per band with a value per pair. */
  conditions: { name: string; values: Float64Array[] }[];
}

/** @internal Adds each condition's `relative` and `alphaPeak`. */
export async function scoreSpectra({ conditions, bands, frequencies }: Spectra): Promise<void> {
  const callCore = await loadWholeCore();
  const step = frequencies[1] ?? 1;
  const all = {
    low: Math.min(...bands.map(({ low }) => low)),
    high: Math.max(...bands.map(({ high }) => high)),
  };
  for (const condition of conditions) {
    const { density, power } = condition;
    const total = bands.length > 0 ? callCore("bandPower", { ...all, density, step }) : [];
    condition.relative = power.map((band) =>
      band.map((value, i) => value / (total[i] ?? Number.NaN)),
    );
    condition.alphaPeak = callCore("alphaPeaks", { density, step });
  }
}

/**
 * @internal An operator that favoured one side would make an asymmetry of its own. So this one leaves
 * out each bad electrode's partner too, is fitted to both sides alike, and is averaged with its mirror image.
 */
export async function measureAsymmetry(
  { settings, placement, moments }: Fitted,
  potential: Spectra,
): Promise<Asymmetry> {
  if (settings.operator.quantity === "field") {
    throw invalidSettings(
      "The field has a direction, so its asymmetry is not measured. Choose another quantity.",
      "asymmetry",
    );
  }
  const { partners, pairs } = await mirrorOf(placement);
  const crossed = potential.conditions.flatMap(({ cross }) => cross?.slice(0, 1) ?? []);
  const isGood = (label?: string) =>
    label !== undefined && crossed.every(({ labels }) => labels.includes(label));
  const bad = placement.labels.filter((label) => !isGood(label) || !isGood(partners.get(label)));
  if (pairs.length === 0 || bad.length > placement.labels.length / 2) {
    throw invalidSettings(
      "Too few good electrodes have one at their mirror image, so left cannot be set against right.",
      "asymmetry",
    );
  }
  const both = moments && { ...moments, pooled: moments.pooled ?? 1 };
  const operator = await buildOperator({ ...placement, bad }, settings.operator, { moments: both });
  const mirrored = (labels: string[]) =>
    labels.map((label) => labels.indexOf(partners.get(label) ?? label));
  const weights = (await loadWholeCore())("symmetricWeights", {
    weights: operator.weights,
    rows: mirrored(operator.outputs),
    columns: mirrored(operator.inputs),
  });
  const conditions = [];
  for (const { name, cross = [] } of potential.conditions) {
    const values = [];
    for (const band of cross) {
      const power = await bandPowerMap({ ...operator, weights }, band);
      const side = (which: 0 | 1) =>
        pairs.map((pair) => power[operator.outputs.indexOf(pair[which])] ?? Number.NaN);
      values.push(
        (await contrastPower(side(1), side(0))).decibels.map(
          (decibels) => (decibels * Math.LN10) / 10,
        ),
      );
    }
    conditions.push({ name, values });
  }
  return { pairs, conditions };
}
