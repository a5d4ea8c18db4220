import type { ConnectivityAnalysis, TimeFrequencyAnalysis } from "../../oscillations/index.ts";
import type { Fitted } from "../erp-analysis.ts";
import type { Dropped } from "../screening.ts";
import { describeCount, describeRejection, type Methods, paragraphOf } from "./methods.ts";
import { describeOperator } from "./operator-sentences.ts";
import { cite } from "./references.ts";
import { figure, fromTo, listed, type Sentences } from "./wording.ts";

type Counted = {
  conditions: { name: string; trials: number; dropped: Dropped }[];
  differences: { of: string[] }[];
};

function describe({ placement, settings, operator }: Fitted, own: Sentences): Methods {
  const first = operator
    ? describeOperator(operator, settings, "the trials of all conditions together")
    : ["The potential was kept in its recording reference."];
  return paragraphOf(placement, settings, [...first, ...own]);
}

const describeTrials = (
  { conditions, differences }: Counted,
  noun: string,
  isEqual?: boolean,
): Sentences => [
  `It was estimated from ${listed(conditions.map(({ name, trials, dropped }) => describeCount(name, trials, noun, dropped)))}${isEqual ? ", an even spread of each condition's that made their numbers equal" : ""}.`,
  differences.length > 0 &&
    `Differences were formed as ${listed(differences.map(({ of }) => `"${of[0]}" minus "${of[1]}"`))}.`,
];

/** @internal */
export function describeTimeFrequency(analysis: TimeFrequencyAnalysis): Methods {
  const { frequencies, cycles, times, baseline, unit } = analysis.result;
  const { reject, equalCounts } = analysis.settings.timeFrequency ?? {};
  const [fewest = 0, most = 0] = [cycles[0], cycles.at(-1)];
  const width = fewest === most ? figure(most, 3) : `${figure(fewest, 3)} to ${figure(most, 3)}`;
  return describe(analysis, [
    `Each trial of the result was convolved with complex Morlet wavelets of ${width} cycles ${cite("cohen")} at ${frequencies.length} frequencies ${fromTo([frequencies[0], frequencies.at(-1)], "Hz")}, and kept ${fromTo([times[0], times.at(-1)], "s")} around the event.`,
    "The wavelets reached into the surrounding data, and a value that an edge or a gap would touch was left out.",
    describeRejection("Epochs", reject),
    "Total power is the mean over trials, induced power is that less the power of the mean, and inter-trial coherence is the length of the mean phase vector.",
    baseline !== null &&
      `The averaged power was expressed in ${unit === "dB" ? "dB" : "percent change"} against its mean ${fromTo(baseline, "s")}.`,
    ...describeTrials(analysis.result, "trial", equalCounts),
  ]);
}

/** @internal */
export function describeConnectivity(analysis: ConnectivityAnalysis): Methods {
  const { measure, bands, segment } = analysis.result;
  const { reject, equalCounts, window, span } = analysis.settings.connectivity ?? {};
  const name = {
    coherence: "the magnitude of coherency",
    imaginary: `the imaginary part of coherency ${cite("nolte")}`,
    plv: `the phase-locking value ${cite("lachaux")}`,
    wpli: `the weighted phase lag index ${cite("vinck")}`,
    "debiased-wpli": `the debiased squared weighted phase lag index ${cite("vinck")}`,
  }[measure];
  return describe(analysis, [
    `Coupling between the result's channels was measured as ${name}, from Fourier transforms of segments of ${figure(segment, 4)} s without overlap, each with its mean removed and a Hann window.`,
    window && `Segments lay ${fromTo(window, "s")} around each event.`,
    span && `Only the data ${fromTo(span, "s")} were used.`,
    describeRejection("Segments", reject),
    `The measure was averaged over the frequencies of ${listed(bands.map(({ name: band, low, high }) => `${band} (${low}-${high} Hz)`))}.`,
    ...describeTrials(analysis.result, "segment", equalCounts),
  ]);
}
