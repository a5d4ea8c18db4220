import { callCore, loadWholeCore } from "../core.ts";
import { invalidArgument } from "../error.ts";
import { isEpoched } from "../measures/erp.ts";
import type { Fitted } from "../measures/erp-analysis.ts";
import { type Dropped, findNamed, pairConditions, type Tally } from "../measures/screening.ts";
import { runPass } from "../pass.ts";
import { checkRecording, type Recording } from "../recording.ts";
import { parseSettings, type Settings } from "../settings/index.ts";
import type { TimeFrequencySettings } from "../settings/oscillations.ts";
import type { Task } from "../task.ts";
import { type ChannelSet, channelsOf, countWarnings, overTrials } from "./trials.ts";

/** Total power, what is left of it without the ERP, and inter-trial coherence. */
export type TimeFrequencyMeasure = "power" | "induced" | "itc";

/**
 * Each measure is an array per channel, with a row of times for each frequency. A value that an edge
 * or a gap touches in every trial is NaN.
 */
export type Wavelets = { name: string } & Record<TimeFrequencyMeasure, Float64Array[]>;

/** Morlet power and inter-trial coherence by condition. A plain value. */
export interface TimeFrequency {
  labels: string[];
  /** Of power: dB or % against the baseline, or without one the channels' unit squared. */
  unit: string;
  /** In Hz, and each one's cycles. */
  frequencies: number[];
  cycles: number[];
  /** In seconds from the event. */
  times: Float64Array;
  baseline: [from: number, to: number] | null;
  conditions: (Wavelets & {
    trials: number;
    dropped: Dropped;
    /** Before any baseline. */
    absolute: Pick<Wavelets, "power" | "induced">;
  })[];
  /** Each is named "A - B". */
  differences: (Wavelets & { of: [string, string] })[];
}

/** A recording's time-frequency result. Nothing needs closing. */
export interface TimeFrequencyAnalysis extends Fitted {
  result: TimeFrequency;
  /** With `withPotential`. */
  potential?: TimeFrequency;
}

/** @internal */
export function waveletRequest(own: TimeFrequencySettings, judged: ChannelSet, source: ChannelSet) {
  const { events, window, reject, frequencies, decimate, equalCounts, cycles = [3, 10] } = own;
  return {
    events,
    window,
    reject,
    frequencies,
    decimate,
    equalCounts,
    cycles: [cycles].flat(),
    judged,
    source,
  };
}

/** The baseline's first and last time, and its place among the times. */
function baselineOf(
  { baseline }: TimeFrequencySettings,
  times: Float64Array,
  rate: number,
  end: number,
) {
  const [start = 0] = times;
  if (baseline === "none" || (!baseline && start >= 0)) return undefined;
  const [from, to] = baseline ?? [start, Math.min(start <= -0.4 ? -0.2 : 0, end)];
  const request = {
    span: [from ?? start, to ?? end],
    start,
    rate,
    frames: times.length,
    setting: "baseline",
  };
  const { first, count } = callCore("latencyFrames", request);
  return {
    first,
    count,
    ends: [times[first] ?? 0, times[first + count - 1] ?? 0] as [number, number],
  };
}

async function planOf(own: TimeFrequencySettings, judged: ChannelSet, source: Recording) {
  const request = waveletRequest(own, judged, channelsOf(source));
  const { frequencies, cycles, step, start, frames } = (await loadWholeCore())(
    "planTimeFrequency",
    request,
  );
  const { rate } = source.info;
  const first = Math.round(start * rate * 1e6) / 1e6;
  const times = Float64Array.from(
    { length: Math.ceil(frames / step) },
    (_, i) => (first + i * step) / rate,
  );
  return {
    request,
    frequencies,
    cycles,
    times,
    baseline: baselineOf(own, times, rate / step, (first + frames - 1) / rate),
  };
}

