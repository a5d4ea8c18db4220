import * as v from "valibot";
import { type NoiseOrigin, noiseOrigins } from "../moments.ts";
import { finite, notNegative, oneOf, positive, text, textList, wholeNumber } from "../validate.ts";

export const quantities = [
  "csd",
  "laplacian",
  "field",
  "normal-field",
  "biharmonic",
  "cortical",
  "smoothed",
  "potential",
] as const;
export const splineMethods = [
  "auto",
  "head",
  "spherical",
  "thin-plate",
  "new-orleans",
  "gaussian",
] as const;
export const methods = [...splineMethods, "hjorth", "grid"] as const;
export const presets = ["mne", "csd-toolbox", "erplab", "fieldtrip", "cohen"] as const;
export const surfaces = ["sphere", "ellipsoid", "scalp"] as const;
export const estimates = ["taylor-1", "taylor-2", "nunez", "exact"] as const;
export const layerModels = ["scalp", "ecog"] as const;

/** What an operator gives. */
export type Quantity = (typeof quantities)[number];
/** How an operator estimates it. */
export type Method = (typeof methods)[number];
/** Another tool whose numbers are wanted. */
export type Preset = (typeof presets)[number];
/** The shape on which a thin-plate or New Orleans spline is differentiated. */
export type Surface = (typeof surfaces)[number];
/** How the cortical potential is estimated. */
export type CorticalEstimate = (typeof estimates)[number];

/** A layer of tissue between the electrodes and the cortex. */
export interface TissueLayer {
  /** In mm. */
  thickness: number;
  /** In S/m. */
  conductivity: number;
}

/** A triangle mesh, as plain arrays. */
export interface Mesh {
  /** x, y, z triples in mm. */
  vertices: number[];
  /** Triples of vertex numbers, counting from 0. */
  triangles: number[];
}

/** The parameters that shape a spline, besides its smoothing. */
export interface SplineShape {
  /** m: 2 to 6 for `spherical` (default 4), 3 to 6 for `thin-plate` (default 3). */
  order?: number;
  /** Legendre terms of `spherical`. By default, enough for the series to converge. */
  terms?: number;
  /** Of `gaussian`: larger is narrower. By default 20, 40 and 50 at 32, 64 and 128 electrodes. */
  spread?: number;
  /** ω of `new-orleans`, in mm. Default 10. */
  omega?: number;
  /** Default `"sphere"`. `"scalp"` is the mesh, or else a smooth surface through the electrodes. */
  surface?: Surface;
  /** The scalp, for `thin-plate` and `new-orleans`. */
  scalp?: Mesh;
}

/** All that decides a spline: plain JSON, to keep and to pass as the setting `fit`. */
export interface SavedFit extends SplineShape {
  /** 2 for `auto` and `head`. The other splines, and `auto` at its first revision, have 1. */
  version: 1 | 2;
  method: (typeof splineMethods)[number];
  lambda: number;
  /** Positions are in mm. `noise` is a relative variance. */
  channels: {
    label: string;
    site: string;
    position: [number, number, number];
    bad?: boolean;
    noise?: number;
    noisy?: boolean;
  }[];
  sphere: { centre: [number, number, number]; radius: number };
  /** The radius that scales the result, in mm. */
  radius: number;
  /** The Legendre coefficients of `auto`'s kernel. */
  spectrum?: number[];
  /** The dipoles of `auto`'s prior, as triples in head radii, and the head's gain by degree. */
  sources?: { gain: number[]; positions: number[]; moments: number[] };
  /** What else `auto` chose, such as `depth`. */
  details?: Record<string, number>;
  /** Of averages: the noise that the good channels share, row after row, on the scale of `noise`. */
  covariance?: number[];
  noiseFrom?: NoiseOrigin;
  /** How many recordings it was pooled over. */
  pooled?: number;
}

