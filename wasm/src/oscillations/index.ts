export type { ConnectivitySettings, TimeFrequencySettings } from "../settings/oscillations.ts";
export { type Box, type BoxSpectra, boxPower, boxSpectra } from "./box.ts";
export {
  analyseConnectivity,
  type Connectivity,
  type ConnectivityAnalysis,
  type Coupling,
} from "./connectivity.ts";
export { type Link, seedCoupling, strongestLinks } from "./seed.ts";
export {
  analyseTimeFrequency,
  bandCourse,
  type TimeFrequency,
  type TimeFrequencyAnalysis,
  type TimeFrequencyMeasure,
  type Wavelets,
} from "./time-frequency.ts";
