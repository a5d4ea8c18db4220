import { beamform, estimateError, momentsOf } from "scalpfield";
import { dot } from "../../../src/figure/vector.ts";
import { activityOf } from "../../../src/views/sources/picture/activity.ts";
import type { SceneSettings } from "../scene.ts";
import { distance, missOf, type Simulated, trueCourses, withSimulated } from "../simulated.ts";

const scanOf = async ({ recording, head }: Simulated, settings: SceneSettings) =>
  beamform(recording, settings, { head: await head() });

export const scan = (settings: SceneSettings) =>
  withSimulated(settings, async (simulated) => {
    async function through(operator: SceneSettings["operator"]) {
      const found = await scanOf(simulated, { ...settings, operator });
      const places = found.peaks.map(({ position }) => position);
      const activity = { ...activityOf(found, false), threshold: 0 };
      return { activity, places, index: found.peaks[0]?.index, miss: missOf(settings, places) };
    }
    return {
      layout: simulated.layout,
      potential: await through({ quantity: "potential" }),
      csd: await through(settings.operator),
    };
  });

/** The first source's time course, as read at the peak nearest to it. */
export const course = (settings: SceneSettings) =>
  withSimulated(settings, async (simulated) => {
    const { peaks, times } = await scanOf(simulated, settings);
    const [[source], [truth]] = [settings.simulation.dipoles, await trueCourses(settings)];
    const away = ({ position }: (typeof peaks)[number]) =>
      distance(position, source?.position ?? position);
    const [peak] = peaks.toSorted((a, b) => away(a) - away(b));
    if (!peak || !source || !truth) throw new Error("The scan has no peak. Move the sources.");
    // A peak's orientation may point either way.
    const sign = Math.sign(dot(peak.orientation, source.moment)) || 1;
    const found = peak.course.map((value) => sign * value);
    const { correlation } = await estimateError(found, truth);
    const [own = 0, , , real = 1] = (await momentsOf(["found", "true"], [found, truth])).second;
    const { layout } = simulated;
    return {
      layout,
      times,
      found,
      truth,
      correlation,
      size: Math.sqrt(own / real),
      index: peak.index,
    };
  });
