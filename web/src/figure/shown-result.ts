// A result as it is shown, apart from the recording that it came from.
import type { Plot } from "./plot-layout.ts";
import type { Electrode, ScalpMap } from "./scene.ts";

export interface ResultRow {
  /** The quantity. */
  title: string;
  subtitle: string;
  plot?: Plot;
  /** Its own words say which condition and which latency or band it is of. */
  map?: ScalpMap & { title?: string; subtitle?: string };
}

/** It never holds a file's name, a patient field or a date. */
export interface ShownResult {
  /** "Maps", "ERP" or "Spectra". */
  name: string;
  simulated: boolean;
  /** What a reader must know: the time or the trials, and the filter. */
  facts: string;
  electrodes: readonly Electrode[];
  /** The stretch of the plots' x axis that the maps are of. */
  selection?: [number, number];
  rows: ResultRow[];
}
