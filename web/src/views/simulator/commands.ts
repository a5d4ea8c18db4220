// What the Simulator view asks of the worker.
import {
  placeElectrodes,
  readFrame,
  type SimulationSettings,
  sampleAtTime,
  simulateRecording,
  simulateTruth,
} from "scalpfield";
import { closing } from "../../engine/held.ts";
import { layOut } from "../../engine/layout.ts";
import type { MapValues } from "../../figure/scene.ts";
import { compare, forget } from "./worker/comparing.ts";

export const commands = {
  compare,
  forget: (_: null) => forget(),

  /** Each dipole's moment over time, in nA·m. */
  courses: (simulation: SimulationSettings) =>
    closing(simulateTruth({ ...simulation, background: 0 }, { quantity: "moment" }), (moments) =>
      moments.read(),
    ),

  /** The dipoles' own potential and CSD, `at` seconds in. */
  async thumbnail({ simulation, at }: { simulation: SimulationSettings; at: number }) {
    const clean = { ...simulation, background: 0 };
    const placement = await closing(simulateRecording(clean), (made) => placeElectrodes(made));
    const layout = await layOut(placement, undefined);
    const mapOf = (quantity: "potential" | "csd"): Promise<MapValues> =>
      closing(simulateTruth(clean, { quantity, points: layout.cap.directions }), async (truth) => ({
        surface: new Float32Array(await readFrame(truth, sampleAtTime(truth.info, at))),
        electrodes: new Float64Array(),
      }));
    return { layout, maps: [await mapOf("potential"), await mapOf("csd")] };
  },
};
