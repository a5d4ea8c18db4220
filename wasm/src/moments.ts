/** All that a fit needs to know of the data. */
export interface Moments {
  labels: string[];
  /** The mean of v vᵀ over the frames, in µV², row after row. */
  second: Float64Array;
  /** How many frames went into it. */
  frames: number;
}
