import { type Decomposition, estimateError, findComponents, fitDipoles } from "scalpfield";
import { DEGREE } from "../../../src/figure/vector.ts";
import { mapsOf } from "../../../src/views/sources/worker/maps.ts";
import type { SceneSettings } from "../scene.ts";
import { missOf, trueCourses, withSimulated } from "../simulated.ts";

/** The angle, in degrees, between a course and the true course that it is most like. */
async function mixingOf(course: Float64Array, truths: Float64Array[]): Promise<number> {
  const fits = await Promise.all(truths.map((truth) => estimateError(course, truth)));
  const best = Math.max(...fits.map(({ correlation }) => Math.abs(correlation)));
  return Math.acos(Math.min(best, 1)) / DEGREE;
}

export const components = (settings: SceneSettings) =>
  withSimulated(settings, async ({ layout, placement, recording }) => {
    const found = await findComponents(recording, settings);
    const truths = await trueCourses(settings);
    async function describe(side: Decomposition) {
      const patterns = side.components.map(({ potential }) => potential);
      const angles = side.components.map(({ course }) => mixingOf(course, truths));
      return {
        maps: (await mapsOf(placement, layout, side, patterns)).maps,
        shares: side.components.map(({ explained }) => explained),
        explained: side.explained,
        mixing: Math.max(...(await Promise.all(angles))),
      };
    }
    return {
      layout,
      potential: await describe(found.potential ?? found),
      csd: await describe(found),
    };
  });

export const fit = (settings: SceneSettings) =>
  withSimulated(settings, async ({ layout, recording, head }) => {
    const options = { head: await head() };
    async function through(operator: SceneSettings["operator"]) {
      const { dipoles, explained } = await fitDipoles(
        recording,
        { ...settings, operator },
        options,
      );
      const places = dipoles.map(({ position }) => position);
      return { places, explained, miss: missOf(settings, places) };
    }
    return {
      layout,
      potential: await through({ quantity: "potential" }),
      csd: await through(settings.operator),
    };
  });
