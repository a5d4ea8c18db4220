import * as v from "valibot";
import { finite, notNegative, oneOf, positive, text, textList, wholeNumber } from "../validate.ts";
import { timeSpan } from "./signal.ts";

export const rotations = ["none", "varimax", "oblimax"] as const;
export const weightings = ["noise", "none"] as const;
export const activityIndices = ["van-veen", "murzin"] as const;
export const sourceSpaces = ["volume", "cortex"] as const;

/** How components, dipoles and the beamformer are found. Each takes the keys that concern it. */
export interface SourcesSettings {
  /** The stretch to use, in seconds; in an ERP, from the event. By default, all of it. */
  span?: [from: number, to: number];
  /** Which of the ERP's conditions to use, where it has several. */
  condition?: string;
  /** The electrodes to use: those of one side, with the midline, or a list. By default, all. */
  electrodes?: "left" | "right" | string[];
  /** Use Murzin et al.'s (2013) Laplacian on a flat grid, in place of the operator. */
  gridLaplacian?: boolean;
  /** A stretch that holds only noise, to weight by; in an ERP, that part of every trial. */
  noise?: [from: number, to: number];

  /** How many components. Default 2. */
  components?: number;
  /** Default `"oblimax"`. */
  rotation?: (typeof rotations)[number];

  /** How many dipoles, 1 to 4. Default 1. */
  dipoles?: number;
  /** The instant at which dipoles are fitted, in place of `span`. */
  at?: number;
  /** Also fit each sample of the span by itself. */
  moving?: boolean;
  /**
   * Of the dipoles' errors. Default `"noise"`: by the noise that the operator passes, which is that
   * of the stretch `noise`, or else equal and independent at the electrodes. `"none"` counts every
   * output alike, as Klein & Carney (1995) do.
   */
  weighting?: (typeof weightings)[number];

  /** Where the beamformer looks. Default `"volume"`. */
  space?: (typeof sourceSpaces)[number];
  /** Of the volume's grid, in mm. Default 6. */
  spacing?: number;
  /** The sources' orientation. Default `"free"`. `"fixed"` is across the cortex, or else radial. */
  direction?: "free" | "fixed" | [x: number, y: number, z: number];
  /** The activity index. Default `"van-veen"`. */
  index?: (typeof activityIndices)[number];
  /** Added to the covariance's diagonal, as a fraction of its trace. Default 0.01. */
  loading?: number;
  /** How many peaks at most. Default 5. */
  peaks?: number;
}

const countTo = (most: number) =>
  v.optional(
    v.pipe(
      wholeNumber,
      v.check((count) => count >= 1 && count <= most, `must be from 1 to ${most}`),
    ),
  );

const axis = v.pipe(
  v.strictTuple([finite, finite, finite]),
  v.check(
    (parts) => Math.hypot(...parts) > 1e-9 && Math.hypot(...parts) < 1e9,
    "must have a length",
  ),
);

/** @internal */
export const sourcesEntries = {
  span: v.optional(timeSpan),
  condition: v.optional(text),
  electrodes: v.optional(
    v.union([oneOf(["left", "right"]), textList], "must be left, right or a list of channels"),
  ),
  gridLaplacian: v.optional(v.boolean("must be true or false")),
  noise: v.optional(timeSpan),
  components: countTo(1024),
  rotation: v.optional(oneOf(rotations)),
  dipoles: countTo(4),
  at: v.optional(finite),
  moving: v.optional(v.boolean("must be true or false")),
  weighting: v.optional(oneOf(weightings)),
  space: v.optional(oneOf(sourceSpaces)),
  spacing: v.optional(positive),
  direction: v.optional(
    v.union([oneOf(["free", "fixed"]), axis], "must be free, fixed, or x, y and z"),
  ),
  index: v.optional(oneOf(activityIndices)),
  loading: v.optional(v.pipe(notNegative, v.maxValue(100, "must be at most 100"))),
  peaks: countTo(100),
};
