import { loadWholeCore } from "../core.ts";
import { describeDipoles } from "../measures/text/source-sentences.ts";
import { type Further, runPass } from "../pass.ts";
import type { Recording } from "../recording.ts";
import { withDefaults } from "../settings/declare.ts";
import type { Settings } from "../settings/index.ts";
import { sourcesPart } from "../settings/sources.ts";
import { identity } from "../signal/arrays.ts";
import { applyOperator, timeOfSample } from "../signal/index.ts";
import { partOf } from "../task.ts";
import type { Stretch } from "../workers/stretches.ts";
import {
  courseWindow,
  filterOf,
  goodChannels,
  readInputs,
  readThrough,
  rowOf,
  tripleOf,
} from "./courses.ts";
import { requestInHead } from "./forward.ts";
import { resolveSources } from "./resolve.ts";
import type { FittedDipole, FittedDipoles, SourceOptions } from "./results.ts";
import { reportOf, type Scene, withScene } from "./scene.ts";
import { trackDipoles } from "./track.ts";

/** Dipoles are fitted to the data as it is, so an amplifier's offsets would pass for a source. */
async function warnOfOffsets(scene: Scene, settings: Settings): Promise<void> {
  const { rate, samples } = scene.signal.info;
  const count = Math.min(Math.ceil(4 * rate), samples);
  if (scene.trials || settings.signal.band?.[0] || count < Math.max(rate, 2)) return;
  const start = Math.min(Math.max(scene.window.start - (count >> 1), 0), samples - count);
  const callCore = await loadWholeCore();
  const around = await scene.measure({ start, count }).catch(() => undefined);
  if (around && callCore("offsetRatio", { ...scene.request, ...around }) > 1) {
    scene.warnings.push(
      "Steady offsets make up most of this data, and the dipoles are fitted to them too. Unless " +
        "they are the signal, set a high-pass filter such as 1 Hz, or fit an ERP.",
    );
  }
}

/** The noise at the electrodes, and the share of its mean variance to add at the outputs. */
function weightingOf({ request: { noise, inputs } }: Scene, { sources }: Settings) {
  if (sources?.weighting === "none") return { noise: undefined, shrinkage: 0 };
  return noise ? { noise, shrinkage: 0.1 } : { noise: identity(inputs), shrinkage: 0.03 };
}

/** Where a moment's length is greatest in a window of its course. Gaps are passed over. */
function greatestSample([x, y, z]: FittedDipole["course"], { start, count }: Stretch): number {
  let [best, greatest] = [start, -1];
  for (let i = start; i < Math.min(start + count, x.length); i++) {
    const length = Math.hypot(x[i] ?? 0, y[i] ?? 0, z[i] ?? 0);
    if (length > greatest) [best, greatest] = [i, length];
  }
  return best;
}

/** A frame through `rows` (inputs x inputs), and then through the operator too. */
async function mapAt(scene: Scene, rows: Float64Array, sample: number) {
  const { operator } = scene.view;
  const frame = await readInputs(scene, rows, { start: sample, count: 1 });
  const single = (arrays: Float64Array[]) => Float64Array.from(arrays, ([value = 0]) => value);
  return { map: single(await applyOperator(operator, frame)), potential: single(frame) };
}

/**
 * Fits one to four dipoles at the instant `settings.sources.at`, or over its `span`, with no first
 * guess. With `settings.erp` they are fitted to the ERP.
 */
export async function fitDipoles(
  recording: Recording,
  given: Partial<Settings> = {},
  options: SourceOptions = {},
): Promise<FittedDipoles> {
  const settings = resolveSources("dipoles", given);
  const used = withDefaults(sourcesPart, settings.sources);
  const { dipoles: count, at, span, noise, moving } = used;
  const preparing = partOf(options, 0, 0.3);
  return withScene(recording, settings, { at, span, noise }, preparing, async (scene) => {
    const shared = await requestInHead(scene, options);
    const { head } = shared;
    const floorRadius =
      head.model === "bem" || head.model === "half-sphere" ? undefined : head.radius;
    const request = { ...shared, ...weightingOf(scene, settings), count, floorRadius };
    let track: FittedDipoles["track"];
    const follow: Further<"Dipoles"> = async (pass, run) => {
      if (moving) track = await trackDipoles(scene, pass, run, partOf(options, 0.62, 0.9));
    };
    const searching = partOf(options, 0.6, moving ? 0.62 : 0.9);
    const found = await runPass("Dipoles", request, searching, follow);
    scene.warnings.push(...found.warnings);
    await warnOfOffsets(scene, settings);

    const { window, times } = courseWindow(scene, 3 * count);
    const names = Array.from(
      { length: 3 * count },
      (_, i) => `dipole ${Math.floor(i / 3) + 1} ${"xyz"[i % 3]}`,
    );
    const filter = filterOf(scene.view.operator, found.filter, names, "nA·m");
    const courses = await readThrough(scene.signal, filter, window, partOf(options, 0.9, 1));
    const fitted = { start: scene.window.start - window.start, count: scene.window.count };
    const courseOf = (k: number) => courses.slice(3 * k, 3 * k + 3) as FittedDipole["course"];
    const samples = Array.from({ length: count }, (_, k) => greatestSample(courseOf(k), fitted));
    const dipoles = samples.map((sample, k) => ({
      position: tripleOf(rowOf(found.positions, count, k)),
      moment: tripleOf(courseOf(k).map((axis) => axis[sample] ?? 0)),
      time: timeOfSample(scene.signal.info, window.start + sample),
      course: courseOf(k),
    }));
    const shown = window.start + (samples[0] ?? 0);
    return {
      dipoles,
      explained: found.explained,
      ...(track && { track }),
      measured: await mapAt(scene, goodChannels(scene), shown),
      residual: await mapAt(scene, found.residual, shown),
      head,
      times,
      filter,
      ...scene.view,
      ...reportOf(scene, describeDipoles(used, head)),
    };
  });
}
