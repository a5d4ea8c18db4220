// The names that people see for the library's choices.
import type {
  CorticalEstimate,
  Method,
  OperatorSettings,
  Preset,
  Quantity,
  Surface,
} from "scalpfield";
import type { Choice } from "./fields.tsx";

export const QUANTITIES: Record<Quantity, [name: string, meaning: string]> = {
  csd: [
    "Current source density",
    "Where current rises to the scalp (red) and sinks (blue). It needs no reference.",
  ],
  laplacian: ["Surface Laplacian", "The current source density with the opposite sign."],
  field: ["Tangential field", "Which way current flows along the scalp, and how strongly."],
  "normal-field": ["Normal field", "The electric field across the scalp."],
  biharmonic: ["Surface biharmonic", "The Laplacian taken twice: very sharp, and very noisy."],
  cortical: ["Cortical potential", "The potential under the skull, estimated from the scalp's."],
  smoothed: ["Smoothed potential", "The potential as the spline sees it, with less noise."],
  potential: ["Potential", "The voltage as recorded, interpolated between the electrodes."],
};

export const METHODS: Record<Method, string> = {
  auto: "Auto (head-informed)",
  head: "Head-informed, not fitted",
  spherical: "Spherical spline",
  "thin-plate": "Thin-plate spline",
  "new-orleans": "New Orleans spline",
  gaussian: "Gaussian basis functions",
  hjorth: "Hjorth (neighbours)",
  grid: "Grid differences",
};

export const PRESETS: Record<Preset, string> = {
  mne: "MNE-Python",
  "csd-toolbox": "CSD Toolbox",
  erplab: "ERPLAB",
  fieldtrip: "FieldTrip",
  cohen: "Cohen's function",
};

export const SURFACES: Record<Surface, string> = {
  sphere: "Sphere",
  ellipsoid: "Fitted ellipsoid",
  scalp: "Scalp",
};

export const ESTIMATES: Record<CorticalEstimate, string> = {
  "taylor-1": "Taylor, first order",
  "taylor-2": "Taylor, second order",
  nunez: "Nunez",
  exact: "Exact inverse, damped",
};

export const choicesOf = <Key extends string>(
  keys: readonly Key[],
  names: Record<Key, string>,
): Choice<Key>[] => keys.map((key) => [key, names[key]]);

export const quantityName = ({ quantity = "csd" }: OperatorSettings) => QUANTITIES[quantity][0];

export function describeReference({ reference }: OperatorSettings): string {
  if (reference === undefined) return "reference as recorded";
  return reference === "average"
    ? "average reference"
    : `reference ${[reference].flat().join(" + ")}`;
}

export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;

export const describeSpan = ([from, to]: readonly [number, number]) => `${from} to ${to} s`;

export const percent = (share = Number.NaN): string =>
  Number.isNaN(share)
    ? "–"
    : `${(Number((100 * share).toFixed(1)) + 0).toFixed(1).replace("-", "−")}%`;
