import { type CallCore, loadWholeCore } from "../core.ts";
import type { Erp } from "../measures/erp.ts";
import { analyseErp, type ErpAnalysis } from "../measures/erp-analysis.ts";
import { columnsFor } from "../measures/power.ts";
import { findNamed } from "../measures/screening.ts";
import { potentialBeside } from "../oscillations/trials.ts";
import { runPass } from "../pass.ts";
import type { Recording } from "../recording.ts";
import { withDefaults } from "../settings/declare.ts";
import type { Settings } from "../settings/index.ts";
import { scoresPart } from "../settings/scores.ts";
import { closeAfter, identity } from "../signal/arrays.ts";
import { filterRecording } from "../signal/filter.ts";
import { applyOperator, type Weights } from "../signal/transform.ts";
import { checkpoint, partOf, type Task } from "../task.ts";
import { type Place, placesOf } from "./places.ts";

/** Amplitudes are in the row's unit and latencies in seconds. What a wave does not have is NaN. */
export interface Scores {
  mean: number;
  /** The most extreme value of the chosen polarity. */
  peak: number;
  peakLatency: number;
  /** It halves the area of that polarity. */
  areaLatency: number;
  /** When the wave last rose through half its peak, within the window. */
  onset: number;
}

/** One condition, difference or lateralised wave, at one place. */
export interface ScoreRow {
  quantity: string;
  unit: string;
  condition: string;
  place: string;
  trials: number;
  scores: Scores;
  /** The standardised measurement error of each (Luck et al., 2021). */
  errors: Scores;
  /** Over the whole epoch. */
  wave: Float64Array;
}

/** One condition's single trials at one place. */
export interface TrialScores extends Pick<ScoreRow, "quantity" | "unit" | "condition" | "place"> {
  /** Of their events, in seconds. */
  onsets: number[];
  mean: Float64Array;
  peak: Float64Array;
  peakLatency: Float64Array;
}

/** An ERP with its scores. A plain value. */
export interface ErpScores extends ErpAnalysis {
  /** In seconds. */
  during: [from: number, to: number];
  /** Of the chosen quantity, and then of the potential. */
  rows: ScoreRow[];
  singleTrials: TrialScores[];
}

type Wave = { name: string; terms: { condition: number; factor: number }[] };
const LATERAL = "contralateral - ipsilateral";

function wavesOf({ conditions, differences }: Erp, lateral: readonly string[] | undefined) {
  const term = (name: string | undefined, factor: number, setting: string) => ({
    condition: conditions.indexOf(findNamed(conditions, name, setting)),
    factor,
  });
  const plain: Wave[] = [
    ...conditions.map(({ name }, condition) => ({ name, terms: [{ condition, factor: 1 }] })),
    ...differences.map(({ name, of }) => ({
      name,
      terms: [term(of[0], 1, "differences"), term(of[1], -1, "differences")],
    })),
  ];
  // The places are right minus left, and the right is contralateral to the left.
  const sided: Wave[] = lateral
    ? [
        {
          name: LATERAL,
          terms: [term(lateral[0], 0.5, "lateral"), term(lateral[1], -0.5, "lateral")],
        },
      ]
    : [];
  return { plain, sided };
}

/** A wave over the whole epoch, at each of the places. */
async function coursesOf(
  { conditions, channels }: Erp,
  operator: Weights,
  places: Place[],
  { terms }: Wave,
) {
  const outputs = [];
  for (const { condition } of terms) {
    const rows = operator.inputs.map(
      (label) =>
        conditions[condition]?.data[channels.findIndex((each) => each.label === label)] ?? [],
    );
    outputs.push(...(await applyOperator(operator, rows)));
  }
  const weights = places.flatMap((place) =>
    terms.flatMap(({ factor }) => place.weights.map((weight) => factor * weight)),
  );
  const names = (list: unknown[]) => list.map((_, i) => `${i}`);
  return applyOperator(
    { weights, inputs: names(outputs), outputs: names(places), unit: "µV" },
    outputs,
  );
}

