import {
  analyseSpectra,
  bandPowerMap,
  type CrossSpectrum,
  contrastPower,
  exportBandPower,
  exportSpectra,
  openRecording,
  type Recording,
  type Settings,
  type Spectra,
  type Task,
} from "scalpfield";
import { find, hold } from "../../engine/held.ts";
import { type OperatorPair, placesOf } from "../../engine/layer.ts";
import {
  orAsRead,
  potentialBeside,
  prepareMaps,
  type ResultPanel,
} from "../../engine/result-maps.ts";
import { Source } from "../../engine/source.ts";
import type { Electrode, MapValues } from "../../figure/scene.ts";

/** A condition, or a difference, in one band. */
export interface Cell {
  condition: string;
  band: number;
}

/** Cross-spectra, from which any band's power can be mapped. */
class Powers {
  readonly #made = new Map<CrossSpectrum, Promise<Float64Array[][]>>();

  constructor(
    readonly potential: Spectra,
    readonly result: Spectra,
    readonly pairs: (OperatorPair | undefined)[],
    readonly electrodes: readonly Electrode[],
  ) {}

  /** For each panel, the power at its electrodes and then at its vertices. */
  #power(name: string, band: number): Promise<Float64Array[][]> {
    const cross = this.potential.conditions.find((each) => each.name === name)?.cross?.[band];
    if (!cross) return Promise.resolve([]);
    const powersOf = (pair: OperatorPair | undefined) =>
      Promise.all(
        [pair?.atElectrodes, pair?.atVertices].flatMap((one) =>
          one ? bandPowerMap(one, cross) : [],
        ),
      );
    const made = this.#made.get(cross) ?? Promise.all(this.pairs.map(powersOf));
    this.#made.set(cross, made);
    return made;
  }

  /** For each panel, a condition's power, or a difference in decibels. */
  async maps({ condition, band }: Cell): Promise<(MapValues | undefined)[]> {
    const names = this.potential.differences.find(({ name }) => name === condition)?.of;
    const [first, second] = await Promise.all(
      (names ?? [condition]).map((name) => this.#power(name, band)),
    );
    return Promise.all(
      this.pairs.map(async (pair, panel) => {
        const [own = [], other] = [first?.[panel], second?.[panel]];
        const [outputs, surface] = other ? await decibelsOf(own, other) : own;
        if (!pair || !outputs) return undefined;
        const places = placesOf(pair.atElectrodes, this.electrodes);
        return {
          electrodes: Float64Array.from(places, (place) => outputs[place] ?? Number.NaN),
          surface: surface?.every(Number.isFinite) ? new Float32Array(surface) : undefined,
        };
      }),
    );
  }

  close(): void {}
}

const decibelsOf = (a: Float64Array[], b: Float64Array[]) =>
  Promise.all(a.map(async (values, i) => (await contrastPower(values, b[i] ?? [])).decibels));

/** Without the cross-spectra, which stay here; with each difference at each frequency. */
async function forPlotting(spectra: Spectra) {
  const densityOf = (name: string) =>
    spectra.conditions.find((each) => each.name === name)?.density ?? [];
  const conditions = spectra.conditions.map((each) => ({ ...each, cross: undefined }));
  const differences = await Promise.all(
    spectra.differences.map(async (each) => ({
      ...each,
      density: await decibelsOf(densityOf(each.of[0]), densityOf(each.of[1])),
    })),
  );
  return { ...spectra, conditions, differences };
}

export type PlottedSpectra = Awaited<ReturnType<typeof forPlotting>>;

async function estimate(
  source: Source,
  recordings: Recording | Record<string, Recording>,
  given: Settings,
  task: Task,
) {
  const half = (start: number) => ({
    ...task,
    onProgress: (done: number) => task.onProgress?.(start + done / 2),
  });
  const analysis = await orAsRead(source, given, (wanted) =>
    analyseSpectra(recordings, wanted, { cross: true }, half(0)),
  );
  const { settings, placement, operator, potential, result } = analysis;
  const beside = potentialBeside(settings.operator);
  const wanted = beside ? [beside, settings.operator] : [settings.operator];
  const { layout, pairs } = await prepareMaps(source, analysis, wanted);
  const panels: ResultPanel<PlottedSpectra>[] = [
    { operator: settings.operator, record: operator?.record, result: await forPlotting(result) },
  ];
  if (beside && pairs[0]) {
    // A reference is an operator too, so it must come before the spectra.
    const input = { ...settings.input, bad: placement.bad };
    const referenced = await analyseSpectra(
      recordings,
      { ...settings, input, operator: beside },
      {},
      half(0.5),
    );
    panels.unshift({ operator: beside, result: await forPlotting(referenced.result) });
  }
  return {
    id: hold(new Powers(potential, result, pairs.slice(-panels.length), layout?.electrodes ?? [])),
    settings,
    placement,
    operator: operator && { record: operator.record, unit: operator.unit, fit: operator.fit },
    layout,
    panels,
  };
}

export const commands = {
  /** `second` is another recording to compare with, and the two conditions' names. */
  async estimate(
    request: {
      source: number;
      settings: Settings;
      second?: { files: File[]; names: [string, string] };
    },
    task: Task,
  ) {
    const { settings, second } = request;
    const source = find(request.source, Source);
    if (!second) return estimate(source, source.recording, settings, task);
    const other = await openRecording(second.files, settings.input, { signal: task.signal });
    const recordings = { [second.names[0]]: source.recording, [second.names[1]]: other };
    return estimate(source, recordings, settings, task).finally(() => other.close());
  },

  maps({ id, cells }: { id: number; cells: Cell[] }) {
    const powers = find(id, Powers);
    return Promise.all(cells.map((cell) => powers.maps(cell)));
  },

  csv: (id: number) => exportSpectra(find(id, Powers).result),

  powerCsv: (id: number) => exportBandPower(find(id, Powers).result),
};
