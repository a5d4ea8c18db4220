// What time-frequency and connectivity share: the operator's fit, the trials, and what was lost.
import { type Analysis, analyseWith } from "../analysis.ts";
import { checkGood } from "../measures/erp.ts";
import type { Fitted } from "../measures/erp-analysis.ts";
import { segmentMoments } from "../measures/fit-moments.ts";
import {
  type Blame,
  emptyWarning,
  goodLabels,
  reviewLosses,
  type Tally,
  withBad,
} from "../measures/screening.ts";
import { buildOperator, type Operator } from "../operators/index.ts";
import type { Recording } from "../recording.ts";
import type { Settings } from "../settings/index.ts";
import type { SpectraSettings } from "../settings/spectra.ts";
import { closeAfter } from "../signal/arrays.ts";
import { filterRecording } from "../signal/filter.ts";
import { weighRecording } from "../signal/transform.ts";
import { partOf, type Task } from "../task.ts";

/** @internal What a pass says of its trials. */
export interface Walked extends Blame {
  names: string[];
  tallies: Tally[];
  start: number;
  frames: number;
}

/** @internal */
export const channelsOf = (recording: Recording, labels?: string[]) => ({
  handle: recording.handle,
  channels: recording.resolve({ labels }).channels,
});

/** @internal */
export type ChannelSet = ReturnType<typeof channelsOf>;

const judgedOf = (
  potential: Recording,
  { placement, settings }: Pick<Fitted, "placement" | "settings">,
) => checkGood(potential, goodLabels(potential, placement, settings));

/** @internal Measures that rest on phases are biased upward by few trials. */
export function countWarnings({ names, tallies }: Walked, fewest: number, what: string): string[] {
  const counts = tallies.map(({ kept }) => kept).filter((kept) => kept > 0);
  const [least, most] = [Math.min(...counts), Math.max(...counts)];
  const smallest = names[tallies.findIndex(({ kept }) => kept === least)];
  return [
    least < fewest &&
      `"${smallest}" has only ${least} trials, and with under ${fewest} ${what} is far too high by chance.`,
    most > 1.2 * least &&
      `The conditions have from ${least} to ${most} trials, and fewer trials raise ${what}. To compare them, use equal counts.`,
  ].filter((warning) => warning !== false);
}

/** @internal The potential, in the operator's reference or else in the average one. */
export async function potentialBeside({
  settings,
  placement,
  operator,
}: Fitted): Promise<Operator | undefined> {
  const { quantity, reference = "average", addReference } = settings.operator;
  if (quantity === "potential" || !operator || placement.refusal) return undefined;
  return buildOperator(placement, { quantity: "potential", reference, addReference });
}

/** @internal */
export interface TrialWork<Result> {
  /** The trials, for the operator's fit. */
  kept: SpectraSettings;
  noun: "epoch" | "segment";
  withPotential?: boolean;
  /** Refuses what cannot be done, before anything is read. */
  check?(judged: ChannelSet, source: Recording): Promise<unknown>;
  measure(
    judged: ChannelSet,
    source: Recording,
    task: Task,
  ): Promise<{ walked: Walked; result: Result }>;
}

async function measureBoth<Result>(analysis: Analysis, work: TrialWork<Result>, task: Task) {
  const { settings, placement, operator, moments, report, potential } = analysis;
  const good = judgedOf(potential, analysis);
  const judged = channelsOf(potential, good);
  await potential.events({ signal: task.signal });
  const beside = work.withPotential ? await potentialBeside(analysis) : undefined;
  const { walked, result } = await work.measure(
    judged,
    analysis.result,
    partOf(task, 0, beside ? 0.5 : 1),
  );
  const empty = good.filter((_, row) => walked.empty.includes(row));
  if (empty.length > 0 && empty.length < good.length) return empty;
  const conditions = walked.names.map((name, i) => ({ name, tally: walked.tallies[i] as Tally }));
  report.warnings.push(...reviewLosses(work.noun, conditions, good, walked));
  const other =
    beside &&
    (await closeAfter(weighRecording(potential, beside), (own) =>
      work.measure(judged, own, partOf(task, 0.5, 1)),
    ));
  return {
    settings,
    placement,
    operator,
    moments,
    report,
    walked,
    result,
    potential: other?.result,
  };
}

/** @internal One operator, fitted to all the conditions' kept trials alike, and then the work. */
export async function overTrials<Result>(
  recording: Recording,
  settings: Settings,
  work: TrialWork<Result>,
  task: Task,
) {
  const measure = async (potential: Recording, labels: string[], own: Settings, part: Task) => {
    await potential.events({ signal: task.signal });
    await work.check?.(channelsOf(potential, labels), potential);
    return segmentMoments(potential, labels, { ...own, spectra: work.kept }, part);
  };
  for (const lost: string[] = []; ; ) {
    const analysis = await analyseWith(
      measure,
      recording,
      withBad(settings, lost),
      partOf(task, 0, 0.2),
    );
    const outcome = await measureBoth(analysis, work, partOf(task, 0.2, 1)).finally(analysis.close);
    if (!Array.isArray(outcome)) {
      outcome.report.warnings.push(...lost.map(emptyWarning));
      return outcome;
    }
    lost.push(...outcome);
  }
}

/** @internal Lends `use` the good channels of the potential that an analysis ran on. */
export async function withJudged<Result>(
  recording: Recording,
  analysis: Pick<Fitted, "placement" | "settings">,
  use: (judged: ChannelSet, labels: string[]) => Promise<Result>,
): Promise<Result> {
  return closeAfter(
    await filterRecording(recording, analysis.settings.signal),
    async (potential) => {
      await potential.events();
      const labels = judgedOf(potential, analysis);
      return use(channelsOf(potential, labels), labels);
    },
  );
}
