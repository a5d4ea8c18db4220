export type {
  Electrode,
  Montage,
  PlacementSettings,
  Position,
  Sphere,
} from "../settings/placement.ts";
export { createMontage, listMontages, loadMontage, type MontageSummary } from "./montage.ts";
export { type Placement, placeElectrodes } from "./placement.ts";
