import { describeScan } from "../measures/text/source-sentences.ts";
import { runPass } from "../pass.ts";
import type { Recording } from "../recording.ts";
import { withDefaults } from "../settings/declare.ts";
import type { Settings } from "../settings/index.ts";
import { sourcesPart } from "../settings/sources.ts";
import { partOf } from "../task.ts";
import { centredCourses, courseWindow, filterOf, tripleOf } from "./courses.ts";
import { requestInHead } from "./forward.ts";
import { resolveSources } from "./resolve.ts";
import type { BeamScan, SourceOptions } from "./results.ts";
import { reportOf, withScene } from "./scene.ts";

/**
 * Scans the brain with a linearly constrained minimum variance beamformer, by default on the
 * Laplacian (Murzin et al. 2013). With `settings.erp` it scans the ERP.
 */
export async function beamform(
  recording: Recording,
  given: Partial<Settings> = {},
  options: SourceOptions = {},
): Promise<BeamScan> {
  const settings = resolveSources("beamform", given);
  const used = withDefaults(sourcesPart, settings.sources);
  const { span, noise, space, direction, index, spacing, loading, peaks: most } = used;
  return withScene(recording, settings, { span, noise }, partOf(options, 0, 0.3), async (scene) => {
    const shared = await requestInHead(scene, options);
    const { head } = shared;
    const request = {
      ...{ ...shared, index, spacing, loading, peaks: most },
      cortex: space === "cortex" ? head.cortex : undefined,
      fixed: direction === "fixed",
      axis: Array.isArray(direction) ? direction : undefined,
    };
    const found = await runPass("Scan", request, partOf(options, 0.6, 0.9));
    const { window, times } = courseWindow(scene, found.peaks.length);
    const rows = Float64Array.from(found.peaks.flatMap((peak) => [...peak.filter]));
    const names = found.peaks.map((_, k) => `peak ${k + 1}`);
    const filter = filterOf(scene.view.operator, rows, names, "nA·m");
    const courses = await centredCourses(scene, filter, window, partOf(options, 0.9, 1));
    const peaks = found.peaks.map((peak, k) => ({
      position: tripleOf(peak.position),
      index: peak.index,
      orientation: tripleOf(peak.orientation),
      point: peak.point,
      course: courses[k] as Float64Array,
    }));
    const own = describeScan(used, head, found.index.length);
    return { ...found, peaks, head, times, filter, ...scene.view, ...reportOf(scene, own) };
  });
}
