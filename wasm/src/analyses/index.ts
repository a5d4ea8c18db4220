export type { CheckAnalysis } from "./check.ts";
export { type CommandOptions, commandLine } from "./command-line.ts";
export type {
  AnalysisDefinition,
  AnalysisResult,
  ResultOutputs,
  ResultTable,
  RunOptions,
} from "./definition.ts";
export {
  type AnalysisName,
  analyses,
  chosenSettings,
  exportResult,
  type ResultOf,
} from "./list.ts";
