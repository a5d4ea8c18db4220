export type { Artefact, CleaningSettings, Ica, IcaComponent } from "../settings/cleaning.ts";
export { type Blinks, countBlinks } from "./blinks.ts";
export type { ComponentEvidence, JudgedComponent } from "./evidence.ts";
export { findIca, type IcaAnalysis } from "./find.ts";
export { type Unmixed, type UnmixOptions, unmix } from "./picard.ts";
export { removalOperator } from "./removal.ts";
export { type BadStretch, findBadStretches } from "./stretches.ts";
