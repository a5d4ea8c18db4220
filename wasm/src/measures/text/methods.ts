import { invalidArgument } from "../../error.ts";
import type { Placement } from "../../geometry/index.ts";
import type { Operator } from "../../operators/index.ts";
import type { Recording } from "../../recording.ts";
import { withDefaults } from "../../settings/declare.ts";
import { parseSettings, type Settings } from "../../settings/index.ts";
import { signalPart } from "../../settings/signal.ts";
import { spectraPart } from "../../settings/spectra.ts";
import type { Erp } from "../erp.ts";
import { type Dropped, describeDropped } from "../screening.ts";
import type { Spectra } from "../spectra.ts";
import { describeCleaning } from "./cleaning-sentences.ts";
import { describeOperator } from "./operator-sentences.ts";
import { cite, referencesIn } from "./references.ts";
import { counted, figure, fromTo, listed, type Sentences } from "./wording.ts";

/** What a methods paragraph needs: the result of `analyse`, `analyseErp` or `analyseSpectra` does. */
export interface Described {
  settings: Settings;
  placement: Pick<Placement, "labels" | "montage">;
  operator?: Pick<Operator, "record" | "unit">;
  result?: Erp | Spectra | Recording;
}

/** What was done, with every parameter and author-year citations, and the works that it cites. */
export interface Methods {
  text: string;
  references: string[];
}

function describeBand(signal: Settings["signal"]) {
  const { band: [low, high] = [null, null], design, poles } = withDefaults(signalPart, signal);
  if (!low && !high) return false;
  const pass =
    low && high
      ? `band-pass filtered ${fromTo([low, high], "Hz")}`
      : `${low ? "high" : "low"}-pass filtered at ${low ?? high} Hz`;
  const filter =
    design === "fir"
      ? "zero-phase FIR filter, Hamming window; each transition band lies outside the pass band and is a quarter of its edge wide, at least 2 Hz where there is room"
      : `Butterworth, order ${poles} per edge, run forward and backward; -6 dB at the cut-off`;
  return `The data were ${pass} (${filter}).`;
}

function describeSignal(signal: Settings["signal"]): Sentences {
  const { notch, harmonics, resample, badSpans = [] } = withDefaults(signalPart, signal);
  const multiples =
    harmonics > 1 ? `, and its multiples up to ${figure((notch ?? 0) * harmonics)} Hz,` : "";
  const spans =
    badSpans.length > 4 ? "" : ` (${listed(badSpans.map((span) => fromTo(span, "s")))})`;
  return [
    badSpans.length > 0 &&
      `${counted(badSpans.length, "stretch marked as bad was", "stretches marked as bad were")} left out${spans}.`,
    describeBand(signal),
    notch !== undefined &&
      `Mains interference at ${notch} Hz${multiples} was removed by a second-order notch filter ${figure(notch / 30, 3)} Hz wide, run forward and backward.`,
    resample !== undefined &&
      `The data were resampled to ${resample} Hz with a polyphase anti-aliasing filter.`,
  ];
}

/** @internal */
export const describeRejection = (noun: string, limit: number | undefined) =>
  limit !== undefined &&
  `${noun} were rejected if the potential of any good channel exceeded ${limit} µV peak to peak.`;

/** @internal */
export function describeCount(name: string, count: number, noun: string, dropped: Dropped): string {
  const lost = describeDropped(dropped);
  return `${counted(count, noun)} for "${name}"${lost && ` (dropped: ${lost})`}`;
}

/** @internal */
export function describeErp(erp: Erp, { erp: settings }: Settings): Sentences {
  const { times, baseline, conditions, differences, precut } = erp;
  const window = fromTo(
    [times[0], times.at(-1)].map((s) => Number(((s ?? 0) * 1000).toFixed(1))),
    "ms",
  );
  const before = baseline?.map((seconds) => Number((seconds * 1000).toFixed(1)));
  const counts = conditions.map(({ name, trials, dropped }) =>
    describeCount(name, trials, "trial", dropped),
  );
  const wasAveraged = precut && conditions.every(({ trials }) => trials === 1);
  return [
    precut
      ? `The file's own ${wasAveraged ? "averages" : "epochs"} were used, ${window}.`
      : `Epochs were cut ${window} around each event.`,
    settings?.baselineEvent && settings.baseline !== "none"
      ? `Each channel's mean ${fromTo((settings.baseline ?? [-0.2, 0]).map(Number), "s")} around the latest "${settings.baselineEvent}" before the event was subtracted as the baseline.`
      : before
        ? `Each channel's mean ${fromTo(before, "ms")} was subtracted as the baseline.`
        : "No baseline was subtracted.",
    describeRejection("Epochs", settings?.reject),
    !wasAveraged && `Averages were formed from ${listed(counts)}.`,
    differences.length > 0 &&
      `Difference waves were formed as ${listed(differences.map(({ of }) => `"${of[0]}" minus "${of[1]}"`))}.`,
  ];
}

