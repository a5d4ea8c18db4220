import { type Analysis, analyse } from "../analysis.ts";
import { placeElectrodes } from "../geometry/index.ts";
import { checkRecording, type Recording } from "../recording.ts";
import { parseSettings, type Settings } from "../settings/index.ts";
import { closeAfter } from "../signal/arrays.ts";
import { filterRecording } from "../signal/filter.ts";
import { partOf, type Task } from "../task.ts";
import { cropWaveforms, readAverages, recordingOfWaveforms, transformErp } from "./averages.ts";
import { type Erp, measureErp } from "./erp.ts";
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
  return closeAfter(recordingOfWaveforms(erp, cropped, source), (averages) =>
    analyse(averages, { ...settings, signal: {}, fitSpan: undefined }, task),
  );
}

/**
 * Filters, averages by `settings.erp`, and applies one operator to every condition. Its smoothing
 * is chosen on the averages together, over the whole epoch or the latencies in `settings.fitSpan`.
 */
export async function analyseErp(
  recording: Recording,
  given: Partial<Settings> = {},
  task: Task = {},
): Promise<ErpAnalysis> {
  const settings = parseSettings(given);
  const placed = await placeElectrodes(checkRecording(recording), settings.input);
  // If the refusal stops this operator, that should be said before a long pass.
  if (placed.refusal) (await analyse(recording, settings)).close();
  const good = goodLabels(recording, placed, settings);
  const filtered = await filterRecording(recording, settings.signal);
  const potential = await closeAfter(filtered, () =>
    measureErp(filtered, settings.erp, { good }, partOf(task, 0, 0.9)),
  );

  const empty = placed.refusal ? [] : good.filter((label) => !potential.good.includes(label));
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
      : await readAverages(potential, fitted.result);
    report.warnings = [...filtered.info.warnings, ...potential.warnings, ...report.warnings];
    return { settings, placement, operator, moments, report, potential, result };
  } finally {
    fitted.close();
  }
}
