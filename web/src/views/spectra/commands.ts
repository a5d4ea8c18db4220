import {
  bandPowerMap,
  type CrossSpectrum,
  contrastPower,
  type OperatorSettings,
  type Spectra,
  type SpectraAnalysis,
  type Task,
} from "scalpfield";
import { type AnalysisRequest, Kept, runAnalysis } from "../../engine/analysing.ts";
import { find } from "../../engine/held.ts";
import { type OperatorPair, placesOf } from "../../engine/layer.ts";
import { type Mapped, orAsRead, panelsOf } from "../../engine/result-maps.ts";
import type { MapValues } from "../../figure/scene.ts";

/** A condition, or a difference, in one band. */
export interface Cell {
  condition: string;
  band: number;
}

/** Cross-spectra, from which any band's power can be mapped. */
class Powers extends Kept<"spectra"> {
  readonly #made = new Map<CrossSpectrum, Promise<Float64Array[][]>>();

  constructor(
    result: SpectraAnalysis,
    readonly mapped: Mapped,
  ) {
    super("spectra", result);
  }

  /** For each panel, the power at its electrodes and then at its vertices. */
  #power(name: string, band: number): Promise<Float64Array[][]> {
    const cross = this.result.potential.conditions.find((each) => each.name === name)?.cross?.[
      band
    ];
    if (!cross) return Promise.resolve([]);
    const powersOf = (pair: OperatorPair | undefined) =>
      Promise.all(
        [pair?.atElectrodes, pair?.atVertices].flatMap((one) =>
          one ? bandPowerMap(one, cross) : [],
        ),
      );
    const made = this.#made.get(cross) ?? Promise.all(this.mapped.pairs.map(powersOf));
    this.#made.set(cross, made);
    return made;
  }

  /** For each panel, a condition's power, or a difference in decibels. */
  async maps({ condition, band }: Cell): Promise<(MapValues | undefined)[]> {
    const names = this.result.potential.differences.find(({ name }) => name === condition)?.of;
    const [first, second] = await Promise.all(
      (names ?? [condition]).map((name) => this.#power(name, band)),
    );
    return Promise.all(
      this.mapped.pairs.map(async (pair, panel) => {
        const [own = [], other] = [first?.[panel], second?.[panel]];
        const [outputs, surface] = other ? await decibelsOf(own, other) : own;
        if (!pair || !outputs) return undefined;
        const places = placesOf(pair.atElectrodes, this.mapped.electrodes);
        return {
          electrodes: Float64Array.from(places, (place) => outputs[place] ?? Number.NaN),
          surface: surface?.every(Number.isFinite) ? new Float32Array(surface) : undefined,
        };
      }),
    );
  }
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

export const commands = {
  async estimate(request: AnalysisRequest, task: Task) {
    const half = (start: number) => ({
      ...task,
      onProgress: (done: number) => task.onProgress?.(start + done / 2),
    });
    const analysis = await orAsRead("spectra", request, { ...half(0), cross: true });
    // A reference is an operator too, so it must come before the spectra.
    const referenced = async (operator: OperatorSettings) => {
      const input = { ...analysis.settings.input, bad: analysis.placement.bad };
      const settings = { ...analysis.settings, input, operator };
      return forPlotting(
        (await runAnalysis("spectra", { ...request, settings }, half(0.5))).result,
      );
    };
    const own = await forPlotting(analysis.result);
    const { shown, mapped } = await panelsOf(request.source, analysis, own, referenced);
    return { ...shown, ...new Powers(analysis, mapped).keep() };
  },

  maps({ id, cells }: { id: number; cells: Cell[] }) {
    const powers = find(id, Powers);
    return Promise.all(cells.map((cell) => powers.maps(cell)));
  },
};
