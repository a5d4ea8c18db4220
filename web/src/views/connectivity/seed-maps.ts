import { type ConnectivityAnalysis, type Recording, seedCoupling, type Task } from "scalpfield";
import { type OperatorPair, placesOf } from "../../engine/layer.ts";
import type { Electrode, MapValues } from "../../figure/scene.ts";

interface Seed {
  label: string;
  band: string;
  pair?: OperatorPair;
  electrodes: Electrode[];
}

/** A map of each condition and difference, and then that of the operator alone. */
export async function seedMapsOf(
  recording: Recording,
  analysis: ConnectivityAnalysis,
  { label, band, pair, electrodes }: Seed,
  task?: Task,
): Promise<MapValues[]> {
  const seed = pair?.atElectrodes;
  const own = seed?.outputs.find((output) => output === label || output === `${label}_theta`);
  if (!seed || !own) return [];
  const towards = async (targets?: typeof seed) => {
    if (!targets) return [];
    const { maps, leakage } = await seedCoupling(
      recording,
      analysis,
      { targets, seed, label: own, band },
      task,
    );
    // Of the field, θ is mapped.
    return [...maps.map(({ values }) => values), leakage].map((values) =>
      targets.directions ? values.filter((_, i) => i % 2 === 0) : values,
    );
  };
  const [outputs, surfaces] = [await towards(seed), await towards(pair.atVertices)];
  const places = placesOf(seed, electrodes);
  return outputs.map((values, k) => ({
    electrodes: Float64Array.from(places, (place) => values[place] ?? Number.NaN),
    surface: surfaces[k]?.every(Number.isFinite) ? new Float32Array(surfaces[k]) : undefined,
  }));
}
