export type {
  CorticalEstimate,
  Mesh,
  Method,
  OperatorSettings,
  Preset,
  Quantity,
  SavedFit,
  SplineShape,
  Surface,
  TissueLayer,
} from "../settings/operator.ts";
export { buildOperator, type SmoothingCurve, smoothingCurve } from "./build.ts";
export {
  needsMoments,
  type OperatorChoices,
  operatorChoices,
  pruneOperatorSettings,
} from "./choices.ts";
export { mapRecording, type RecordingMap } from "./map.ts";
export type { Operator, OperatorRecord } from "./operator.ts";
export { type FitData, poolOperator } from "./pool.ts";
export {
  type Comparison,
  type Reproduction,
  type ReproductionData,
  reproduce,
} from "./reproduce.ts";
