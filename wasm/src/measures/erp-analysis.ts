import { type Analysis, analyse, analyseWith, type Measure } from "../analysis.ts";
import { type Placement, placeElectrodes } from "../geometry/index.ts";
import { checkRecording, type Recording } from "../recording.ts";
import { parseSettings, type Settings } from "../settings/index.ts";
import { closeAfter } from "../signal/arrays.ts";
import { cleanFirst } from "../signal/cleaning.ts";
import { filterRecording } from "../signal/filter.ts";
import { partOf, type Task } from "../task.ts";
import { cropWaveforms, pickAverages, recordingOfWaveforms, transformErp } from "./averages.ts";
import { type Erp, measureErp } from "./erp.ts";
import { averageMoments, fitMoments, learnsKernel } from "./fit-moments.ts";
import { goodLabels, withBad } from "./screening.ts";

/** What every analysis says of its operator. */
export type Fitted = Pick<Analysis, "settings" | "placement" | "operator" | "moments" | "report">;

/** A recording's ERP, before and after the operator. A plain value: nothing needs closing. */
export interface ErpAnalysis extends Fitted {
  /** Every channel, in the recording's own reference. */
  potential: Erp;
  /** The operator's outputs. */
  result: Erp;
}

/** Analyses the averages, cut to `span`, as if they were the recording. */
function analyseAverages(
  erp: Erp,
  source: Recording,
  settings: Settings,
  span: Settings["fitSpan"],
  task: Task,
): Promise<Analysis> {
  const cropped = cropWaveforms(erp, erp.conditions, span, "fitSpan");
  const measure: Measure = learnsKernel(settings)
    ? (_, labels) => averageMoments(erp, labels, span)
    : fitMoments;
  return closeAfter(recordingOfWaveforms(erp, cropped, source), (averages) =>
    analyseWith(measure, averages, { ...settings, signal: {}, fitSpan: undefined }, task),
  );
}

const NOISE_UNKNOWN =
  "These averages come with neither trials nor a baseline, so the noise in them is not known, " +
  "and the fit may sharpen it. Give the epochs, or compare the head method.";

/** @internal The filtered potential's averages, and the filter's warnings. */
export async function averagePotential(
  recording: Recording,
  placed: Placement,
  settings: Settings,
  task: Task,
) {
  const good = goodLabels(recording, placed, settings);
  const filtered = await filterRecording(recording, settings.signal, { signal: task.signal });
  const potential = await closeAfter(filtered, () =>
    measureErp(filtered, settings.erp, { good }, task),
  );
  const empty = placed.refusal ? [] : good.filter((label) => !potential.good.includes(label));
  return { potential, empty, warnings: [...filtered.info.warnings, ...potential.warnings] };
}

/**
 * Filters, averages by `settings.erp`, and applies one operator to every condition. Its smoothing
 * is chosen on the averages together, over the whole epoch or the latencies in `settings.fitSpan`.
 * `auto` takes the trials' scatter for noise.
 */
export async function analyseErp(
  recording: Recording,
  given: Partial<Settings> = {},
  whole: Task = {},
): Promise<ErpAnalysis> {
  const [settings, task] = await cleanFirst(recording, parseSettings(given), whole);
  const placed = await placeElectrodes(checkRecording(recording), settings.input);
  // If the refusal stops this operator, that should be said before a long pass.
  if (placed.refusal) (await analyse(recording, settings)).close();
  const averaging = partOf(task, 0, 0.9);
  const { potential, empty, warnings } = await averagePotential(
    recording,
    placed,
    settings,
    averaging,
  );
  const span = settings.operator.quantity === "potential" ? undefined : settings.fitSpan;
  const fitting = partOf(task, 0.9, 1);
  const fitted = await analyseAverages(
    potential,
    recording,
    withBad(settings, empty),
    span,
    fitting,
  );
  try {
    const { placement, operator, moments, report } = fitted;
    const result = operator
      ? await transformErp(potential, operator)
      : await pickAverages(potential, fitted.result);
    report.warnings.unshift(...warnings);
    if (operator?.record.smoothing === "auto" && !potential.scatter && potential.times.length > 1) {
      report.warnings.push(NOISE_UNKNOWN);
    }
    return { settings, placement, operator, moments, report, potential, result };
  } finally {
    fitted.close();
  }
}
