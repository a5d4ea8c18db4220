import { buildOperator, transformRecording } from "scalpfield";
import { closing } from "../../../src/engine/held.ts";
import { DEGREE } from "../../../src/figure/vector.ts";
import type { SceneSettings } from "../scene.ts";
import { simulatedAs, withSimulated } from "../simulated.ts";

/** Over the vertex from ear to ear, a degree apart. */
const ARC = Array.from({ length: 181 }, (_, step) => (step - 90) * DEGREE).flatMap((angle) => [
  Math.sin(angle),
  0,
  Math.cos(angle),
]);

export const blur = (settings: SceneSettings) =>
  withSimulated(settings, async ({ layout, truth, truthAt, estimate }) => ({
    layout,
    cortex: await truth("cortical"),
    potential: await estimate({ quantity: "potential" }),
    csd: await estimate(settings.operator),
    alongCortex: await truthAt({ quantity: "cortical", points: ARC }),
    alongScalp: await truthAt({ quantity: "potential", points: ARC }),
  }));

export const reference = (settings: SceneSettings) =>
  withSimulated(settings, async ({ layout, placement, recording }) => {
    const { reference, ...spline } = settings.operator;
    const referring = await buildOperator(placement, { quantity: "potential", reference });
    // Both maps are made from the changed voltages, so that the CSD has something to ignore.
    return closing(transformRecording(recording, referring), async (changed) => {
      const { estimate } = await simulatedAs(settings, changed);
      return {
        layout,
        potential: await estimate({ quantity: "potential" }),
        csd: await estimate(spline),
      };
    });
  });
