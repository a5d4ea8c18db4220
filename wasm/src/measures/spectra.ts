import * as v from "valibot";
import { callCore } from "../core.ts";
import { runPass } from "../pass.ts";
import { checkRecording, type Recording } from "../recording.ts";
import type { Asymmetry } from "../scores/spectral.ts";
import { withDefaults } from "../settings/declare.ts";
import { parseSettings } from "../settings/index.ts";
import { type SpectraSettings, spectraPart } from "../settings/spectra.ts";
import { partOf, type Task } from "../task.ts";
import { textList, validate } from "../validate.ts";
import type { Stretch } from "../workers/stretches.ts";
import { checkGood } from "./erp.ts";
import {
  type Blame,
  type Dropped,
  emptyWarning,
  pairConditions,
  reviewLosses,
  scalpLabels,
  type Tally,
} from "./screening.ts";

/** From `low` up to but not including `high`, in Hz. */
export interface Band {
  name: string;
  low: number;
  high: number;
}

/** The real part of the cross-spectral matrix, integrated over a band. Its diagonal is the power. */
export interface CrossSpectrum {
  labels: string[];
  /** Row after row, in µV². */
  values: Float64Array;
}

/** One condition's spectra. The numbers are NaN if no segment was left. */
export interface Spectrum {
  name: string;
  /** How many went into the mean. */
  segments: number;
  dropped: Dropped;
  /** An array per channel, a value per frequency: one-sided, in the power's unit per Hz. */
  density: Float64Array[];
  /** An array per band, a value per channel. */
  power: Float64Array[];
  /** From `analyseSpectra`: each band's share of the power from the lowest band's start to the highest's end. */
  relative?: Float64Array[];
  /** From `analyseSpectra`: each channel's peak from 7 to 14 Hz, in Hz, or NaN if it has none. */
  alphaPeak?: Float64Array;
  /** If asked for: among the good channels, one per band. */
  cross?: CrossSpectrum[];
}

/** One condition's band power against another's: an array per band, a value per channel. */
export interface SpectrumDifference {
  /** "A - B". */
  name: string;
  of: [string, string];
  difference: Float64Array[];
  /** 10 log10(A / B). */
  decibels: Float64Array[];
}

/** Welch spectra by condition. A plain value. */
export interface Spectra {
  labels: string[];
  /** Of power, such as µV². */
  unit: string;
  /** In Hz. */
  frequencies: Float64Array;
  bands: Band[];
  /** A segment's length in seconds, and the overlap, as whole samples made them. */
  segment: number;
  overlap: number;
  conditions: Spectrum[];
  differences: SpectrumDifference[];
  /** If the settings ask for it. */
  asymmetry?: Asymmetry;
  warnings: string[];
}

const usualBands = {
  delta: [1, 4],
  theta: [4, 8],
  alpha: [8, 13],
  beta: [13, 30],
  gamma: [30, 45],
} as const;

const bandsOf = (settings: SpectraSettings): Band[] =>
  Object.entries(settings.bands ?? usualBands).map(([name, [low, high]]) => ({ name, low, high }));

/** @internal Channels whose spectra are wanted. The field's two components add up to one label. */
export interface SpectrumSource {
  recording: Recording;
  labels: string[];
  components?: 1 | 2;
}

/** @internal */
export interface CoreWelch extends Blame {
  conditions: {
    name: string;
    tally: Tally;
    densities: Float64Array[][];
    crosses: Float64Array[];
    /** Of `crosses`, where the conditions differ in them. */
    good?: string[];
  }[];
  length: number;
  hop: number;
  /** The samples of the segments that were kept. */
  kept: Stretch[];
}

/** @internal One pass over sources on one time axis. `good` are among the first one's labels. */
export async function runWelch(
  sources: readonly [SpectrumSource, ...SpectrumSource[]],
  settings: SpectraSettings,
  { good, cross, judgeOnly }: { good: readonly string[]; cross?: boolean; judgeOnly?: boolean },
  task: Task,
) {
  const [first] = sources;
  if (settings.events?.length || settings.window)
    await first.recording.events(partOf(task, 0, 0.1));
  const request = {
    ...withDefaults(spectraPart, settings),
    sources: sources.map(({ recording, labels, components = 1 }) => ({
      ...recording.resolve({ labels }),
      handle: recording.handle,
      components,
    })),
    judged: good.map((label) => first.labels.indexOf(label)),
    judgeOnly,
    crossBands: cross ? bandsOf(settings) : [],
  };
  const core = await runPass("Welch", request, partOf(task, 0.1, 1));
  const empty = first.labels.filter((_, row) => core.empty.includes(row));
  return { core, empty: empty.length < good.length ? empty : [] };
}

