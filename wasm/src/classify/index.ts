export type { ClassifiedSignal, ClassifySettings } from "../settings/classify.ts";
export { classifyTrials } from "./classify.ts";
export { compareSignals, type EffectSize, effectSize, type SignalComparison } from "./effects.ts";
export type * from "./results.ts";
export { type ClassificationTable, exportClassification, exportComparison } from "./tables.ts";
