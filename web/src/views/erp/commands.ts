import {
  analyseErp,
  type Erp,
  erpRecording,
  exportErp,
  exportTable,
  type Settings,
  type Table,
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

  /** For each panel, the map of the mean over `span`. */
  async maps(condition: string, span: Span): Promise<(MapValues | undefined)[]> {
    const frame = await erpRecording(this.potential, { condition, mean: span });
    const read = async (pair: OperatorPair) => {
      const layer = await Layer.over(frame, pair, this.electrodes);
      return layer.read(0).finally(() => layer.close());
    };
    return Promise.all(this.pairs.map((pair) => pair && read(pair))).finally(() => frame.close());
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
      operator: operator && { record: operator.record, unit: operator.unit },
      layout,
      panels,
    };
  },

  async maps({ id, condition, spans }: { id: number; condition: string; spans: Span[] }) {
    const averages = find(id, Averages);
    const maps = [];
    for (const span of spans) maps.push(await averages.maps(condition, span));
    return maps;
  },

  csv: (id: number) => exportErp(find(id, Averages).result),

  table: (table: Table) => exportTable(table),
};
