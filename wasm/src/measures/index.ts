export type { ErpSettings } from "../settings/erp.ts";
export type { SpectraSettings } from "../settings/spectra.ts";
export { erpRecording, meanAmplitude, transformErp } from "./averages.ts";
export { type ChannelCheck, checkChannels, type Finding } from "./checks.ts";
export { type Envelope, type Overview, traceEnvelope, traceOverview } from "./envelope.ts";
export {
  type Average,
  type DroppedEpoch,
  type Erp,
  isEpoched,
  measureErp,
  peakLatency,
  type Waveform,
} from "./erp.ts";
export { analyseErp, type ErpAnalysis } from "./erp-analysis.ts";
export { poolEvents, pooledEvents } from "./event-names.ts";
export { type FitOptions, measureFit } from "./measure-fit.ts";
export { bandPower, bandPowerMap, contrastPower } from "./power.ts";
export type { Scatter } from "./scatter.ts";
export type { Dropped } from "./screening.ts";
export {
  type Band,
  type CrossSpectrum,
  measureSpectra,
  type Spectra,
  type Spectrum,
  type SpectrumDifference,
} from "./spectra.ts";
export { analyseSpectra, type SpectraAnalysis } from "./spectra-analysis.ts";
export { exportBandPower, exportErp, exportErpErrors, exportSpectra } from "./tables.ts";
export { type Described, type Methods, methodsParagraph } from "./text/methods.ts";
