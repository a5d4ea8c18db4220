// The data block of a saved page. Version 1 is promised for ever: see docs/embedding.md.
import type { Scale } from "../../figure/colours.ts";
import type { Electrode, Scene } from "../../figure/scene.ts";
import type { Moments } from "../../ui/figures/movie.ts";
import type { PackedFrames } from "./packed-frames.ts";

export const PAGE_VERSION = 1;
export const DATA_ID = "scalpfield-page";

/** Its frames are every moment of the first condition, then those of the next. */
export interface SavedMap {
  /** Its place in `caps`. */
  cap: number;
  unit: string;
  inner: boolean;
  /** One for each condition. */
  scales: Scale[];
  /** Base64 of float32: a value for each electrode, frame after frame. */
  electrodes: string;
  /** At the vertices of `capMesh`. */
  surface: PackedFrames;
  /** The surface has x, y and z at each vertex. */
  isField: boolean;
  /** Base64 of float32, for each vertex. */
  doubt?: string;
}

export interface PageData extends Pick<Scene, "camera" | "show"> {
  version: typeof PAGE_VERSION;
  /** Fragments of share links, and all that the app reads of a page. */
  links: { view?: string; result?: string };
  flat: boolean;
  caps: (readonly Electrode[])[];
  maps: SavedMap[];
  /** Absent if each map has one frame. */
  moments?: Moments;
}

/** JSON with no "<", so that no text in it can end its <script> or open a comment. */
export const dataBlock = (data: PageData): string =>
  JSON.stringify(data).replaceAll("<", "\\u003c");
