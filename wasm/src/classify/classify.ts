import { loadWholeCore } from "../core.ts";
import { placeElectrodes } from "../geometry/index.ts";
import { buildOperator } from "../operators/index.ts";
import { eegLabels, type NamedRecording, nameRecordings, type Recordings } from "../recording.ts";
import { parseSettings, type Settings } from "../settings/index.ts";
import { cleanFirst } from "../signal/cleaning.ts";
import { refuseTransformed } from "../signal/transform.ts";
import { partOf, type Task } from "../task.ts";
import { describeClassification } from "./methods.ts";
import { checkSize, type Plan, planFolds, planSettings } from "./plan.ts";
import type { Classification } from "./results.ts";
import type { SharedTrials } from "./runner.ts";
import { runSearch } from "./search.ts";
import { buildSites } from "./sites.ts";
import { readTrials, type TrialSet } from "./trials.ts";

type Dealt = { starts: number[]; labels: number[]; trials: number[] };

const OPTIMISM =
  "The paper's protocol reports the best score of its search, which is optimistic: it is well " +
  "above chance even on noise. The nested protocol gives an honest accuracy.";

/** Says at once, and not after reading every trial, if the electrodes cannot give the signals. */
async function placeRuns(
  runs: [NamedRecording, ...NamedRecording[]],
  settings: Settings & { classify: Plan },
) {
  const placement = await placeElectrodes(runs[0].recording, settings.input);
  const derives = settings.classify.signals.some((signal) => signal !== "potential");
  if (derives) for (const { recording } of runs) refuseTransformed(recording, eegLabels(recording));
  if (placement.refusal) {
    await buildOperator(placement, derives ? settings.operator : { quantity: "potential" });
  }
  return placement;
}

function shareTrials(set: TrialSet, plan: Plan, folds: number): SharedTrials {
  const { values, columns, bandEnds } = set;
  const { average, seed, permutations, shrinkage } = plan;
  return {
    ...{ values, columns, bandEnds, folds, average, seed, permutations },
    channels: set.channels.length,
    labels: set.trials.map((trial) => trial.class),
    classes: set.classes.length,
    nested: plan.protocol === "nested",
    shrinkage: shrinkage === "auto" ? undefined : shrinkage,
  };
}

function listCases({ starts, labels, trials }: Dealt, set: TrialSet): Classification["cases"] {
  const group = trials.length / labels.length;
  return labels.map((label, i) => ({
    class: label,
    fold: starts.findIndex((start) => start > i) - 1,
    trials: trials
      .slice(i * group, (i + 1) * group)
      .flatMap((index) => set.trials[index] ?? [])
      .map(({ recording, onset }) => ({ recording, onset })),
  }));
}

/**
 * Finds which signal, at which electrodes, best tells the events of `settings.classify` apart
 * (Carvalhaes et al. 2014). Several recordings are runs of one participant, and their trials are
 * pooled; a `name` serves in messages. The work is spread over workers: see `configureWorkers`.
 */
export async function classifyTrials(
  recordings: Recordings,
  given: Partial<Settings> = {},
  whole: Task = {},
): Promise<Classification> {
  const planned = planSettings(parseSettings(given));
  const plan = planned.classify;
  const runs = nameRecordings(recordings);
  // Several runs are cleaned apart, so the settings cannot hold what was found.
  const [{ signal }, task] =
    runs.length === 1 ? await cleanFirst(runs[0].recording, planned, whole) : [planned, whole];
  const settings = { ...planned, signal };
  const placement = await placeRuns(runs, settings);
  const set = await readTrials(runs, placement, settings, partOf(task, 0, 0.1));
  const folds = await planFolds(set, plan, runs);
  const shared = shareTrials(set, plan, folds);
  const callCore = await loadWholeCore();
  const dealt = callCore("dealFolds", shared);
  const featureCount = set.bandEnds.length || set.columns;
  checkSize(featureCount, dealt.labels.length, plan);

  const sites = await buildSites(runs[0].recording, set, settings, partOf(task, 0.1, 0.13));
  const search = { shared, sites, plan, labels: dealt.labels, featureCount, callCore };
  const results = await runSearch(search, partOf(task, 0.13, 1));
  const decimation = plan.features === "waveform" && { decimate: set.decimate };
  const warnings = [...set.warnings, ...set.placement.warnings, ...sites.warnings];
  const used = { ...settings, classify: { ...plan, ...decimation, folds } };
  return {
    format: "scalpfield-classification",
    version: 1,
    optimistic: !shared.nested,
    chance: 1 / set.classes.length,
    results,
    classes: set.classes.map(({ name, tally: { kept, ...dropped } }) => ({
      name,
      trials: kept,
      cases: Math.floor(kept / plan.average),
      dropped,
    })),
    electrodes: sites.electrodes,
    smoothings: sites.smoothings,
    featureCount,
    cases: listCases(dealt, set),
    settings: used,
    methods: describeClassification(runs, set, sites, used),
    warnings: [...new Set(shared.nested ? warnings : [OPTIMISM, ...warnings])],
  };
}