/** Which operator to build. A key that does not apply is an error: see `operatorChoices`. */
export interface OperatorSettings extends SplineShape {
  /** Default `"csd"`. */
  quantity?: Quantity;
  /** Default `"auto"`; but `order`, `terms` or `preset` mean `"spherical"`, and `surface` or `scalp` mean `"thin-plate"`. */
  method?: Method;
  /** Added to the kernel's diagonal. By default it is chosen from the data. */
  lambda?: number | "gcv";
  /** The effective degrees of freedom, in place of `lambda`. */
  df?: number;
  /** The head's radius in mm, in place of the placement's. */
  radius?: number;
  /** Gives another tool's numbers, in its unit. */
  preset?: Preset;
  /** Of `grid`, in nodes; of `hjorth`, 1 for the small Laplacian and 2 for the large. Default 1. */
  step?: number;
  /** Of `normal-field`: the scalp's tangential over its radial conductivity. Default 1.5. */
  anisotropy?: number;
  /** Of `cortical`. Default `"taylor-1"`. */
  estimate?: CorticalEstimate;
  /** Of `cortical`, from the outside inwards. Default `"scalp"`: scalp, skull and CSF. */
  layers?: (typeof layerModels)[number] | TissueLayer[];
  /** Of `cortical`: the layers under single electrodes, by label. */
  electrodeLayers?: Record<string, TissueLayer[]>;
  /** Of the `exact` estimate: no detail is magnified more than about 1 / (2 damping). Default 0.01. */
  damping?: number;
  /** `"average"`, a channel, or channels whose mean is the reference. By default, as recorded. */
  reference?: string | string[];
  /** The electrode that the recording was referred to, to add back as a channel. */
  addReference?: string | { label: string; position: [number, number, number] };
  /** An earlier operator's `fit`, in place of the method and its parameters. */
  fit?: SavedFit;
}

const between = (low: number, high: number) =>
  v.check((value: number) => value >= low && value <= high, `must be from ${low} to ${high}`);
const whole = (low: number, high: number) => v.optional(v.pipe(wholeNumber, between(low, high)));
const real = (low: number, high: number) => v.pipe(finite, between(low, high));
const coordinate = real(-1e6, 1e6);
const triple = v.strictTuple([coordinate, coordinate, coordinate], "must be x, y and z");
const lambda = v.pipe(notNegative, between(0, 1e30));
const radius = v.pipe(
  finite,
  v.check((mm) => mm >= 1 && mm <= 1e4, "must be a radius in mm, such as 92"),
);
const layerList = v.pipe(
  v.array(v.strictObject({ thickness: positive, conductivity: real(1e-9, 1e3) })),
  v.minLength(1, "must have a layer"),
  v.maxLength(32, "must have at most 32 layers"),
);

const shapeEntries = {
  order: whole(2, 6),
  terms: whole(1, 2000),
  spread: v.optional(real(10, 5000)),
  omega: v.optional(real(0, 100)),
  surface: v.optional(oneOf(surfaces)),
  scalp: v.optional(
    v.strictObject({ vertices: v.array(coordinate), triangles: v.array(wholeNumber) }),
  ),
};
export const shapeKeys = Object.keys(shapeEntries) as (keyof SplineShape)[];

const numbers = (most: number) => v.pipe(v.array(finite), v.maxLength(most, "must be shorter"));

const savedFit = v.strictObject({
  version: v.picklist([1, 2], "must be 1 or 2: update Scalpfield to read a newer fit"),
  method: oneOf(splineMethods),
  lambda,
  channels: v.array(
    v.strictObject({
      label: text,
      site: text,
      position: triple,
      bad: v.optional(v.boolean()),
      noise: v.optional(positive),
      noisy: v.optional(v.boolean()),
    }),
  ),
  sphere: v.strictObject({ centre: triple, radius }),
  radius,
  spectrum: v.optional(v.pipe(v.array(notNegative), v.maxLength(2001, "must be shorter"))),
  sources: v.optional(
    v.strictObject({ gain: numbers(2001), positions: numbers(60000), moments: numbers(60000) }),
  ),
  details: v.optional(v.record(text, finite)),
  covariance: v.optional(numbers(1025 ** 2)),
  noiseFrom: v.optional(oneOf(noiseOrigins)),
  pooled: v.optional(wholeNumber),
  ...shapeEntries,
});

export const operatorEntries = {
  quantity: v.optional(oneOf(quantities)),
  method: v.optional(oneOf(methods)),
  ...shapeEntries,
  lambda: v.optional(v.union([lambda, v.literal("gcv")], 'must be a number from 0 up, or "gcv"')),
  df: v.optional(positive),
  radius: v.optional(radius),
  preset: v.optional(oneOf(presets)),
  step: whole(1, 64),
  anisotropy: v.optional(real(1e-3, 1e3)),
  estimate: v.optional(oneOf(estimates)),
  layers: v.optional(
    v.union(
      [oneOf(layerModels), layerList],
      "must be scalp, ecog, or a list of layers with a thickness and a conductivity above 0",
    ),
  ),
  electrodeLayers: v.optional(v.record(text, layerList)),
  damping: v.optional(real(1e-6, 1)),
  reference: v.optional(
    v.union(
      [text, v.pipe(textList, v.minLength(1, "must name a channel"))],
      'must be "average", a channel or a list of channels',
    ),
  ),
  addReference: v.optional(
    v.union(
      [text, v.strictObject({ label: text, position: triple })],
      "must be an electrode's name, or a label and a position",
    ),
  ),
  fit: v.optional(savedFit),
};
