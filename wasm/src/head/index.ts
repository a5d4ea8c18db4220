export { exampleRecording } from "./example.ts";
export { type ForwardOptions, forwardModel } from "./forward.ts";
export type { Dipole, HeadLayer, HeadModel } from "./model.ts";
export {
  type RandomDipoleOptions,
  randomDipoles,
  type SimulatedDipole,
  type Simulation,
  type SimulationOptions,
  simulate,
} from "./simulation.ts";
