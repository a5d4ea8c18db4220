// From a recording and settings to what the core's source methods take.

import { invalidSettings } from "../error.ts";
import { type Placement, placeElectrodes } from "../geometry/index.ts";
import { averageMoments, fitMoments, learnsKernel } from "../measures/fit-moments.ts";
import { emptyWarning } from "../measures/screening.ts";
import { describeErp, type Methods, paragraphOf } from "../measures/text/methods.ts";
import { describeOperator } from "../measures/text/operator-sentences.ts";
import { describeChoice } from "../measures/text/source-sentences.ts";
import type { Sentences } from "../measures/text/wording.ts";
import type { Moments } from "../moments.ts";
import { placedCap } from "../operators/channels.ts";
import { buildOperator } from "../operators/index.ts";
import { orderedMoments } from "../operators/request.ts";
import { checkRecording, eegLabels, type Recording } from "../recording.ts";
import type { Settings } from "../settings/index.ts";
import type { SourcesSettings } from "../settings/sources.ts";
import { closeAfter } from "../signal/arrays.ts";
import { cleanFirst } from "../signal/cleaning.ts";
import { filterRecording, measureMoments, timeOfSample } from "../signal/index.ts";
import { refuseTransformed } from "../signal/transform.ts";
import { partOf, type Task } from "../task.ts";
import type { Stretch } from "../workers/stretches.ts";
import { type Averaged, averageOf, trialNoise, windowOf } from "./stretch.ts";
import { buildGridView, buildView, unchosen, type View } from "./view.ts";

/** In the order of the operator's inputs, with zeros for the bad ones. */
type Ordered = { second: Float64Array; mean: number[] };

/** @internal */
export interface Scene {
  settings: Settings;
  /** The potentials: filtered, and averaged if there are `trials`. */
  signal: Recording;
  trials?: number;
  window: Stretch;
  placement: Placement;
  /** The electrodes that were not chosen. */
  left: string[];
  moments: Moments;
  view: View;
  /** The part of a request to the core that all methods share. */
  request: Ordered & { inputs: number; weights: Float64Array; noise?: Float64Array };
  measure(window: Stretch): Promise<Ordered>;
  /** The methods paragraph, ending with what the method did. */
  describe(own: Sentences): Methods;
  warnings: string[];
}

type Times = Pick<SourcesSettings, "at" | "span" | "noise">;

interface Data {
  filtered: Recording;
  averaged?: Averaged;
  placed: Placement;
  left: string[];
  good: string[];
}

async function measureNoise(
  { filtered, averaged }: Data,
  labels: string[],
  span: number[],
  task: Task,
) {
  const window = windowOf(averaged?.signal ?? filtered, span, "noise");
  if (window.count < 2) {
    throw invalidSettings(
      `From ${span[0]} to ${span[1]} s is one sample, which shows no noise. Choose a longer stretch.`,
      "noise",
    );
  }
  return averaged
    ? trialNoise(filtered, averaged, { labels, ...window }, task)
    : measureMoments(filtered, { labels, ...window }, task);
}

function noiseWarnings(noise: Moments | undefined): string[] {
  if (!noise || noise.frames >= 3 * noise.labels.length) return [];
  return [
    `The noise covariance rests on ${noise.frames} samples, few for ${noise.labels.length} ` +
      "channels. Choose a longer stretch.",
  ];
}

/** What the operator is fitted to. `auto` needs an average's noise, and no blinks. */
function momentsForView(data: Data, settings: Settings, window: Stretch, moments: Moments) {
  const { filtered, averaged } = data;
  if (!learnsKernel(settings)) return moments;
  if (!averaged) {
    return fitMoments(filtered, moments.labels, { ...settings, fitSpan: undefined }, {}, [window]);
  }
  const ends = [window.start, window.start + window.count - 1];
  const span = ends.map((sample) => timeOfSample(averaged.signal.info, sample));
  return averageMoments(averaged.erp, moments.labels, span);
}

async function sceneOf(data: Data, settings: Settings, times: Times, task: Task): Promise<Scene> {
  const { filtered, averaged, placed, left, good } = data;
  const signal = averaged?.signal ?? filtered;
  const window =
    times.at === undefined
      ? windowOf(signal, times.span, "span")
      : windowOf(signal, [times.at], "at");
  const present = { labels: averaged?.good ?? good, ...window };
  const moments = await measureMoments(signal, present, partOf(task, 0, 0.8));
  const noise =
    times.noise && (await measureNoise(data, moments.labels, times.noise, partOf(task, 0.8, 1)));

  const { labels } = noise ?? moments;
  const placement = { ...placed, bad: placed.labels.filter((label) => !labels.includes(label)) };
  const view = settings.sources?.gridLaplacian
    ? await buildGridView(placement, settings.operator)
    : await buildView(
        { placement, moments: await momentsForView(data, settings, window, moments), left },
        settings.operator,
      );
  const { record, weights, inputs } = view.operator;
  record.interpolated = record.interpolated.filter((label) => !left.includes(label));
  const cap = await placedCap(placement, {});
  return {
    settings,
    signal,
    trials: averaged?.parts.reduce((sum, { trials }) => sum + trials, 0),
    window,
    placement,
    left,
    moments,
    view,
    request: {
      ...orderedMoments(cap, moments),
      inputs: inputs.length,
      weights,
      noise: noise && orderedMoments(cap, noise).second,
    },
    measure: async (other) =>
      orderedMoments(cap, await measureMoments(signal, { labels, ...other })),
    describe: (own) =>
      paragraphOf(placed, settings, [
        ...(averaged ? describeErp(averaged.erp, settings) : []),
        averaged && `Sources were sought in "${averaged.name}".`,
        ...describeChoice(settings.sources ?? {}, labels.length),
        ...describeOperator(view.operator, settings, "the data analysed"),
        ...own,
      ]),
    warnings: [
      ...filtered.info.warnings,
      ...placed.warnings,
      ...(averaged?.warnings ?? []),
      ...good.filter((label) => !labels.includes(label)).map(emptyWarning),
      ...noiseWarnings(noise),
      ...record.warnings,
    ],
  };
}

/** @internal Lends `use` the scene, and closes whatever was opened for it. */
export async function withScene<Result>(
  recording: Recording,
  given: Settings,
  times: Times,
  whole: Task,
  use: (scene: Scene) => Promise<Result>,
): Promise<Result> {
  const [settings, task] = await cleanFirst(recording, given, whole);
  const placed = await placeElectrodes(checkRecording(recording), settings.input);
  refuseTransformed(recording, eegLabels(recording));
  // If the refusal stops this operator, that should be said before a long pass.
  if (placed.refusal) await buildOperator(placed, settings.operator);
  const left = await unchosen(placed, settings.sources ?? {});
  const good = placed.labels.filter(
    (label) => !placed.bad.includes(label) && !left.includes(label),
  );

  const filtered = await filterRecording(recording, settings.signal, { signal: task.signal });
  return closeAfter(filtered, async () => {
    const averaged = await averageOf(filtered, settings, good, partOf(task, 0, 0.5));
    try {
      const data = { filtered, averaged, placed, left, good };
      return await use(await sceneOf(data, settings, times, partOf(task, 0.5, 1)));
    } finally {
      averaged?.signal.close();
    }
  });
}

/** @internal */
export function reportOf(
  { settings, placement, trials, describe, ...scene }: Scene,
  own: Sentences,
) {
  const warnings = [...new Set(scene.warnings)];
  return { settings, placement, ...(trials && { trials }), methods: describe(own), warnings };
}