async function measure(
  own: TimeFrequencySettings,
  judged: ChannelSet,
  source: Recording,
  task: Task,
) {
  const { request, baseline, ...axes } = await planOf(own, judged, source);
  const walked = await runPass("TimeFrequency", request, task);
  const call = await loadWholeCore();
  const { scale = "db" } = own;
  const relative = (rows: Float64Array[]) =>
    baseline
      ? rows.map((power) =>
          call("againstBaseline", { ...baseline, power, scale, times: axes.times.length }),
        )
      : rows;
  const conditions = walked.conditions.map(({ itc, ...absolute }, i) => {
    const { kept: trials, ...dropped } = walked.tallies[i] as Tally;
    const [power, induced] = [relative(absolute.power), relative(absolute.induced)];
    return { name: walked.names[i] ?? "", trials, dropped, power, induced, itc, absolute };
  });
  const differences = pairConditions(conditions, own.differences).map(({ a, b, name, of }) => {
    const minus = (key: TimeFrequencyMeasure) => callCore("subtractRows", [a[key], b[key]]);
    return { name, of, power: minus("power"), induced: minus("induced"), itc: minus("itc") };
  });
  const { channels } = source.info;
  const plain = channels[0]?.unit ?? "";
  const squared = plain.includes("/") ? `(${plain})²` : `${plain}²`;
  const result: TimeFrequency = {
    labels: channels.map(({ label }) => label),
    unit: baseline ? { db: "dB", percent: "%" }[scale] : squared,
    ...{ ...axes, baseline: baseline?.ends ?? null, conditions, differences },
  };
  return { walked, result };
}

function edgeWarnings({ conditions, frequencies, times, baseline }: TimeFrequency): string[] {
  const { power = [], itc = [] } = conditions.find(({ trials }) => trials > 0) ?? {};
  const row = itc.findIndex((values) => !values.every(Number.isNaN));
  const lost = frequencies.filter((_, k) =>
    power[row]?.subarray(k * times.length, (k + 1) * times.length).every(Number.isNaN),
  );
  return [
    (row < 0 || itc[row]?.some(Number.isNaN)) &&
      "Values that the trials' edges would touch are left empty. Longer epochs, or fewer cycles, leave fewer.",
    baseline &&
      lost.length > 0 &&
      `From ${lost[0]} to ${lost.at(-1)} Hz the edges touch the whole baseline, so there is no power against it. Move the baseline, or use none.`,
  ].filter((warning) => typeof warning === "string");
}

/**
 * Filters, applies the operator, and convolves each trial of `settings.timeFrequency` with Morlet
 * wavelets. Power is averaged over the trials before it is set against the baseline.
 */
export async function analyseTimeFrequency(
  recording: Recording,
  given: Partial<Settings> = {},
  task: Task = {},
): Promise<TimeFrequencyAnalysis> {
  const settings = parseSettings(given);
  const own = { ...settings.timeFrequency };
  if (!(await isEpoched(checkRecording(recording), { signal: task.signal })))
    own.window ??= [-1, 2];
  const { events, window, reject, withPotential } = own;
  const { walked, ...analysis } = await overTrials(
    recording,
    { ...settings, timeFrequency: own },
    {
      ...{ kept: { events, window, reject }, noun: "epoch", withPotential },
      check: (judged, source) => planOf(own, judged, source),
      measure: (judged, source, part) => measure(own, judged, source, part),
    },
    task,
  );
  analysis.report.warnings.push(
    ...countWarnings(walked, 10, "inter-trial coherence"),
    ...edgeWarnings(analysis.result),
  );
  return analysis;
}

/** The time course of a band, both ends included: its mean power against its mean baseline, or its mean ITC. */
export async function bandCourse(
  result: TimeFrequency,
  {
    condition,
    label,
    band,
    measure: key = "power",
  }: {
    condition: string;
    label: string;
    band: readonly [number, number];
    measure?: TimeFrequencyMeasure;
  },
): Promise<Float64Array> {
  const { frequencies, times, baseline, unit, labels, differences } = result;
  const call = await loadWholeCore();
  const pair = differences.find(({ name }) => name === condition)?.of;
  if (pair) {
    const [a, b] = await Promise.all(
      pair.map((name) => bandCourse(result, { condition: name, label, band, measure: key })),
    );
    return call("subtractRows", [[a ?? []], [b ?? []]])[0] as Float64Array;
  }
  const { absolute, itc } = findNamed(result.conditions, condition);
  const values = (key === "itc" ? itc : absolute[key])[labels.indexOf(label)];
  const within = frequencies.flatMap((hertz, k) => (hertz >= band[0] && hertz <= band[1] ? k : []));
  if (!values || within.length === 0) {
    throw invalidArgument(
      `There is no ${values ? `frequency from ${band[0]} to ${band[1]} Hz` : `channel ${label}`} in this result.`,
    );
  }
  const byTime = Array.from(times, (_, i) =>
    within.map((k) => values[k * times.length + i] ?? Number.NaN),
  );
  const power = call("meanOfRows", byTime);
  if (!baseline || key === "itc") return power;
  const [first, last] = [times.indexOf(baseline[0]), times.indexOf(baseline[1])];
  const scale = unit === "dB" ? "db" : "percent";
  return call("againstBaseline", {
    power,
    scale,
    times: times.length,
    first,
    count: last - first + 1,
  });
}
