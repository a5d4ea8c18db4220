import type { Camera } from "./camera.ts";
import type { CapMesh } from "./cap-mesh.ts";
import type { Scale, Theme } from "./colours.ts";
import type { Vector } from "./vector.ts";

export interface Electrode {
  label: string;
  /** The name of its place on the cap, which is what a figure shows. */
  site: string;
  direction: Vector;
  bad: boolean;
}

export interface MapValues {
  /** One for each vertex of the cap. Absent for a method that exists only at electrodes. */
  surface?: Float32Array;
  /** One for each electrode; NaN where the method has none. */
  electrodes: Float64Array;
  /** For a field: x, y, z at each vertex. */
  vectors?: Float32Array;
}

export interface ScalpMap {
  cap: CapMesh;
  values: MapValues;
  scale: Scale;
  unit: string;
  /** Drawn on the brain's surface, under a see-through scalp. */
  inner: boolean;
  /** For each vertex, from 0 (sure) to 1 (no better than a guess). */
  doubt?: Float32Array;
  /** Arcs between electrodes, by their indices, the strongest first. */
  links?: { from: number; to: number; value: number }[];
}

/** All that a figure shows, as plain values. Nothing in this folder knows of the app's state. */
export interface Scene {
  electrodes: readonly Electrode[];
  map?: ScalpMap;
  camera: Camera;
  /** The nose-up flat map, in place of the head that `camera` looks at. */
  flat?: boolean;
  /** The colour bar stands beside the map, in place of under it. */
  sideBar?: boolean;
  theme: Theme;
  show: { electrodes: boolean; labels: boolean; contours: boolean };
}
