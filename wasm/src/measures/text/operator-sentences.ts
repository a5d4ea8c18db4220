import type {
  Operator,
  OperatorRecord,
  Preset,
  Quantity,
  TissueLayer,
} from "../../operators/index.ts";
import type { Settings } from "../../settings/index.ts";
import { cite, type Work } from "./references.ts";
import { counted, figure, listed, type Sentences } from "./wording.ts";

const quantityNames: Record<Quantity, string> = {
  csd: "current source density (minus the surface Laplacian)",
  laplacian: "surface Laplacian",
  field: `tangential electric field, which is minus the surface gradient ${cite("carvalhaes2014")},`,
  "normal-field": `normal electric field ${cite("carvalhaes2014")}`,
  biharmonic: "surface biharmonic (the Laplacian applied twice)",
  cortical: "cortical potential",
  smoothed: "smoothed potential",
  potential: "potential at bad channels",
};

const presetSources: Record<Preset, [name: string, work: Work]> = {
  mne: ["MNE-Python", "mne"],
  "csd-toolbox": ["the CSD Toolbox", "kayser"],
  erplab: ["ERPLAB", "erplab"],
  fieldtrip: ["FieldTrip", "fieldtrip"],
  cohen: ["Cohen's textbook", "cohen"],
};

function describeMethod({ method, order, terms, spread, omega, step, depth }: OperatorRecord) {
  const series = terms ? ` and ${terms} Legendre terms` : "";
  const sources = depth ? ` (on average ${figure(depth, 2)} radii from its centre)` : "";
  return {
    auto: `a Gaussian-process spline ${cite("wahba")} whose prior is a field of random dipoles in a four-shell head${sources}`,
    head: `a Gaussian-process spline ${cite("wahba")} whose prior is a fixed, even field of random dipoles in a four-shell head${sources}`,
    spherical: `spherical splines ${cite("perrin")} with order m = ${order}${series}`,
    "thin-plate": `three-dimensional thin-plate splines ${cite("wahba", "review")} of order m = ${order}`,
    "new-orleans": `New Orleans splines ${cite("law")} with ω = ${figure(omega ?? 0)} mm`,
    gaussian: `Gaussian radial basis functions ${cite("yao")} with a spread of ${figure(spread ?? 0)}`,
    hjorth: `distance-weighted differences from each electrode's ${step === 2 ? "next-nearest" : "nearest"} neighbours ${cite("hjorth")}`,
    grid: `five-point finite differences ${cite("hjorth", "review")} with a step of ${step} on the grid`,
  }[method];
}

function describeSurface({ method, surface, radius, preset }: OperatorRecord, settings: Settings) {
  if (method === "grid") return "";
  if (preset === "csd-toolbox" || preset === "cohen") return ", on the unit sphere";
  if (surface === "ellipsoid") return ", on an ellipsoid fitted to the electrodes";
  if (surface !== "scalp") return `, on a sphere of radius ${figure(radius, 4)} mm`;
  const hasMesh = settings.operator.scalp ?? settings.operator.fit?.scalp;
  return hasMesh ? ", on a mesh of the scalp" : ", on a smooth surface through the electrodes";
}

const noiseOrigins = {
  trials: "the trials' covariance about their averages",
  baseline: "the averages' covariance before the event",
};

function describeFit(record: OperatorRecord): Sentences {
  const { revision, noiseFrom, passedOver, eyeMaps, pooled, mirrored } = record;
  return [
    pooled !== undefined &&
      `One fit served all ${counted(pooled, "recording")}, each counting equally and without regard to condition or group${mirrored ? ", and it treated left and right alike" : ""}.`,
    noiseFrom && `The noise left in the averages was estimated from ${noiseOrigins[noiseFrom]}.`,
    Boolean(passedOver) &&
      `The fit passed over ${figure(100 * (passedOver ?? 0), 2)}% of the frames as artefacts, which stay in the result.`,
    Boolean(eyeMaps) &&
      "The maps of eye movements were left out of the fit, but not of the result.",
    revision !== undefined && `This is revision ${revision} of Scalpfield's fit.`,
  ];
}

function describeSmoothing(record: OperatorRecord, data: string) {
  const { lambda, df, smoothing = "given", noiseFrom, pooled } = record;
  if (lambda === undefined) return false;
  const freedom = df === undefined ? "" : ` (${figure(df, 3)} effective degrees of freedom)`;
  const origin = {
    given: "",
    default: "",
    saved: pooled ? "" : ", taken from a saved fit",
    gcv: `, chosen by generalized cross-validation ${cite("gcv", "review")} on ${data}`,
    auto: `, learnt from ${data}, along with the dipoles' strengths${noiseFrom ? "" : " and each channel's noise"}`,
  }[smoothing];
  return `The smoothing was λ = ${figure(lambda, 3)}${freedom}${origin}.`;
}

const describeLayers = (layers: readonly TissueLayer[]) =>
  listed(
    layers.map((layer) => `${figure(layer.thickness)} mm at ${figure(layer.conductivity)} S/m`),
  );

function describeCortex({ estimate, layers = [], damping }: OperatorRecord, settings: Settings) {
  if (!estimate) return false;
  const way = {
    "taylor-1": "a Taylor expansion up to the Laplacian term",
    "taylor-2": "a Taylor expansion up to the biharmonic term",
    nunez: "the skull's term of a Taylor expansion, which is Nunez's estimate",
    exact: `the layered sphere's exact transfer function, with a damping of ${damping}`,
  }[estimate];
  const own = Object.entries(settings.operator.electrodeLayers ?? {}).map(
    ([label, list]) => `; under ${label}, ${describeLayers(list)}`,
  );
  return `It was continued inwards by ${way} ${cite("kramer")}, through layers of ${describeLayers(layers)}${own.join("")}.`;
}

/** @internal `data` says what the smoothing was chosen on. */
export function describeOperator(
  { record, unit }: Pick<Operator, "record" | "unit">,
  settings: Settings,
  data: string,
): Sentences {
  const { quantity, reference, addedReference, interpolated, preset, noisy = [] } = record;
  const estimated = quantity !== "potential" || interpolated.length > 0;
  const target = reference === "average" ? "the average of the channels" : reference;
  const [tool, work] = preset ? presetSources[preset] : [];
  return [
    addedReference && `The recording reference, ${addedReference}, was added back as a channel.`,
    target &&
      `The potential was referred to ${typeof target === "string" ? target : `${target.length > 1 ? "the mean of " : ""}${listed(target)}`}.`,
    interpolated.length > 0 &&
      `Bad channels (${listed(interpolated)}) were left out of the fit and estimated from the rest.`,
    estimated &&
      `The ${quantityNames[quantity]} was estimated in ${unit} by ${describeMethod(record)}${describeSurface(record, settings)}.`,
    record.anisotropy !== undefined &&
      `The scalp's tangential conductivity was taken as ${figure(record.anisotropy)} times its radial one.`,
    describeCortex(record, settings),
    estimated && describeSmoothing(record, data),
    ...(estimated ? describeFit(record) : []),
    noisy.length > 0 && `The fit gave little weight to ${listed(noisy)}, for noise.`,
    work && `These are the settings and scaling of ${tool} ${cite(work)}.`,
  ];
}
