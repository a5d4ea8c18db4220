import type { ConnectivityAnalysis, Task } from "scalpfield";
import { type AnalysisRequest, Kept } from "../../engine/analysing.ts";
import { find } from "../../engine/held.ts";
import { type Mapped, orAsRead, panelsOf } from "../../engine/result-maps.ts";
import { Source } from "../../engine/source.ts";
import type { MapValues } from "../../figure/scene.ts";
import { seedMapsOf } from "./seed-maps.ts";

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

  /** For each panel. */
  async seedMaps({ id, source, label, band }: SeedRequest, task: Task): Promise<MapValues[][]> {
    const [{ result, mapped }, { recording }] = [find(id, Couplings), find(source, Source)];
    const panels = [];
    for (const pair of mapped.pairs) {
      panels.push(
        await seedMapsOf(
          recording,
          result,
          { label, band, pair, electrodes: mapped.electrodes },
          task,
        ),
      );
    }
    return panels;
  },
};
