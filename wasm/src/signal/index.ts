export type { SignalSettings } from "../settings/signal.ts";
export type { ChannelArrays } from "./arrays.ts";
export { cleanSettings, withoutCleaning } from "./cleaning.ts";
export { filterRecording, filterResponse, filterSignals, previewRecording } from "./filter.ts";
export { measureMoments, momentsOf } from "./moments.ts";
export { sampleAtTime, segmentAt, timeOfSample } from "./time.ts";
export { applyOperator, readFrame, transformRecording, type Weights } from "./transform.ts";
