import type { Artefact } from "../settings/cleaning.ts";

/** What was measured of a component. Shares run from 0 to 1. */
export interface ComponentEvidence {
  /** The cosine between its map and the nearest that the eyes give in phase; 0 without positions. */
  blinkMap: number;
  /** The same for opposed eyes. */
  saccadeMap: number;
  /** The share of the map's power at the electrodes near the eyes. */
  nearEyes: number;
  /** The share of the map's power at its peak. */
  focus: number;
  skewness: number;
  /** Excess kurtosis. */
  kurtosis: number;
  /** The share of its power up to 45 Hz that is below 4 Hz. */
  slow: number;
  /** The share of its power that is above 20 Hz, mains aside. */
  fast: number;
  /** Of log power against log frequency, from 7 to 45 Hz. */
  slope: number;
  /** The share of its power at 50 or at 60 Hz. */
  mains: number;
  /** Sharp peaks a minute, if they come at a heart's pace; else 0. */
  beats: number;
  /** The share of the time for which they keep that pace. */
  regularity: number;
  /** Its correlation with the best of those channels, and how far that stands out from the others'. */
  eog?: { correlation: number; z: number };
  ecg?: { correlation: number; z: number };
}

/** A component, with what it seems to be. */
export interface JudgedComponent {
  /** From 1. */
  number: number;
  /** Of the variance, above 1 Hz and in the average reference. */
  share: number;
  /** The channel at which its map is largest. */
  peak: string;
  /** Absent if it may be brain. */
  kind?: Artefact;
  /** Why it is taken for that, in a sentence. */
  reason?: string;
  evidence: ComponentEvidence;
  /** The power density of its course. */
  spectrum: Float64Array;
}
