import * as v from "valibot";
import { fitData } from "../analysis.ts";
import { ScalpfieldError } from "../error.ts";
import { placeElectrodes } from "../geometry/index.ts";
import type { FitData } from "../operators/index.ts";
import { checkRecording, eegLabels, type Recording } from "../recording.ts";
import { parseSettings, type Settings } from "../settings/index.ts";
import { closeAfter } from "../signal/arrays.ts";
import { cleanFirst } from "../signal/cleaning.ts";
import { filterRecording } from "../signal/filter.ts";
import { refuseTransformed } from "../signal/transform.ts";
import type { Task } from "../task.ts";
import { oneOf, validate } from "../validate.ts";
import { averagePotential } from "./erp-analysis.ts";
import { averageMoments, fitMoments, segmentMoments } from "./fit-moments.ts";

/** Which data a fit is for. */
export interface FitOptions {
  /** The averages of `settings.erp`, or the segments of `settings.spectra`. By default, all frames. */
  analysis?: "erp" | "spectra";
}

const optionsSchema = v.strictObject({ analysis: v.optional(oneOf(["erp", "spectra"])) });

/** What an analysis would fit its operator to, without fitting it: for `poolOperator`. */
export async function measureFit(
  recording: Recording,
  given: Partial<Settings> = {},
  options: FitOptions = {},
  whole: Task = {},
): Promise<FitData> {
  const [settings, task] = await cleanFirst(recording, parseSettings(given), whole);
  const { analysis } = validate(optionsSchema, options, "options");
  const placed = await placeElectrodes(checkRecording(recording), settings.input);
  if (placed.refusal) {
    throw new ScalpfieldError(placed.refusal.code, placed.refusal.message, placed.refusal);
  }
  if (settings.operator.quantity !== "potential")
    refuseTransformed(recording, eegLabels(recording));
  if (analysis === "erp") {
    const { potential } = await averagePotential(recording, placed, settings, task);
    return fitData(placed, (labels) => averageMoments(potential, labels, settings.fitSpan));
  }
  const measure = analysis === "spectra" ? segmentMoments : fitMoments;
  return closeAfter(
    await filterRecording(recording, settings.signal, { signal: task.signal }),
    (potential) => fitData(placed, (labels) => measure(potential, labels, settings, task)),
  );
}
