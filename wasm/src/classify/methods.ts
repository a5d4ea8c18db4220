import { describeClassifier } from "../measures/text/classify-sentences.ts";
import {
  describeCount,
  describeRejection,
  type Methods,
  paragraphOf,
} from "../measures/text/methods.ts";
import { describeOperator } from "../measures/text/operator-sentences.ts";
import { fromTo, listed, type Sentences } from "../measures/text/wording.ts";
import { needsMoments } from "../operators/index.ts";
import type { NamedRecording } from "../recording.ts";
import type { Settings } from "../settings/index.ts";
import type { Plan } from "./plan.ts";
import type { Sites } from "./sites.ts";
import type { TrialSet } from "./trials.ts";

function describeTrials(
  runs: NamedRecording[],
  { span, classes }: TrialSet,
  plan: Plan,
): Sentences {
  const [first, last] = span;
  const hasDefault = first < 0 && !runs[0]?.recording.info.epoched;
  const { baseline = hasDefault ? [null, Math.min(last, 0)] : "none" } = plan;
  const counts = classes.map(({ name, tally: { kept, ...dropped } }) =>
    describeCount(name, kept, "trial", dropped),
  );
  return [
    `Trials ran ${fromTo(span, "s")} around each event${runs.length > 1 ? `, pooled over ${runs.length} recordings` : ""}.`,
    baseline === "none"
      ? "No baseline was subtracted."
      : `Each channel's mean ${fromTo([baseline[0] ?? first, baseline[1] ?? last], "s")} was subtracted as the baseline.`,
    describeRejection("Trials", plan.reject),
    `There were ${listed(counts)}.`,
  ];
}

/** The search gives λ where there are several, and the potential has none. */
function describeSignals({ operators, smoothings }: Sites, settings: Settings): Sentences {
  const { potential, laplacian } = operators;
  if (!laplacian) return potential ? describeOperator(potential, settings, "") : [];
  const record = { ...laplacian.record, reference: potential?.record.reference };
  if (smoothings.length > 1) record.lambda = undefined;
  else if (record.smoothing === "saved" && needsMoments(settings.operator)) {
    // It was fitted to the first recording, and then passed on as a fit.
    record.smoothing =
      record.method === "auto" && settings.operator.lambda !== "gcv" ? "auto" : "gcv";
  }
  return describeOperator(
    { ...laplacian, record },
    settings,
    "the first recording's trials, without labels",
  );
}

/** @internal */
export function describeClassification(
  runs: NamedRecording[],
  set: TrialSet,
  sites: Sites,
  settings: Settings & { classify: Plan },
): Methods {
  return paragraphOf(set.placement, settings, [
    ...describeTrials(runs, set, settings.classify),
    ...describeSignals(sites, settings),
    ...describeClassifier(settings.classify, sites),
  ]);
}
