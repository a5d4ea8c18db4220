import {
  analyseTimeFrequency,
  bandCourse,
  boxPower,
  boxSpectra,
  type OperatorSettings,
} from "scalpfield";
import type { SceneSettings } from "../scene.ts";
import { withSimulated } from "../simulated.ts";
import { BOX } from "./scenes.ts";

export const movement = (settings: SceneSettings) =>
  withSimulated(settings, async ({ recording, layout, pairOf }) => {
    const analysis = await analyseTimeFrequency(recording, settings);
    const spectra = await boxSpectra(recording, analysis, BOX);
    async function through(operator: OperatorSettings) {
      const { atElectrodes, atVertices } = await pairOf(operator, analysis.moments);
      const surface = atVertices && new Float32Array(await boxPower(atVertices, spectra, "move"));
      return { electrodes: await boxPower(atElectrodes, spectra, "move"), surface };
    }
    return {
      layout,
      potential: await through({ quantity: "potential" }),
      csd: await through(analysis.settings.operator),
    };
  });

export const timing = (settings: SceneSettings) =>
  withSimulated(settings, async ({ recording, layout }) => {
    const { result, potential = result } = await analyseTimeFrequency(recording, settings);
    const which = { condition: "move", label: "C3", band: BOX.band };
    return {
      layout,
      times: result.times,
      potential: await bandCourse(potential, which),
      csd: await bandCourse(result, which),
    };
  });
