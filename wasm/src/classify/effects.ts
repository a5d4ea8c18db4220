import * as v from "valibot";
import { loadWholeCore } from "../core.ts";
import { invalidArgument, ScalpfieldError } from "../error.ts";
import { type ClassifiedSignal, classifiedSignals } from "../settings/classify.ts";
import { finite, numberList, oneOf, validate } from "../validate.ts";
import type { Classification } from "./results.ts";

/** Cohen's d of paired scores, with its 95% interval. */
export interface EffectSize {
  d: number;
  interval: [low: number, high: number];
}

/** Signals across participants. It is plain JSON. */
export interface SignalComparison {
  participants: number;
  /** Some accuracy came from the paper's protocol. */
  optimistic: boolean;
  chance: number;
  results: {
    signal: ClassifiedSignal;
    /** The mean of `accuracies`, which has one for each participant. */
    accuracy: number;
    accuracies: number[];
    /** Against the potential. `null` for the potential, without it, or if no accuracy varies. */
    effect: EffectSize | null;
  }[];
}

const scoresSchema = v.pipe(
  numberList,
  v.check((scores) => Array.from(scores).every(Number.isFinite), "must be finite numbers"),
);

/** `tested` against `baseline`, a score each per participant (Carvalhaes et al. 2014, eqs. 7-9). */
export async function effectSize(
  tested: ArrayLike<number>,
  baseline: ArrayLike<number>,
): Promise<EffectSize> {
  const callCore = await loadWholeCore();
  const { value, low, high } = callCore("effectSize", [
    validate(scoresSchema, tested, "tested"),
    validate(scoresSchema, baseline, "baseline"),
  ]);
  return { d: value, interval: [low, high] };
}

const participantsSchema = v.array(
  v.object({
    optimistic: v.boolean(),
    chance: finite,
    results: v.array(v.object({ signal: oneOf(classifiedSignals), accuracy: finite })),
  }),
  "must be a list of what classifyTrials gives",
);

function noEffect(error: unknown): null {
  if (error instanceof ScalpfieldError && error.code === "unsuitable-data") return null;
  throw error;
}

/** Each signal's mean accuracy and effect size, from a classification for each participant. */
export async function compareSignals(
  classifications: readonly Pick<Classification, "optimistic" | "chance" | "results">[],
): Promise<SignalComparison> {
  const all = validate(participantsSchema, classifications, "classifications");
  const [first] = all;
  if (!first || all.length < 2 || all.some(({ chance }) => chance !== first.chance)) {
    const cause = all.length < 2 ? `there are ${all.length}` : "their numbers of classes differ";
    throw invalidArgument(
      `Cannot compare these participants: ${cause}. Give two or more, classified alike.`,
    );
  }
  const scoresOf = (name: ClassifiedSignal) =>
    all.flatMap(({ results }) => results.find(({ signal }) => signal === name)?.accuracy ?? []);
  const baseline = scoresOf("potential");
  const results: SignalComparison["results"] = [];
  for (const { signal } of first.results) {
    const accuracies = scoresOf(signal);
    if (accuracies.length < all.length) continue;
    const paired = signal !== "potential" && baseline.length === all.length;
    results.push({
      signal,
      accuracy: accuracies.reduce((sum, accuracy) => sum + accuracy) / all.length,
      accuracies,
      effect: paired ? await effectSize(accuracies, baseline).catch(noEffect) : null,
    });
  }
  const optimistic = all.some((one) => one.optimistic);
  return { participants: all.length, optimistic, chance: first.chance, results };
}
