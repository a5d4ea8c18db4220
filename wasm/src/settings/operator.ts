import * as v from "valibot";
import { type NoiseOrigin, noiseOrigins } from "../moments.ts";
import {
  finite,
  notNegative,
  numberIn,
  oneOf,
  positive,
  text,
  textList,
  wholeIn,
  wholeNumber,
} from "../validate.ts";
import { type Declared, entriesOf, setting, toFlags } from "./declare.ts";
import * as forms from "./forms.ts";
import { position } from "./placement.ts";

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

const coordinate = numberIn(-1e6, 1e6);
const lambda = v.pipe(notNegative, v.maxValue(1e30, "must be from 0 to 1e+30"));
const radius = v.pipe(
  finite,
  v.check((mm) => mm >= 1 && mm <= 1e4, "must be a radius in mm, such as 92"),
);
const layerList = v.pipe(
  v.array(v.strictObject({ thickness: positive, conductivity: numberIn(1e-9, 1e3) })),
  v.minLength(1, "must have a layer"),
  v.maxLength(32, "must have at most 32 layers"),
);

const shapePart = {
  order: setting(wholeIn(2, 6), forms.number("m"), "a spline's order"),
  terms: setting(wholeIn(1, 2000), forms.number(), "Legendre terms"),
  spread: setting(numberIn(10, 5000), forms.number("number"), "of gaussian"),
  omega: setting(numberIn(0, 100), forms.number("mm"), "of new-orleans"),
  surface: setting(oneOf(surfaces), forms.word(), "of thin-plate splines"),
  scalp: setting(
    v.strictObject({ vertices: v.array(coordinate), triangles: v.array(wholeNumber) }),
    forms.file("mesh"),
    "a scalp mesh for thin-plate splines",
  ),
};
export const shapeKeys = Object.keys(shapePart) as (keyof SplineShape)[];

const numbers = (most: number) => v.pipe(v.array(finite), v.maxLength(most, "must be shorter"));

const savedFit = v.strictObject({
  version: v.picklist([1, 2], "must be 1 or 2: update Scalpfield to read a newer fit"),
  method: oneOf(splineMethods),
  lambda,
  channels: v.array(
    v.strictObject({
      label: text,
      site: text,
      position,
      bad: v.optional(v.boolean()),
      noise: v.optional(positive),
      noisy: v.optional(v.boolean()),
    }),
  ),
  sphere: v.strictObject({ centre: position, radius }),
  radius,
  spectrum: v.optional(v.pipe(v.array(notNegative), v.maxLength(2001, "must be shorter"))),
  sources: v.optional(
    v.strictObject({ gain: numbers(2001), positions: numbers(60000), moments: numbers(60000) }),
  ),
  details: v.optional(v.record(text, finite)),
  covariance: v.optional(numbers(1025 ** 2)),
  noiseFrom: v.optional(oneOf(noiseOrigins)),
  pooled: v.optional(wholeNumber),
  ...entriesOf(shapePart),
});

/** @internal */
export const operatorPart = {
  quantity: setting(oneOf(quantities), forms.word(), "", { default: "csd" }),
  method: setting(oneOf(methods), forms.word(), "auto, unless other flags imply one", {
    givesWay: toFlags("preset", "fit"),
  }),
  ...shapePart,
  lambda: setting(
    v.union([lambda, v.literal("gcv")], 'must be a number from 0 up, or "gcv"'),
    forms.wordOr(["gcv"], forms.number(), "number|gcv"),
    "smoothing",
    { givesWay: toFlags("df") },
  ),
  df: setting(positive, forms.number("df"), "smoothing, as degrees of freedom", {
    givesWay: toFlags("lambda"),
  }),
  radius: setting(radius, forms.number("mm"), "the head's radius"),
  preset: setting(oneOf(presets), forms.word(), "another tool's numbers", {
    givesWay: toFlags("fit"),
  }),
  step: setting(wholeIn(1, 64), forms.number("k"), "of grid and hjorth"),
  anisotropy: setting(numberIn(1e-3, 1e3), forms.number("ratio"), "of normal-field"),
  estimate: setting(oneOf(estimates), forms.word(), "of cortical"),
  layers: setting(
    v.union(
      [oneOf(layerModels), layerList],
      "must be scalp, ecog, or a list of layers with a thickness and a conductivity above 0",
    ),
    forms.form("scalp|ecog|mm:S/m,...", (layers) =>
      layers.includes(":") ? forms.parseLayers(layers, "thickness") : layers,
    ),
    "of cortical, from the outside in",
  ),
  electrodeLayers: setting(
    v.record(text, layerList),
    forms.file("json"),
    "of cortical: JSON with layers by label",
  ),
  damping: setting(numberIn(1e-6, 1), forms.number("number"), "of the exact cortical estimate"),
  reference: setting(
    v.union(
      [text, v.pipe(textList, v.minLength(1, "must name a channel"))],
      'must be "average", a channel or a list of channels',
    ),
    forms.form("average|A,B", (names) => (names.includes(",") ? forms.parseNames(names) : names)),
    "re-reference",
  ),
  addReference: setting(
    v.union(
      [text, v.strictObject({ label: text, position })],
      "must be an electrode's name, or a label and a position",
    ),
    forms.word("site"),
    "add the reference electrode back as a channel",
  ),
  fit: setting(savedFit, forms.file("fit"), "a saved fit, or a sidecar that holds one", {
    givesWay: toFlags("method"),
  }),
} satisfies Declared<OperatorSettings>;

/** @internal */
export const operatorEntries = entriesOf(operatorPart);
