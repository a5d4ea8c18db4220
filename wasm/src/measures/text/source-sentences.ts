import type { Head } from "../../anatomy/index.ts";
import type { SourcesSettings } from "../../settings/sources.ts";
import { cite } from "./references.ts";
import { counted, figure, fromTo, listed, type Sentences } from "./wording.ts";

type Filled<Key extends keyof SourcesSettings> = SourcesSettings &
  Required<Pick<SourcesSettings, Key>>;

function describeHead({ model, radius = 0, shells = [], elements }: Head): string {
  const conductivities = elements?.conductivities ?? shells.map((shell) => shell.conductivity);
  const conducting = `${listed(conductivities.map((value) => figure(value)))} S/m`;
  if (model === "bem") {
    const made = elements?.generated ? "a generic head fitted to the cap" : "the given surfaces";
    const detail = elements
      ? ` of ${made}, with at most ${elements.vertices} vertices in a layer and ${conducting} for brain, skull and scalp`
      : "";
    return `The lead field came from a three-layer boundary element model${detail}.`;
  }
  const radii = listed(shells.map((shell) => figure(shell.radius * radius, 4)));
  const shape =
    shells.length > 1
      ? `${shells.length} concentric spheres with radii of ${radii} mm`
      : `a homogeneous ${model === "half-sphere" ? "half-sphere" : "sphere"} with a radius of ${radii} mm`;
  return `The head was modelled as ${shape}, conducting ${conducting}.`;
}

const stretchOf = ({ span }: SourcesSettings) =>
  span ? `the data ${fromTo(span, "s")}` : "all the data";

/** @internal `used` counts the good electrodes among those chosen. */
export function describeChoice(
  { electrodes, gridLaplacian }: SourcesSettings,
  used: number,
): Sentences {
  return [
    typeof electrodes === "string"
      ? `Only the ${used} electrodes of the ${electrodes} side and the midline were used.`
      : electrodes && `Only ${listed(electrodes)} were used.`,
    gridLaplacian &&
      `The cap was flattened, and a biharmonic spline filled a grid of 40 by 40 nodes ${cite("murzin")}.`,
  ];
}

/** @internal */
export function describeComponents(
  settings: Filled<"components" | "rotation">,
  alsoPotential: boolean,
): Sentences {
  const { components, rotation } = settings;
  return [
    `Principal component analysis of ${stretchOf(settings)} kept ${counted(components, "component")}.`,
    rotation !== "none" &&
      components > 1 &&
      `Their maps were rotated by ${rotation} ${cite("klein")}.`,
    alsoPotential && "The potential was decomposed in the same way.",
  ];
}

const SAME_OPERATOR = "The same spatial filter was applied to the data and to the lead field.";

/** @internal */
export function describeDipoles(settings: Filled<"dipoles">, head: Head): Sentences {
  const { dipoles, at, noise, moving, weighting } = settings;
  const target =
    at === undefined
      ? `${stretchOf(settings)}, with fixed positions and free moments,`
      : `the data at ${figure(at, 7)} s`;
  return [
    describeHead(head),
    `${counted(dipoles, "current dipole was", "current dipoles were")} fitted to ${target} by least squares ${cite("klein")}, using a lattice search followed by the Levenberg-Marquardt method.`,
    SAME_OPERATOR,
    weighting !== "none" &&
      (noise
        ? `Errors were weighted by the noise covariance ${fromTo(noise, "s")}, with a tenth of its mean variance added to the diagonal.`
        : "Errors were weighted by the covariance that the filter gives to white noise at the electrodes, with 3% of its mean variance added to the diagonal."),
    moving && "Each sample was also fitted by itself.",
  ];
}

function describeOrientation({ direction = "free", space }: SourcesSettings): string {
  if (Array.isArray(direction)) return `fixed along (${direction.join(", ")})`;
  if (direction === "free") return "the one with the greatest index";
  return space === "cortex" ? "normal to the cortex" : "radial";
}

/** @internal */
export function describeScan(
  settings: Filled<"index" | "spacing" | "loading">,
  head: Head,
  points: number,
): Sentences {
  const { space, spacing, index, loading, noise } = settings;
  const where =
    space === "cortex"
      ? `the cortex's ${points} vertices`
      : `${points} points on a grid of ${figure(spacing)} mm`;
  return [
    describeHead(head),
    `A linearly constrained minimum variance beamformer ${cite("vanVeen", "murzin")} scanned ${where}, using the covariance of ${stretchOf(settings)}, with ${figure(loading)} times its trace added to the diagonal.`,
    SAME_OPERATOR,
    `The activity index was that of ${index === "murzin" ? "Murzin" : "Van Veen"} et al., and each source's orientation was ${describeOrientation(settings)}.`,
    noise
      ? `The noise covariance was taken ${fromTo(noise, "s")}.`
      : "The noise was taken to be white at the electrodes.",
  ];
}