const describeFieldPower = ({ unit }: Erp) =>
  `Global field power ${cite("lehmann")} is the ${unit === "µV" ? "standard deviation" : "root mean square"} across channels.`;

function describeSpectra(spectra: Spectra, { spectra: settings, operator }: Settings): Sentences {
  const { events = [], window, span, taper, reject } = withDefaults(spectraPart, settings);
  const { segment, overlap, bands, conditions, differences } = spectra;
  const shape = { hann: "Hann", hamming: "Hamming", boxcar: "rectangular" }[taper];
  const counts = conditions.map(({ name, segments, dropped }) =>
    describeCount(name, segments, "segment", dropped),
  );
  return [
    `Power spectral densities of the result were estimated by Welch's method ${cite("welch")}, from segments of ${figure(segment, 4)} s with ${figure(100 * overlap, 3)}% overlap, each with its mean removed and a ${shape} window.`,
    operator.quantity === "field" && "The spectra of the field's two components were added.",
    span && `Only the data ${fromTo(span, "s")} were used.`,
    window
      ? `Segments lay ${fromTo(window, "s")} around each event.`
      : events.length > 0 && "Segments lay within each event's duration or trial.",
    describeRejection("Segments", reject),
    `The means were formed from ${listed(counts)}.`,
    bands.length > 0 &&
      `Band power is the density integrated from a band's lower edge up to, but not including, its upper edge: ${listed(bands.map(({ name, low, high }) => `${name} (${low}-${high} Hz)`))}.`,
    spectra.asymmetry &&
      "Asymmetry is ln(right) - ln(left) of band power at mirror pairs of electrodes, by an operator that was averaged with its mirror image.",
    differences.length > 0 &&
      `Conditions were compared as differences and as ratios in dB: ${listed(differences.map(({ of }) => `"${of[0]}" against "${of[1]}"`))}.`,
  ];
}

function describeInput({ labels, montage }: Described["placement"], { input }: Settings) {
  const start = "EEG was analysed with Scalpfield";
  if (labels.length === 0) return `${start}.`;
  const byHand = Object.entries(input.assign ?? {})
    .filter(([, site]) => site)
    .map(([label, site]) => `${label} at ${site}`);
  // A recording's own positions carry its file's name, which may identify someone.
  const isOwn = input.montage === undefined && montage.includes(".");
  const named = isOwn ? "the recording" : `the montage "${montage}"`;
  const source = typeof input.montage === "object" ? "an electrode file" : named;
  const assigned = byHand.length > 0 ? `, with ${listed(byHand)}` : "";
  return `${start}, at ${counted(labels.length, "electrode")} whose positions came from ${source}${assigned}.`;
}

/** @internal The electrodes and the filter, and then `rest`. */
export function paragraphOf(
  placement: Described["placement"],
  settings: Settings,
  rest: Sentences,
): Methods {
  const opening = [
    describeInput(placement, settings),
    ...describeSignal(settings.signal),
    ...describeCleaning(settings.signal),
  ];
  const text = [...opening, ...rest].filter(Boolean).join(" ");
  return { text, references: referencesIn(text) };
}

/** Describes an analysis. The results of source methods and classification carry their `methods`. */
export function methodsParagraph(analysis: Described): Methods {
  if (!Array.isArray(analysis?.placement?.labels)) {
    throw invalidArgument("This needs an analysis. Await analyse() for one.");
  }
  const settings = parseSettings(analysis.settings);
  const { operator, result } = analysis;
  const erp = result && "times" in result ? result : undefined;
  const spectra = result && "frequencies" in result ? result : undefined;
  const stretch = settings.fitSpan ? ` ${fromTo(settings.fitSpan, "s")}` : "";
  const kept = spectra ? "the segments that were kept" : "the data";
  const data = (erp ? "the averages of all conditions together" : kept) + stretch;
  return paragraphOf(analysis.placement, settings, [
    ...(erp ? describeErp(erp, settings) : []),
    ...(operator
      ? describeOperator(operator, settings, data)
      : ["The potential was kept in its recording reference."]),
    erp && describeFieldPower(erp),
    ...(spectra ? describeSpectra(spectra, settings) : []),
  ]);
}
