/** All that a fit needs to know of the data. */
export interface Moments {
  labels: string[];
  /** The mean of (v - mean)(v - mean)ᵀ over the frames, in µV², row after row. */
  second: Float64Array;
  /** What was removed from each channel, in µV. Absent for one frame and for epochs. */
  mean?: Float64Array;
  /** How many frames went into it. */
  frames: number;
}
