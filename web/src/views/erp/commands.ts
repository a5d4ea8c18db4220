import {
  analyseErp,
  type Erp,
  erpRecording,
  exportErp,
  type Settings,
  type Task,
  transformErp,
} from "scalpfield";
import { find, hold } from "../../engine/held.ts";
import { Layer, type OperatorPair } from "../../engine/layer.ts";
import {
  orAsRead,
  potentialBeside,
  prepareMaps,
  type ResultPanel,
} from "../../engine/result-maps.ts";
import { Source } from "../../engine/source.ts";
import type { Electrode, MapValues } from "../../figure/scene.ts";

type Span = [from: number, to: number];

/** Averages that can be mapped at any latency. */
class Averages {
  constructor(
    readonly potential: Erp,
    readonly result: Erp,
    readonly pairs: (OperatorPair | undefined)[],
    readonly electrodes: readonly Electrode[],
  ) {}

  /** For each of a condition's samples, each panel's map. With `mean`, there is only sample 0. */
  async frames(part: { condition: string; mean?: Span }, samples: number[]) {
    const average = await erpRecording(this.potential, part);
    const read = async (pair: OperatorPair) => {
      const layer = await Layer.over(average, pair, this.electrodes);
      return Promise.all(samples.map((sample) => layer.read(sample))).finally(() => layer.close());
    };
    const panels = await Promise.all(this.pairs.map((pair) => pair && read(pair))).finally(() =>
      average.close(),
    );
    return samples.map((_, index): (MapValues | undefined)[] =>
      panels.map((maps) => maps?.[index]),
    );
  }

  close(): void {}
}

export const commands = {
  async average(request: { source: number; settings: Settings }, task: Task) {
    const source = find(request.source, Source);
    const analysis = await orAsRead(source, request.settings, (settings) =>
      analyseErp(source.recording, settings, task),
    );
    const { settings, placement, operator, potential, result } = analysis;
    const beside = potentialBeside(settings.operator);
    const wanted = beside ? [beside, settings.operator] : [settings.operator];
    const { layout, pairs } = await prepareMaps(source, analysis, wanted);
    const panels: ResultPanel<Erp>[] = [
      { operator: settings.operator, record: operator?.record, result },
    ];
    const [first] = pairs;
    if (beside && first) {
      panels.unshift({
        operator: beside,
        result: await transformErp(potential, first.atElectrodes),
      });
    }
    const shown = pairs.slice(-panels.length);
    return {
      id: hold(new Averages(potential, result, shown, layout?.electrodes ?? [])),
      settings,
      placement,
      operator: operator && { record: operator.record, unit: operator.unit, fit: operator.fit },
      layout,
      panels,
    };
  },

  async maps({ id, condition, spans }: { id: number; condition: string; spans: Span[] }) {
    const averages = find(id, Averages);
    const maps = [];
    for (const span of spans) maps.push(...(await averages.frames({ condition, mean: span }, [0])));
    return maps;
  },

  frames: ({ id, condition, samples }: { id: number; condition: string; samples: number[] }) =>
    find(id, Averages).frames({ condition }, samples),

  csv: (id: number) => exportErp(find(id, Averages).result),
};
