// What a link holds. Version 1 is promised for ever: see docs/sharing.md.
import type { Settings } from "scalpfield";
import type { Outline } from "../engine/outline.ts";
import type { Camera } from "../figure/camera.ts";
import type { Omission } from "../state/link-choices.ts";
import type { PackedResult } from "./packed-result.ts";

export const LINK_VERSION = 1;
/** Of the fragment. */
export const MOST_CHARACTERS = 200_000;
/** Of the JSON that it unpacks to. */
export const MOST_BYTES = 2_000_000;

export type LinkSource =
  | { kind: "example" }
  /** The one in `settings.simulation`. */
  | { kind: "simulation" }
  /** The recording, then any companions that do not lie beside it. */
  | { kind: "remote"; urls: string[]; outline?: Outline }
  | { kind: "file"; outline?: Outline }
  | { kind: "result"; result: PackedResult };

export interface LinkView {
  /** Default "maps". */
  tab?: string;
  camera?: Camera;
  /** The cursor, in seconds. */
  time?: number;
  /** The cursor, where a time does not tell it, as among trials that share their times. */
  sample?: number;
  /** Colour limits, by quantity and unit, such as "csd µV/cm²". */
  limits?: Record<string, number>;
  /** By tab, what it gave to `keepInLinks`, such as `{ sources: { mode: "beamformer" } }`. */
  choices?: Record<string, Record<string, unknown>>;
}

export interface Link {
  source: LinkSource;
  /** If given, they hold exactly: nothing is filtered unless they say so. */
  settings?: Partial<Settings>;
  view?: LinkView;
  omitted?: Omission[];
}
