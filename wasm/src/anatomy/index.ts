export type { Fiducials, HeadSettings } from "../settings/head.ts";
export { buildHead, placeOnHead } from "./build.ts";
export type { Head, HeadSurface } from "./head.ts";
export { leadField, volumeGrid } from "./lead-field.ts";
export { loadMesh } from "./mesh.ts";
