/** All that a fit needs to know of the data. */
export interface Moments {
  labels: string[];
  /** The mean of (v - mean)(v - mean)ᵀ over the frames, in µV², row after row. */
  second: Float64Array;
  /** What was removed from each channel, in µV. Absent for one frame and for epochs. */
  mean?: Float64Array;
  /** How many frames went into it. */
  frames: number;
  /** Of averages: what the background is expected to add to `second`. `auto` takes it for noise. */
  noise?: {
    second: Float64Array;
    /** About how many independent frames it rests on. */
    frames: number;
    from?: NoiseOrigin;
  };
  /** The share of the frames that was passed over for blinks, spikes and pops. */
  passedOver?: number;
  /** How many recordings were pooled. `auto` then fits left and right alike. */
  pooled?: number;
}

/** @internal */
export const noiseOrigins = ["trials", "baseline"] as const;
/** What shows the noise in an average: its trials' scatter, or else its frames before the event. */
export type NoiseOrigin = "trials" | "baseline";
