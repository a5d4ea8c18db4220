import {
  type Classification,
  compareSignals,
  exportComparison,
  placeElectrodes,
  type SignalComparison,
  type Task,
} from "scalpfield";
import { type AnalysisRequest, Kept, runAnalysis } from "../../engine/analysing.ts";
import { find } from "../../engine/held.ts";
import { layOut } from "../../engine/layout.ts";
import { Source } from "../../engine/source.ts";

export const commands = {
  async run(request: AnalysisRequest, task: Task) {
    const { input, operator } = request.settings;
    const placement = await placeElectrodes(find(request.source, Source).recording, input);
    const layout = placement.refusal ? undefined : await layOut(placement, operator.addReference);
    const found = await runAnalysis("classify", request, task);
    return { ...new Kept("classify", found).keep(), whole: found, found, layout };
  },

  compare: (classifications: Classification[]) => compareSignals(classifications),

  comparisonCsv: ({ comparison, names }: { comparison: SignalComparison; names: string[] }) =>
    exportComparison(comparison, names),
};
