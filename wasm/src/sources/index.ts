export type { SourcesSettings } from "../settings/sources.ts";
export { beamform } from "./beamformer.ts";
export { findComponents } from "./components.ts";
export { fitDipoles } from "./dipoles.ts";
export { buildGridLaplacian } from "./grid-laplacian.ts";
export type * from "./results.ts";