async function scoreThrough(
  filtered: Recording,
  { settings, placement, potential }: ErpAnalysis,
  { operator, quantity, during }: { operator: Weights; quantity: string; during: [number, number] },
  task: Task,
) {
  const own = withDefaults(scoresPart, settings.scores);
  const { plain, lateral } = await placesOf(operator.outputs, placement, own);
  const waves = wavesOf(potential, own.lateral);
  const labels = [...new Set([...operator.inputs, ...potential.good])];
  const request = {
    ...{ ...settings.erp, ...filtered.resolve({ labels }), handle: filtered.handle, during },
    judged: potential.good.map((label) => labels.indexOf(label)),
    weights: columnsFor(operator, labels),
    mixing: [...plain, ...lateral].flatMap(({ weights }) => weights),
  };
  const [rows, singleTrials]: [ScoreRow[], TrialScores[]] = [[], []];
  const about = { quantity, unit: operator.unit };
  const score = async (callCore: CallCore, pass: number) => {
    const jobs = [
      ...waves.plain.map((wave) => [wave, plain, 0] as const),
      ...waves.sided.map((wave) => [wave, lateral, plain.length] as const),
    ];
    for (const [j, [wave, places, first]] of jobs.entries()) {
      const courses = await coursesOf(potential, operator, places, wave);
      const used = wave.terms.flatMap(({ condition }) => potential.conditions[condition] ?? []);
      for (const [k, { name: place }] of places.entries()) {
        await checkpoint(partOf(task, 0.5, 1), (j + k / places.length) / jobs.length);
        const terms = wave.terms.map((term) => ({ ...term, place: first + k }));
        const which = { ...about, condition: wave.name, place };
        const trials = used.reduce((sum, each) => sum + each.trials, 0);
        rows.push({
          ...which,
          trials,
          ...callCore("scoreTerms", { ...own, pass, terms }),
          wave: courses[k] as Float64Array,
        });
        if (terms.length > 1 || trials === 0) continue;
        const [mean, peak, peakLatency] = callCore("scoreTrials", {
          ...own,
          pass,
          condition: j,
          place: k,
        });
        singleTrials.push({ ...which, onsets: used[0]?.onsets ?? [], mean, peak, peakLatency });
      }
    }
  };
  await runPass("Scores", request, partOf(task, 0, 0.5), async (pass) =>
    score(await loadWholeCore(), pass),
  );
  return { rows, singleTrials };
}

/**
 * Averages by `settings.erp`, and scores each condition and difference at the places of
 * `settings.scores`, in the chosen quantity and in the potential.
 */
export async function scoreErp(
  recording: Recording,
  given: Partial<Settings> = {},
  task: Task = {},
): Promise<ErpScores> {
  const analysis = await analyseErp(recording, given, partOf(task, 0, 0.4));
  const { settings, result } = analysis;
  const [first = 0, last = 0] = [result.times[0], result.times.at(-1)];
  const during = settings.scores?.during ?? [last > 0 ? Math.max(first, 0) : first, last];
  const labels = result.channels.map(({ label }) => label);
  const asRead = {
    weights: identity(labels.length),
    inputs: labels,
    outputs: labels,
    unit: result.unit,
  };
  const beside = await potentialBeside(analysis);
  const sides = [
    {
      operator: analysis.operator ?? asRead,
      quantity: settings.operator.quantity ?? "csd",
      during,
    },
    ...(beside ? [{ operator: beside, quantity: "potential", during }] : []),
  ];
  const scored: ErpScores = { ...analysis, during, rows: [], singleTrials: [] };
  await closeAfter(await filterRecording(recording, settings.signal), async (filtered) => {
    await filtered.events();
    for (const [i, side] of sides.entries()) {
      const part = partOf(
        task,
        0.4 + (0.6 * i) / sides.length,
        0.4 + (0.6 * (i + 1)) / sides.length,
      );
      const { rows, singleTrials } = await scoreThrough(filtered, analysis, side, part);
      scored.rows.push(...rows);
      scored.singleTrials.push(...singleTrials);
    }
  });
  return scored;
}