function compare(conditions: Spectrum[], pairs: SpectraSettings["differences"]) {
  return pairConditions(conditions, pairs).map(({ a, b, name, of }) => {
    const bands = a.power.map((power, i) => callCore("contrastPower", [power, b.power[i] ?? []]));
    const [difference, decibels] = [bands.map((x) => x.difference), bands.map((x) => x.decibels)];
    return { name, of, difference, decibels };
  });
}

/** @internal The spectra of source number `index` of a pass. */
export function assembleSpectra(
  core: CoreWelch,
  index: number,
  { recording, labels, components = 1 }: SpectrumSource,
  settings: SpectraSettings,
  { good, warnings }: { good: string[]; warnings: string[] },
): Spectra {
  const { rate, channels } = recording.info;
  const [step, bins] = [rate / core.length, Math.floor(core.length / 2) + 1];
  const asked = bandsOf(settings);
  // A band of the user's own that holds no frequency is an error; a usual one is just left out.
  const bands = asked.filter(
    (band) => settings.bands || callCore("countBandBins", { ...band, step, bins }) > 0,
  );
  const conditions = core.conditions.map(
    ({ name, tally, densities, crosses, ...own }): Spectrum => {
      const { kept, ...dropped } = tally;
      const density = densities[index] ?? [];
      const power = bands.map((band) => callCore("bandPower", { ...band, density, step }));
      const cross = crosses
        .filter((_, i) => bands.some((band) => band === asked[i]))
        .map((values) => ({ labels: own.good ?? good, values }));
      const withCross = index === 0 && crosses.length > 0;
      return { name, segments: kept, dropped, density, power, ...(withCross && { cross }) };
    },
  );
  const unit = channels.find(({ label }) => label === labels[0])?.unit ?? "";
  const cut = bands
    .filter(({ high }) => high > rate / 2 + step)
    .map(({ name }) => `The band ${name} ends at ${rate / 2} Hz, half the sampling rate.`);
  return {
    labels: components === 1 ? labels : labels.filter((_, i) => i % 2 === 0).map(siteOf),
    unit: unit.includes("/") ? `(${unit})²` : `${unit}²`,
    frequencies: Float64Array.from({ length: bins }, (_, bin) => (bin * rate) / core.length),
    bands,
    segment: core.length / rate,
    overlap: 1 - core.hop / core.length,
    conditions,
    differences: compare(conditions, settings.differences),
    warnings: [...warnings, ...cut],
  };
}

const siteOf = (component: string) => component.replace(/_theta$/, "");

const optionsSchema = v.strictObject({
  labels: v.optional(v.pipe(textList, v.nonEmpty("must name a channel"))),
  good: v.optional(textList),
  cross: v.optional(v.boolean(), false),
});

/**
 * Welch spectra of any recording's `labels` (by default, the EEG), in one pass. `good` names those
 * that can cost a segment (by default, all of them); `cross` adds their cross-spectrum in each band.
 */
export async function measureSpectra(
  recording: Recording,
  settings: SpectraSettings = {},
  options: { labels?: readonly string[]; good?: readonly string[]; cross?: boolean } = {},
  task: Task = {},
): Promise<Spectra> {
  const { spectra = {} } = parseSettings({ spectra: settings });
  const { cross, ...asked } = validate(optionsSchema, options, "options");
  const wanted = asked.labels ?? scalpLabels(checkRecording(recording));
  const good = checkGood(checkRecording(recording), asked.good ?? wanted);
  const source = { recording, labels: [...new Set([...wanted, ...good])] };
  const { core, empty } = await runWelch([source], spectra, { good, cross }, task);
  if (empty.length > 0) {
    const rest = { labels: source.labels, good: good.filter((x) => !empty.includes(x)), cross };
    const again = await measureSpectra(recording, spectra, rest, task);
    return { ...again, warnings: [...empty.map(emptyWarning), ...again.warnings] };
  }
  const warnings = reviewLosses("segment", core.conditions, good, core);
  return assembleSpectra(core, 0, source, spectra, { good, warnings });
}
