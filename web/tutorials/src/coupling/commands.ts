import { analyseConnectivity, type OperatorSettings } from "scalpfield";
import { seedMapsOf } from "../../../src/views/connectivity/seed-maps.ts";
import type { SceneSettings } from "../scene.ts";
import { withSimulated } from "../simulated.ts";

export const conduction = (settings: SceneSettings) =>
  withSimulated(settings, async ({ recording, layout, pairOf }) => {
    const analysis = await analyseConnectivity(recording, settings);
    const through = async (operator: OperatorSettings) =>
      seedMapsOf(recording, analysis, {
        label: "C3",
        band: "alpha",
        pair: await pairOf(operator, analysis.moments),
        electrodes: layout.electrodes,
      });
    const [potential] = await through({ quantity: "potential" });
    const [csd, alone] = await through(analysis.settings.operator);
    return { layout, potential, csd, alone };
  });

export const lagged = conduction;
