// In the worker: a scene's recording, and maps of its first sample.
import {
  buildHead,
  buildOperator,
  estimateError,
  type Moments,
  measureMoments,
  needsMoments,
  type OperatorSettings,
  placeElectrodes,
  type Recording,
  readFrame,
  simulateRecording,
  simulateTruth,
  type TruthOptions,
  transformRecording,
} from "scalpfield";
import { closing } from "../../src/engine/held.ts";
import { buildPair, Layer } from "../../src/engine/layer.ts";
import { layOut, verticesOf } from "../../src/engine/layout.ts";
import { drawable } from "../../src/engine/reading.ts";
import { Recent } from "../../src/engine/recent.ts";
import type { MapValues } from "../../src/figure/scene.ts";
import { length, plus, type Vector } from "../../src/figure/vector.ts";
import type { SceneSettings } from "./scene.ts";

/** Keeps what a drag does not change. */
export const { remember } = new Recent(16);

const firstFrame = (opening: Promise<Recording>) => closing(opening, (all) => readFrame(all, 0));

export async function simulatedAs({ simulation, head }: SceneSettings, recording: Recording) {
  const { placement, layout, points } = await remember(["cap", simulation.cap], async () => {
    const placement = await placeElectrodes(recording);
    const layout = await layOut(placement, undefined);
    return { placement, layout, points: verticesOf(layout, placement) };
  });
  const momentsFor = (operator: OperatorSettings) =>
    needsMoments(operator) ? measureMoments(recording) : undefined;
  function pairOf(operator: OperatorSettings, moments?: Moments) {
    const build = () => buildPair(placement, operator, { moments, points, uncertainty: false });
    return moments ? build() : remember([operator, simulation.cap], build);
  }
  const truthAt = (options: TruthOptions) => firstFrame(simulateTruth(simulation, options));

  return {
    recording,
    placement,
    layout,
    points,
    truthAt,
    pairOf,

    head: () => remember(["head", simulation.cap, head], () => buildHead(placement, head)),

    async truth(quantity: TruthOptions["quantity"]): Promise<MapValues> {
      const surface = Float32Array.from(await truthAt({ quantity, points }));
      return { electrodes: await truthAt({ quantity }), surface };
    },

    async estimate(operator: OperatorSettings): Promise<MapValues> {
      const pair = await pairOf(operator, await momentsFor(operator));
      return closing(Layer.over(recording, pair, layout.electrodes), async (layer) =>
        drawable(await layer.reading(0)),
      );
    },

    /** The estimate's error at the electrodes, as the app's simulator gives it. */
    async score(settings: OperatorSettings, truth: Float64Array) {
      const moments = await momentsFor(settings);
      const operator = await buildOperator(placement, settings, { moments });
      const estimate = await firstFrame(transformRecording(recording, operator));
      const centred = operator.unit === "µV";
      const { relative, correlation } = await estimateError(estimate, truth, { centred });
      return { relative, correlation, df: operator.record.df };
    },
  };
}

export type Simulated = Awaited<ReturnType<typeof simulatedAs>>;

export function withSimulated<Value>(
  settings: SceneSettings,
  use: (simulated: Simulated) => Promise<Value>,
): Promise<Value> {
  return closing(simulateRecording(settings.simulation), async (recording) =>
    use(await simulatedAs(settings, recording)),
  );
}

/** What each dipole really did, in nA·m. */
export const trueCourses = ({ simulation }: SceneSettings): Promise<Float64Array[]> =>
  closing(simulateTruth(simulation, { quantity: "moment" }), (moments) => moments.read());

export const distance = (a: Vector, b: Vector): number => length(plus(a, b, -1));

/** How far the worst-served true source is from anything that was found, in mm. */
export function missOf({ simulation }: SceneSettings, found: readonly Vector[]): number {
  const nearest = simulation.dipoles.map(({ position }) =>
    Math.min(...found.map((place) => distance(place, position))),
  );
  return Math.max(...nearest);
}
