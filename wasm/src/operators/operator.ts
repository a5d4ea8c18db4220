import type { NoiseOrigin } from "../moments.ts";
import type {
  CorticalEstimate,
  Method,
  Preset,
  Quantity,
  SavedFit,
  SplineShape,
  TissueLayer,
} from "../settings/operator.ts";

/** How an operator was built, with every default filled in. Lengths are in mm. */
export interface OperatorRecord extends Omit<SplineShape, "scalp"> {
  quantity: Quantity;
  method: Method;
  preset?: Preset;
  lambda?: number;
  /** The effective degrees of freedom: the trace of the smoother. */
  df?: number;
  /** Where `lambda` came from. `"default"` is the choice that is made without data. */
  smoothing?: "given" | "gcv" | "auto" | "default" | "saved";
  radius: number;
  step?: number;
  anisotropy?: number;
  estimate?: CorticalEstimate;
  layers?: TissueLayer[];
  damping?: number;
  /** The radius of the surface on which the cortical potential lies. */
  innerRadius?: number;
  /** Of `auto`: the sources' distance from the centre, as a fraction of the radius. */
  depth?: number;
  /** Of `auto`: the channels that it gave little weight. */
  noisy?: string[];
  /** Of `auto`: which way of fitting it was. The same data and revision give the same operator. */
  revision?: number;
  /** Of `auto`: the share of the data's variance that it took for noise, 0 to 1. */
  discarded?: number;
  /** Of `auto`: the share of the frames that the fit passed over for artefacts, 0 to 1. */
  passedOver?: number;
  /** Of `auto`: how many maps of eye movements the fit set aside. They stay in the result. */
  eyeMaps?: number;
  /** Of `auto` on averages. */
  noiseFrom?: NoiseOrigin;
  /** How many recordings the fit was pooled over. */
  pooled?: number;
  /** Of a pooled `auto`: whether the cap let it treat left and right alike. */
  mirrored?: boolean;
  /** The bad channels, which are estimated from the rest. */
  interpolated: string[];
  reference?: "average" | string[];
  addedReference?: string;
  warnings: string[];
}

/** A spatial method as a matrix, for data in µV. */
export interface Operator {
  /** outputs x inputs, row after row. A bad channel's column is zero. */
  weights: Float64Array;
  inputs: string[];
  /** Labels, or numbers from 1 for points. The field has `X_theta` and `X_phi` for each. */
  outputs: string[];
  /** Each output's x, y and z, in mm. */
  points: Float64Array;
  unit: string;
  record: OperatorRecord;
  /** inputs x inputs: the roughness that is least when a frame's missing values are filled in. */
  precision?: Float64Array;
  /** Of the field: each output's unit vector. A point's arrow is the sum of value times vector. */
  directions?: Float64Array;
  /** Of splines, if asked for: each output's expected error over its expected size, 0 to 1. */
  uncertainty?: Float64Array;
  /** Of splines: gives this operator again on other recordings, as the setting `fit`. */
  fit?: SavedFit;
}
