// Runs the library's source methods, and gives the page what it draws of their results.
import {
  analyseErp,
  applyOperator,
  type Decomposition,
  type FittedDipoles,
  filterRecording,
  peakLatency,
  type Recording,
  type Settings,
  type SourceResult,
  sampleAtTime,
  segmentAt,
  type Task,
  timeOfSample,
  transformRecording,
} from "scalpfield";
import { type AnalysisRequest, Kept, runAnalysis } from "../../../engine/analysing.ts";
import { find } from "../../../engine/held.ts";
import { Source } from "../../../engine/source.ts";
import { unit, type Vector } from "../../../figure/vector.ts";
import { thinned } from "./courses.ts";
import { findHead } from "./heads.ts";
import { layoutOf, mapsOf } from "./maps.ts";

export type InHeadRequest = AnalysisRequest & { head: number };

/** How far to either side of an instant the dipoles' courses are shown. */
const AROUND_SECONDS = 0.6;

const reportOf = ({ operator, placement, trials, warnings }: SourceResult) => ({
  record: operator.record,
  used: placement.labels.length - placement.bad.length,
  unused: placement.bad,
  trials,
  warnings,
});

export async function components(request: AnalysisRequest, task: Task) {
  const result = await runAnalysis("components", request, task);
  const { placement, times } = result;
  const layout = await layoutOf(placement, result);
  const sideOf = async (side: Decomposition) => {
    const patterns = side.components.map(({ potential }) => potential);
    return {
      ...(await mapsOf(placement, layout, side, patterns)),
      explained: side.explained,
      shares: side.components.map(({ explained }) => explained),
      courses: thinned(
        times,
        side.components.map(({ course }) => course),
      ),
    };
  };
  const sides = [];
  for (const side of [result.potential, result]) if (side) sides.push(await sideOf(side));
  return { layout, sides, ...reportOf(result), ...new Kept("components", result).keep() };
}

/** The latency at which the chosen quantity's global field power is greatest. */
function strongestInstant(source: Source, { sources, ...settings }: Settings, { signal }: Task) {
  return source.remember(["peak latency", settings, sources?.condition], async () => {
    const { result } = await analyseErp(source.recording, settings, { signal });
    return peakLatency(result, sources?.condition);
  });
}

/** A fit to one sample has no course of its own, so its filter is applied to the samples around. */
async function coursesAround(recording: Recording, { settings, filter, times }: FittedDipoles) {
  const filtered = await filterRecording(recording, settings.signal);
  const { info } = filtered;
  const moments = await transformRecording(filtered, filter).finally(() => filtered.close());
  const middle = sampleAtTime(info, times[0] ?? 0);
  const reach = Math.ceil(AROUND_SECONDS * info.rate);
  const segment = segmentAt(info, middle);
  const start = Math.max(middle - reach, segment.start);
  const count = Math.min(middle + reach + 1, segment.start + segment.count) - start;
  return {
    times: Float64Array.from({ length: count }, (_, i) => timeOfSample(info, start + i)),
    axes: await moments.read({ start, count }).finally(() => moments.close()),
  };
}

function along(moment: Vector, axes: Float64Array[]): Promise<Float64Array[]> {
  const projection = {
    weights: unit(moment),
    inputs: [..."xyz"],
    outputs: ["along"],
    unit: "nA·m",
  };
  return applyOperator(projection, axes);
}

export async function dipoles(request: InHeadRequest, task: Task) {
  const source = find(request.source, Source);
  let { settings } = request;
  if (settings.sources?.at === undefined && !settings.sources?.span) {
    const at = await strongestInstant(source, settings, task);
    settings = { ...settings, sources: { ...settings.sources, at } };
  }
  const head = findHead(request.head);
  const result = await runAnalysis("dipoles", { ...request, settings }, { ...task, head });
  const { placement, measured, residual } = result;
  const layout = await layoutOf(placement, result);
  const { times, axes } =
    result.times.length === 1 && !result.trials
      ? await coursesAround(source.recording, result)
      : { times: result.times, axes: result.dipoles.flatMap(({ course }) => course) };
  const courses = await Promise.all(
    result.dipoles.map(({ moment }, k) => along(moment, axes.slice(3 * k, 3 * k + 3))),
  );
  return {
    dipoles: result.dipoles.map(({ position, moment, time }) => ({ position, moment, time })),
    explained: result.explained,
    layout,
    maps: await mapsOf(placement, layout, result, [measured.potential, residual.potential]),
    courses: thinned(times, courses.flat()),
    ...reportOf(result),
    ...new Kept("dipoles", result).keep(),
  };
}

export async function scan(request: InHeadRequest, task: Task) {
  const result = await runAnalysis("beamform", request, { ...task, head: findHead(request.head) });
  const { peaks, points, index, times } = result;
  return {
    peaks: peaks.map(({ position, index, orientation }) => ({ position, index, orientation })),
    points,
    index,
    courses: thinned(
      times,
      peaks.map(({ course }) => course),
    ),
    ...reportOf(result),
    ...new Kept("beamform", result).keep(),
  };
}

export type ShownComponents = Awaited<ReturnType<typeof components>>;
export type ShownDipoles = Awaited<ReturnType<typeof dipoles>>;
export type ShownScan = Awaited<ReturnType<typeof scan>>;
export type ShownResult = ShownComponents | ShownDipoles | ShownScan;
