// Hands out the two stages of the search, and gathers each signal's result.
import type { CallCore } from "../core.ts";
import type { Calls } from "../core-calls.ts";
import { partOf, type Task } from "../task.ts";
import { runBatch } from "../workers/pool.ts";
import type { Plan } from "./plan.ts";
import type { ClassifierChoice, PermutationTest, SignalResult } from "./results.ts";
import {
  type ClassifierCall,
  type ClassifierJob,
  type SharedTrials,
  startClassifier,
} from "./runner.ts";
import { ROWS_PER_SITE, type Sites } from "./sites.ts";

/** @internal One signal at one electrode. Split 0 is all the folds, and split k + 1 all but fold k. */
export interface ElectrodeScores {
  choices: { level: number; accuracy: number }[];
  accuracy: number;
}

type Outcome = ReturnType<Calls["classifySplit"]>;
type Site = { electrode: number; level: number };

/** @internal */
export interface Search {
  shared: SharedTrials;
  sites: Sites;
  plan: Plan;
  /** Each case's class. */
  labels: number[];
  featureCount: number;
  callCore: CallCore;
}

/** About half a second's multiplications: less is not worth starting workers for. */
const LEAST_WORK_FOR_WORKERS = 1e9;

async function runJobs<Call extends ClassifierCall>(
  shared: SharedTrials,
  jobs: ClassifierJob<Call>[],
  work: number,
  task: Task,
) {
  const local = work * jobs.length < LEAST_WORK_FOR_WORKERS;
  const batch = { kind: "classify", start: startClassifier<Call>, shared, jobs, local };
  const results: ReturnType<Calls[Call]>[] = [];
  for await (const result of runBatch(batch, task)) results.push(result);
  return results;
}

/** For each signal, each electrode's scores. */
async function searchElectrodes({ shared, sites, plan, labels, featureCount }: Search, task: Task) {
  const { signals } = plan;
  const jobs = sites.weights.map((weights) => ({
    call: "searchElectrode" as const,
    weights,
    signals,
  }));
  const size = Math.min(3 * featureCount, labels.length);
  const fits = shared.nested ? (shared.folds * (shared.folds + 1)) / 2 : shared.folds;
  const tests = 2 * shared.permutations * (size + 20) * (labels.length + shared.folds * size);
  const each = shared.values.length + size * size * (labels.length + (fits * size) / 3) + tests;
  const found = await runJobs<"searchElectrode">(
    shared,
    jobs,
    each * sites.smoothings.length,
    task,
  );
  return signals.map((_, i) => found.flatMap((scores) => scores[i] ?? []));
}

/** For each split, the best electrodes at their best smoothings. */
function chooseSites(scores: ElectrodeScores[], { shared, plan, callCore }: Search): Site[][] {
  const splits = shared.nested ? shared.folds + 1 : 1;
  const ranked = callCore("rankElectrodes", { scores, splits, join: plan.join });
  return ranked.map((best, split) =>
    best.map((electrode) => ({ electrode, level: scores[electrode]?.choices[split]?.level ?? 0 })),
  );
}

/** For each signal and split, the number of components and the predictions. */
async function classifySplits(chosen: Site[][][], search: Search, task: Task) {
  const { shared, sites, plan, labels, featureCount } = search;
  const length = ROWS_PER_SITE * shared.channels;
  const weightsOf = ({ electrode, level }: Site) =>
    Array.from(sites.weights[electrode]?.subarray(level * length, (level + 1) * length) ?? []);
  const { components } = plan;
  const jobs = plan.signals.flatMap((signal, i) =>
    (chosen[i] ?? []).map((joined, split) => ({
      call: "classifySplit" as const,
      weights: joined.flatMap(weightsOf),
      signal,
      held: split - 1,
      components: components === "search" ? undefined : components === "all" ? 0 : components,
    })),
  );
  const work = 10 * Math.min(2 * featureCount * plan.join, labels.length) ** 3;
  const outcomes = await runJobs<"classifySplit">({ ...shared, permutations: 0 }, jobs, work, task);
  return chosen.map((splits) => outcomes.splice(0, splits.length));
}

function testSignal(
  scores: ElectrodeScores[],
  all: ElectrodeScores[],
  { callCore }: Search,
): PermutationTest {
  const each = scores.map(({ choices }) => Math.min(choices[0]?.accuracy ?? 0, 1));
  const observed = Math.max(...each);
  const own = callCore("testPermutations", { scores, observed: each });
  const across = callCore("testPermutations", { scores: all, observed: [observed] });
  return {
    observed,
    shuffled: Array.from(own.shuffled),
    p: Math.min(...own.p),
    pAcrossSignals: across.p[0] ?? 1,
    electrodes: Array.from(own.p),
  };
}

function describeChoice(joined: Site[], components: number, sites: Sites): ClassifierChoice {
  return {
    electrodes: joined.map(({ electrode, level }) => ({
      label: sites.electrodes[electrode]?.label ?? "",
      ...(sites.smoothings[level] ?? { lambda: null, df: null }),
    })),
    components: components || "all",
  };
}

function scoreOutcomes(
  outcomes: Outcome[],
  { shared: { nested, classes }, labels, callCore }: Search,
) {
  const predicted = outcomes.slice(nested ? 1 : 0).flatMap((outcome) => outcome.predicted);
  const scored = callCore("scorePredictions", { labels, predicted, classes });
  return {
    accuracy: scored.value,
    interval: [scored.low, scored.high] as [number, number],
    confusion: Array.from({ length: classes }, () => scored.confusion.splice(0, classes)),
    predicted,
  };
}

/** @internal */
export async function runSearch(search: Search, task: Task): Promise<SignalResult[]> {
  const { plan, sites } = search;
  const turn = plan.join > 1 ? 0.7 : 0.95;
  const scores = await searchElectrodes(search, partOf(task, 0, turn));
  const chosen = scores.map((own) => chooseSites(own, search));
  const outcomes = await classifySplits(chosen, search, partOf(task, turn, 1));
  return plan.signals.map((signal, i) => {
    const [own = [], splits = [], done = []] = [scores[i], chosen[i], outcomes[i]];
    const named = signal === "potential" ? { ...sites, smoothings: [] } : sites;
    const [best, ...choices] = splits.map((joined, split) =>
      describeChoice(joined, done[split]?.components ?? 0, named),
    );
    return {
      signal,
      ...scoreOutcomes(done, search),
      map: own.map(({ accuracy }) => accuracy),
      best: best as ClassifierChoice,
      choices,
      test: plan.permutations > 0 ? testSignal(own, scores.flat(), search) : null,
    };
  });
}
