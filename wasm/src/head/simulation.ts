import * as v from "valibot";
import { callCore, loadCore } from "../core.ts";
import type { Placement } from "../geometry/index.ts";
import { notNegative, validate, wholeNumber } from "../validate.ts";
import {
  checkSize,
  type Dipole,
  dipoleEntries,
  finiteList,
  type HeadModel,
  headModel,
  sceneRequest,
} from "./model.ts";

/** A dipole and its activity. */
export interface SimulatedDipole extends Dipole {
  /** Multiplies the moment at each sample. By default white noise of variance 1, or 1 for one sample. */
  course?: ArrayLike<number>;
}

/** What `simulate` simulates. */
export interface SimulationOptions {
  dipoles: readonly SimulatedDipole[];
  /** Default `"four-shell"`. Its centre and radius are the placement's. */
  head?: HeadModel;
  /** By default, as many as the courses have, or 1. */
  samples?: number;
  /** White noise, for all electrodes or for each, over the average-referenced potential's rms. */
  noise?: number | ArrayLike<number>;
  /** How far each electrode is from its stated place, in mm, as a root mean square. */
  misplacement?: number;
  /** Default 1. */
  seed?: number;
}

/** One array for each of the placement's electrodes. */
export interface Simulation {
  /** As measured, with the noise, in µV. */
  potential: Float64Array[];
  /** The exact CSD under each electrode, in µV/cm². */
  csd: Float64Array[];
}

/** Where `randomDipoles` puts them. */
export interface RandomDipoleOptions {
  count: number;
  /** The least and the greatest distance from the sphere's centre, in mm. */
  distance: [number, number];
  /** Default 1. */
  seed?: number;
}

const seed = v.optional(wholeNumber, 1);

const simulationOptions = v.strictObject({
  dipoles: v.array(v.strictObject({ ...dipoleEntries, course: v.optional(finiteList) })),
  head: headModel,
  samples: v.optional(v.pipe(wholeNumber, v.minValue(1, "must be at least 1"))),
  noise: v.optional(
    v.lazy((noise) => (typeof noise === "number" ? notNegative : finiteList)),
    0,
  ),
  misplacement: v.optional(notNegative, 0),
  seed,
});

const randomDipoleOptions = v.strictObject({
  count: v.pipe(wholeNumber, v.maxValue(1e5, "must be at most 100000")),
  distance: v.strictTuple([notNegative, notNegative], "must be two distances in mm"),
  seed,
});

/** Dipoles of 10 nA·m that point anywhere, spread evenly over the upper half of the head. */
export async function randomDipoles(options: RandomDipoleOptions): Promise<Dipole[]> {
  await loadCore();
  const { count, distance, seed } = validate(randomDipoleOptions, options, "options");
  const { positions, moments } = callCore("randomDipoles", {
    count,
    inner: distance[0],
    outer: distance[1],
    seed,
  });
  const triple = (list: Float64Array, j: number) =>
    Array.from(list.subarray(3 * j, 3 * j + 3)) as Dipole["position"];
  return Array.from({ length: count }, (_, j) => ({
    position: triple(positions, j),
    moment: triple(moments, j),
  }));
}

/** Simulated EEG from dipoles in a spherical head, with the CSD that an estimator should find. */
export async function simulate(
  placement: Placement,
  options: SimulationOptions,
): Promise<Simulation> {
  await loadCore();
  const { dipoles, noise, ...rest } = validate(simulationOptions, options, "options");
  const scene = sceneRequest(placement, dipoles);
  const courses = dipoles.map((dipole) => dipole.course);
  const samples = rest.samples ?? (courses.find(Boolean)?.length || 1);
  const count = scene.points.length / 3;
  checkSize(count + dipoles.length, "electrodes and dipoles", samples, "samples");
  checkSize(count, "electrodes", dipoles.length, "dipoles");
  const { potential, csd } = callCore("simulate", {
    ...scene,
    ...rest,
    courses,
    samples,
    noise: typeof noise === "number" ? new Float64Array(count).fill(noise) : noise,
  });
  const split = (rows: Float64Array) =>
    Array.from({ length: count }, (_, i) => rows.slice(i * samples, (i + 1) * samples));
  return { potential: split(potential), csd: split(csd) };
}
