import {
  type ErpAnalysis,
  erpRecording,
  type Recording,
  type Task,
  transformErp,
} from "scalpfield";
import { type AnalysisRequest, Kept, runAnalysis } from "../../engine/analysing.ts";
import { closing, find } from "../../engine/held.ts";
import { Layer, type OperatorPair } from "../../engine/layer.ts";
import { type Mapped, orAsRead, panelsOf } from "../../engine/result-maps.ts";
import type { MapValues } from "../../figure/scene.ts";

type Span = [from: number, to: number];

/** Averages that can be mapped at any latency. */
class Averages extends Kept<"erp"> {
  constructor(
    result: ErpAnalysis,
    readonly mapped: Mapped,
  ) {
    super("erp", result);
  }

  /** For each of a condition's samples, each panel's map. With `mean`, there is only sample 0. */
  async frames(part: { condition: string; mean?: Span }, samples: number[]) {
    const { pairs, electrodes } = this.mapped;
    const read = (average: Recording, pair: OperatorPair) =>
      closing(Layer.over(average, pair, electrodes), (layer) =>
        Promise.all(samples.map((sample) => layer.read(sample))),
      );
    const panels = await closing(erpRecording(this.result.potential, part), (average) =>
      Promise.all(pairs.map((pair) => pair && read(average, pair))),
    );
    return samples.map((_, index): (MapValues | undefined)[] =>
      panels.map((maps) => maps?.[index]),
    );
  }
}

export const commands = {
  async average(request: AnalysisRequest, task: Task) {
    const analysis = await orAsRead("erp", request, task);
    const { shown, mapped } = await panelsOf(
      request.source,
      analysis,
      analysis.result,
      (_, operator) => transformErp(analysis.potential, operator),
    );
    return { ...shown, ...new Averages(analysis, mapped).keep() };
  },

  async score(request: AnalysisRequest, task: Task) {
    const scores = await runAnalysis("scores", request, task);
    const { rows, during, result } = scores;
    return { rows, during, times: result.times, ...new Kept("scores", scores).keep() };
  },

  async maps({ id, condition, spans }: { id: number; condition: string; spans: Span[] }) {
    const averages = find(id, Averages);
    const maps = [];
    for (const span of spans) maps.push(...(await averages.frames({ condition, mean: span }, [0])));
    return maps;
  },

  frames: ({ id, condition, samples }: { id: number; condition: string; samples: number[] }) =>
    find(id, Averages).frames({ condition }, samples),
};
