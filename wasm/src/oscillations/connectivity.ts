import { callCore, loadWholeCore } from "../core.ts";
import { unsuitableData } from "../error.ts";
import type { Fitted } from "../measures/erp-analysis.ts";
import { type Dropped, pairConditions, type Tally } from "../measures/screening.ts";
import type { Band } from "../measures/spectra.ts";
import { runPass } from "../pass.ts";
import { checkRecording, type Recording } from "../recording.ts";
import { withDefaults } from "../settings/declare.ts";
import { parseSettings, type Settings } from "../settings/index.ts";
import { type ConnectivitySettings, connectivityPart } from "../settings/oscillations.ts";
import type { Task } from "../task.ts";
import {
  type ChannelSet,
  channelsOf,
  countWarnings,
  overTrials,
  potentialBeside,
} from "./trials.ts";

/** A matrix for each band, row after row. The imaginary coherence is positive where the row leads. */
export interface Coupling {
  name: string;
  matrices: Float64Array[];
}

/** Coupling between every two channels, by condition and band. A plain value. */
export interface Connectivity {
  labels: string[];
  measure: NonNullable<ConnectivitySettings["measure"]>;
  /** With both ends included. */
  bands: Band[];
  /** The length of a trial or segment, in seconds. */
  segment: number;
  conditions: (Coupling & { trials: number; dropped: Dropped })[];
  /** Each is named "A - B". */
  differences: (Coupling & { of: [string, string] })[];
  /** The coherence that the operator itself makes of independent noise at the electrodes. */
  leakage?: Float64Array;
}

/** A recording's connectivity. Nothing needs closing. */
export interface ConnectivityAnalysis extends Fitted {
  result: Connectivity;
  /** With `withPotential`. */
  potential?: Connectivity;
}

const usualBands = { theta: [4, 8], alpha: [8, 13], beta: [13, 30] } as const;

/** @internal */
export function couplingRequest(given: ConnectivitySettings = {}) {
  const { events, window, span, reject, equalCounts, measure, segment } = withDefaults(
    connectivityPart,
    given,
  );
  return {
    events,
    window,
    span,
    reject,
    equalCounts,
    measure,
    segment: segment ?? (window && window[1] - window[0]),
  };
}

async function measureCoupling(
  own: ConnectivitySettings,
  judged: ChannelSet,
  source: Recording,
  task: Task,
) {
  const { rate, channels } = source.info;
  const bands = Object.entries(own.bands ?? usualBands)
    .map(([name, [low, high]]) => ({ name, low, high }))
    .filter(({ high }, i) => own.bands || i === 0 || high <= rate / 2);
  const request = { ...couplingRequest(own), judged, source: channelsOf(source) };
  const walked = await runPass(
    "Connectivity",
    { ...request, edges: bands.map(({ low, high }) => [low, high]) },
    task,
  );
  const conditions = walked.conditions.map((matrices, i) => {
    const { kept: trials, ...dropped } = walked.tallies[i] as Tally;
    return { name: walked.names[i] ?? "", trials, dropped, matrices };
  });
  const differences = pairConditions(conditions, own.differences).map(({ a, b, name, of }) => ({
    ...{ name, of },
    matrices: callCore("subtractRows", [a.matrices, b.matrices]),
  }));
  const labels = channels.map(({ label }) => label);
  const result: Connectivity = {
    labels,
    measure: request.measure,
    bands,
    segment: walked.frames / rate,
    conditions,
    differences,
  };
  return { walked, result };
}

/**
 * Filters, applies the operator, and estimates the coupling of `settings.connectivity`: at each
 * frequency of a Hann-windowed transform over the trials or segments, and then its mean in each band.
 */
export async function analyseConnectivity(
  recording: Recording,
  given: Partial<Settings> = {},
  task: Task = {},
): Promise<ConnectivityAnalysis> {
  const settings = parseSettings(given);
  const own = settings.connectivity ?? {};
  const { events, window, span, reject, segment, measure } = couplingRequest(own);
  const { walked, ...analysis } = await overTrials(
    checkRecording(recording),
    settings,
    {
      kept: { events, window, span, reject, segment, overlap: 0 },
      ...{ noun: "segment", withPotential: own.withPotential },
      measure: (judged, source, part) => measureCoupling(own, judged, source, part),
    },
    task,
  );
  const lone = analysis.result.conditions.find(({ trials }) => trials === 1);
  if (lone) {
    const message = `"${lone.name}" has one trial, and coupling is what repeats over many. Add runs, or cut shorter segments.`;
    throw unsuitableData(message, "segment");
  }
  const isDebiased = measure === "debiased-wpli";
  analysis.report.warnings.push(
    ...countWarnings(walked, 20, "the coupling").filter(
      (_, i, all) => !isDebiased || /has only/.test(all[i] ?? ""),
    ),
  );
  const call = await loadWholeCore();
  const sides = [
    [analysis.result, analysis.operator],
    [analysis.potential, analysis.potential && (await potentialBeside(analysis))],
  ] as const;
  for (const [side, operator] of sides) {
    if (!side || !operator) continue;
    side.leakage = call("leakage", {
      weights: operator.weights,
      seeds: operator.weights,
      inputs: operator.inputs.length,
    });
  }
  return analysis;
}
