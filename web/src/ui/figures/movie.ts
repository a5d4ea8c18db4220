// A view's maps through time, as a saved page takes them.
import type { Scale } from "../../figure/colours.ts";
import type { MapValues } from "../../figure/scene.ts";
import type { PaintedMap } from "./map-panel.tsx";

export interface Moments {
  /** In seconds. */
  times: number[];
  /** Of those times, in Hz. */
  rate: number;
  /** Empty for a recording that is not averaged. */
  conditions: string[];
  /** What the page opens on. */
  first: { condition: number; time: number };
}

export interface Movie {
  moments: Moments;
  /** `panel` is a map's place in what `read` gives. */
  maps: (PaintedMap & { panel: number; scales: Scale[] })[];
  /** For each of these places in `times`, the values of every panel. */
  read(condition: number, moments: number[]): Promise<(MapValues | undefined)[][]>;
  hint?: string;
}

export const rounded = (seconds: number) => Number(seconds.toFixed(7));
