import { type ConnectivityAnalysis, seedCoupling, type Task } from "scalpfield";
import { type AnalysisRequest, Kept } from "../../engine/analysing.ts";
import { find } from "../../engine/held.ts";
import { placesOf } from "../../engine/layer.ts";
import { type Mapped, orAsRead, panelsOf } from "../../engine/result-maps.ts";
import { Source } from "../../engine/source.ts";
import type { MapValues } from "../../figure/scene.ts";

export interface SeedRequest {
  id: number;
  source: number;
  /** An electrode's. */
  label: string;
  band: string;
}

class Couplings extends Kept<"connectivity"> {
  constructor(
    result: ConnectivityAnalysis,
    readonly mapped: Mapped,
  ) {
    super("connectivity", result);
  }
}

export const commands = {
  async estimate(request: AnalysisRequest, task: Task) {
    const analysis = await orAsRead("connectivity", request, task);
    const { result, potential = result } = analysis;
    const { shown, mapped } = await panelsOf(
      request.source,
      analysis,
      result,
      async () => potential,
    );
    return {
      ...shown,
      warnings: analysis.report.warnings,
      ...new Couplings(analysis, mapped).keep(),
    };
  },

  /** For each panel, a map of each condition and difference, and then that of the operator alone. */
  async seedMaps({ id, source, label, band }: SeedRequest, task: Task): Promise<MapValues[][]> {
    const [{ result, mapped }, { recording }] = [find(id, Couplings), find(source, Source)];
    const panels = [];
    for (const pair of mapped.pairs) {
      const seed = pair?.atElectrodes;
      const own = seed?.outputs.find((output) => output === label || output === `${label}_theta`);
      const towards = async (targets: typeof seed) => {
        if (!seed || !own || !targets) return [];
        const { maps, leakage } = await seedCoupling(
          recording,
          result,
          { targets, seed, label: own, band },
          task,
        );
        // Of the field, θ is mapped.
        return [...maps.map(({ values }) => values), leakage].map((values) =>
          targets.directions ? values.filter((_, i) => i % 2 === 0) : values,
        );
      };
      const [outputs, surfaces] = [await towards(seed), await towards(pair?.atVertices)];
      const places = seed ? placesOf(seed, mapped.electrodes) : [];
      panels.push(
        outputs.map((values, k) => ({
          electrodes: Float64Array.from(places, (place) => values[place] ?? Number.NaN),
          surface: surfaces[k]?.every(Number.isFinite) ? new Float32Array(surfaces[k]) : undefined,
        })),
      );
    }
    return panels;
  },
};
