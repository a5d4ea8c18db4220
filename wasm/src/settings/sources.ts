import * as v from "valibot";
import {
  boolean,
  finite,
  notNegative,
  oneOf,
  positive,
  text,
  textList,
  wholeIn,
} from "../validate.ts";
import { type Declared, setting, toFlags } from "./declare.ts";
import * as forms from "./forms.ts";
import { timeSpan } from "./signal.ts";

export const rotations = ["none", "varimax", "oblimax"] as const;
const weightings = ["noise", "none"] as const;
export const activityIndices = ["van-veen", "murzin"] as const;
const sourceSpaces = ["volume", "cortex"] as const;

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

const axis = v.pipe(
  v.strictTuple([finite, finite, finite]),
  v.check(
    (parts) => Math.hypot(...parts) > 1e-9 && Math.hypot(...parts) < 1e9,
    "must have a length",
  ),
);

const count = (most: number, help: string, usual: number) =>
  setting(wholeIn(1, most), forms.number(), help, { flag: "count", default: usual });

/** @internal */
export const sourcesPart = {
  span: setting(timeSpan, forms.span, "the seconds to use; in an ERP, latencies (default: all)"),
  condition: setting(text, forms.word(), "which of several conditions, or their difference: A - B"),
  electrodes: setting(
    v.union([oneOf(["left", "right"]), textList], "must be left, right or a list of channels"),
    forms.wordOr(["left", "right"], forms.names(), "left|right|A,B,..."),
    "use only these",
  ),
  gridLaplacian: setting(boolean, forms.toggle, "Murzin et al.'s, in place of the operator"),
  noise: setting(timeSpan, forms.span, "a baseline to take the noise covariance from"),
  components: count(1024, "how many components", 2),
  rotation: setting(oneOf(rotations), forms.word(), "", { default: "oblimax" }),
  dipoles: count(4, "how many dipoles, 1 to 4", 1),
  at: setting(finite, forms.number("seconds"), "fit one instant", { givesWay: toFlags("span") }),
  moving: setting(boolean, forms.toggle, "also fit each sample of the span by itself"),
  weighting: setting(oneOf(weightings), forms.word(), "of the errors", { default: "noise" }),
  space: setting(oneOf(sourceSpaces), forms.word(), "", { default: "volume" }),
  spacing: setting(positive, forms.number("mm"), "of the volume's grid", { default: 6 }),
  direction: setting(
    v.union([oneOf(["free", "fixed"]), axis], "must be free, fixed, or x, y and z"),
    forms.form("free|fixed|x,y,z", (way) => (way.includes(",") ? forms.parseNumbers(way) : way)),
    "the sources' orientation; fixed is across the cortex, or radial",
    { default: "free" },
  ),
  index: setting(oneOf(activityIndices), forms.word(), "", { default: "van-veen" }),
  loading: setting(
    v.pipe(notNegative, v.maxValue(100, "must be at most 100")),
    forms.number("fraction"),
    "of the covariance's trace",
    { default: 0.01 },
  ),
  peaks: setting(wholeIn(1, 100), forms.number(), "how many peaks at most", { default: 5 }),
} satisfies Declared<SourcesSettings>;
