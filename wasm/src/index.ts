/// <reference lib="esnext.disposable" preserve="true" />
export * from "./analyses/index.ts";
export { type Analysis, analyse, type Report } from "./analysis.ts";
export * from "./anatomy/index.ts";
export * from "./classify/index.ts";
export * from "./clean/index.ts";
export { memoryUsage } from "./core.ts";
export { type ErrorCode, type Failure, ScalpfieldError } from "./error.ts";
export * from "./geometry/index.ts";
export * from "./head/index.ts";
export * from "./io/index.ts";
export * from "./measures/index.ts";
export type { Moments, NoiseOrigin } from "./moments.ts";
export * from "./operators/index.ts";
export * from "./oscillations/index.ts";
export * from "./output/index.ts";
export type { FileSource, RemoteFile } from "./platform/source.ts";
export type {
  Break,
  Channel,
  ChannelKind,
  NamedRecording,
  Prefiltering,
  Recording,
  RecordingEvent,
  RecordingInfo,
  Recordings,
  Segment,
  Selection,
} from "./recording.ts";
export * from "./scores/index.ts";
export {
  type InputSettings,
  parseSettings,
  type Settings,
  type SettingsParts,
} from "./settings/index.ts";
export * from "./signal/index.ts";
export * from "./sources/index.ts";
export type { Task } from "./task.ts";
export { configureWorkers, type WorkerOptions } from "./workers/pool.ts";
