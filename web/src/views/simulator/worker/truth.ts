// The exact values of what an operator estimates, at its electrodes and at the cap's vertices.
import {
  type Operator,
  type Quantity,
  type Recording,
  readFrame,
  type SignalSettings,
  type SimulationSettings,
  simulateTruth,
  type TruthOptions,
} from "scalpfield";
import { Slot } from "./slot.ts";

export const TRUTHS: Partial<Record<Quantity, TruthOptions["quantity"]>> = {
  csd: "csd",
  laplacian: "laplacian",
  field: "field",
  cortical: "cortical",
  smoothed: "potential",
  potential: "potential",
};

export interface TruthRequest {
  simulation: SimulationSettings;
  signal: SignalSettings;
  sample: number;
}

const slots = {
  electrodes: new Slot<Recording>(),
  dipoles: new Slot<Recording>(),
  background: new Slot<Recording>(),
};

export function forgetTruth(): void {
  for (const slot of Object.values(slots)) slot.clear();
}

async function read(
  slot: Slot<Recording>,
  { simulation, signal, sample }: TruthRequest,
  { record }: Operator,
  points?: Float32Array,
) {
  const options = { quantity: TRUTHS[record.quantity], preset: record.preset, signal };
  // The last vertices lie on the edge of the cap's coverage, so they tell one mesh from another.
  const key = [simulation, options, points && Array.from(points.subarray(-600))];
  const truth = await slot.get(key, () => simulateTruth(simulation, { ...options, points }));
  return { truth, values: await readFrame(truth, sample) };
}

/** For each of the operator's outputs; NaN for a reference that it added. */
export async function truthAtElectrodes(request: TruthRequest, operator: Operator) {
  const { truth, values } = await read(slots.electrodes, request, operator);
  const places = new Map(truth.info.channels.map(({ label }, index) => [label, index]));
  return Float64Array.from(
    operator.outputs,
    (label) => values[places.get(label) ?? -1] ?? Number.NaN,
  );
}

/** The background's many dipoles are worked out apart, as they stay put while one is dragged. */
export async function truthAt(points: Float32Array, request: TruthRequest, operator: Operator) {
  const { noise: _noise, misplacement: _shift, background, ...scene } = request.simulation;
  const part = async (slot: Slot<Recording>, simulation: SimulationSettings) =>
    (await read(slot, { ...request, simulation }, operator, points)).values;
  const own = await part(slots.dipoles, scene);
  if (!background) return own;
  const rest = await part(slots.background, { ...scene, dipoles: [], background });
  return own.map((value, index) => value + (rest[index] ?? 0));
}
