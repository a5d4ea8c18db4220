import {
  type Box,
  bandCourse,
  boxPower,
  boxSpectra,
  type Task,
  type TimeFrequency,
  type TimeFrequencyAnalysis,
  type TimeFrequencyMeasure,
} from "scalpfield";
import { type AnalysisRequest, Kept } from "../../engine/analysing.ts";
import { find } from "../../engine/held.ts";
import { placesOf } from "../../engine/layer.ts";
import { type Mapped, orAsRead, panelsOf } from "../../engine/result-maps.ts";
import { Source } from "../../engine/source.ts";
import type { MapValues } from "../../figure/scene.ts";

/** What is looked at. By default the channel is the one where the box's map is strongest. */
export interface Look extends Omit<Box, "induced"> {
  id: number;
  source: number;
  measure: TimeFrequencyMeasure;
  condition: string;
  label?: string;
}

/** The arrays stay here: the page gets one channel's at a time. */
class Cubes extends Kept<"time-frequency"> {
  constructor(
    result: TimeFrequencyAnalysis,
    readonly sides: TimeFrequency[],
    readonly mapped: Mapped,
  ) {
    super("time-frequency", result);
  }
}

const wavesOf = ({ conditions, differences }: TimeFrequency) => [...conditions, ...differences];

const outlineOf = ({ conditions, differences, ...axes }: TimeFrequency) => ({
  ...axes,
  conditions: conditions.map(({ name, trials, dropped }) => ({ name, trials, dropped })),
  differences: differences.map(({ name, of }) => ({ name, of })),
});

/** ITC is no sum of powers, so it is known at the electrodes only. */
async function lockingAt(side: TimeFrequency, condition: string, { band, span }: Look) {
  const means = [];
  for (const label of side.labels) {
    const course = await bandCourse(side, { condition, label, band, measure: "itc" });
    const inside = course.filter(
      (value, i) =>
        !Number.isNaN(value) && (side.times[i] ?? 0) >= span[0] && (side.times[i] ?? 0) <= span[1],
    );
    means.push(inside.reduce((sum, value) => sum + value, 0) / inside.length);
  }
  return means;
}

/** For each panel, a map of each condition and difference. */
async function mapsOf({ result, sides, mapped }: Cubes, look: Look, task: Task) {
  const source = find(look.source, Source);
  const box = { span: look.span, band: look.band, induced: look.measure === "induced" };
  const spectra =
    look.measure !== "itc" && mapped.pairs.length > 0
      ? await source.remember(["box", look.id, box], () =>
          boxSpectra(source.recording, result, box, task),
        )
      : undefined;
  const mapOf = async (
    side: TimeFrequency,
    panel: number,
    wave: { name: string; of?: [string, string] },
  ): Promise<MapValues | undefined> => {
    const pair = mapped.pairs[panel];
    if (!pair) return undefined;
    const { atElectrodes, atVertices } = pair;
    const which = wave.of ?? wave.name;
    const values = spectra
      ? await boxPower(atElectrodes, spectra, which)
      : await lockingAt(side, wave.name, look);
    const places = spectra
      ? placesOf(atElectrodes, mapped.electrodes)
      : mapped.electrodes.map(({ label }) =>
          side.labels.findIndex((own) => own === label || own === `${label}_theta`),
        );
    const surface = spectra && atVertices && (await boxPower(atVertices, spectra, which));
    return {
      electrodes: Float64Array.from(places, (place) => values[place] ?? Number.NaN),
      surface: surface?.every(Number.isFinite) ? new Float32Array(surface) : undefined,
    };
  };
  return Promise.all(
    sides.map((side, panel) => Promise.all(wavesOf(side).map((wave) => mapOf(side, panel, wave)))),
  );
}

export const commands = {
  async estimate(request: AnalysisRequest, task: Task) {
    const analysis = await orAsRead("time-frequency", request, task);
    const { result, potential = result } = analysis;
    const { shown, mapped } = await panelsOf(
      request.source,
      analysis,
      result,
      async () => potential,
    );
    const kept = new Cubes(
      analysis,
      shown.panels.map((panel) => panel.result),
      mapped,
    ).keep();
    const panels = shown.panels.map((panel) => ({ ...panel, result: outlineOf(panel.result) }));
    return { ...shown, panels, warnings: analysis.report.warnings, ...kept };
  },

  async look(look: Look, task: Task) {
    const cubes = find(look.id, Cubes);
    const { sides, mapped } = cubes;
    const { measure, band } = look;
    const maps = await mapsOf(cubes, look, task);
    const chosen = wavesOf(cubes.result.result).findIndex(({ name }) => name === look.condition);
    const sizes = Array.from(maps.at(-1)?.[chosen]?.electrodes ?? [], (value, i) =>
      mapped.electrodes[i]?.bad ? 0 : Math.abs(value) || 0,
    );
    const electrode = look.label ?? mapped.electrodes[sizes.indexOf(Math.max(...sizes))]?.label;
    const panels = sides.map(async (side, panel) => {
      const [plain] = (electrode ?? "").split(/_(?:theta|phi)$/);
      const label =
        [electrode, plain, `${electrode}_theta`].find(
          (name) => name && side.labels.includes(name),
        ) ??
        side.labels[0] ??
        "";
      const courses = wavesOf(side).map(({ name }) =>
        bandCourse(side, { condition: name, label, band, measure }),
      );
      const image =
        wavesOf(side)[chosen]?.[measure][side.labels.indexOf(label)] ?? new Float64Array();
      return { label, image, courses: await Promise.all(courses), maps: maps[panel] ?? [] };
    });
    return Promise.all(panels);
  },
};
