import * as v from "valibot";
import { callCore, loadCore } from "../core.ts";
import { invalidSettings } from "../error.ts";
import { placeElectrodes } from "../geometry/index.ts";
import { Recording } from "../recording.ts";
import { type Preset, presets } from "../settings/operator.ts";
import { type SignalSettings, signalEntries } from "../settings/signal.ts";
import {
  type ActiveDipole,
  parseSimulation,
  type SimulationSettings,
  sampleCount,
  simulationRules,
} from "../settings/simulation.ts";
import { closeAfter } from "../signal/arrays.ts";
import { withoutCleaning } from "../signal/cleaning.ts";
import { filterRecording } from "../signal/filter.ts";
import { oneOf, validate } from "../validate.ts";
import { pointList } from "./model.ts";

/** @internal */
export const truths = ["potential", "laplacian", "csd", "cortical", "field", "moment"] as const;

const MOST_POINTS = 50_000;

/** Which truth, and where. */
export interface TruthOptions {
  /** Default `"csd"`. `"potential"` has no sensor noise; `"moment"` is each dipole's, in nA·m. */
  quantity?: "potential" | "laplacian" | "csd" | "cortical" | "field" | "moment";
  /** x, y, z triples in mm, projected from the centre. By default, where the electrodes really are. */
  points?: ArrayLike<number>;
  /** Gives the CSD or the Laplacian in the unit of this preset. */
  preset?: Preset;
  /** Filters the truth as the recording is filtered. */
  signal?: SignalSettings;
}

const truthOptions = v.strictObject({
  quantity: v.optional(oneOf(truths), "csd"),
  points: v.optional(
    v.pipe(
      pointList,
      v.check((list) => list.length <= 3 * MOST_POINTS, `must hold at most ${MOST_POINTS} points`),
      v.check(
        (list) =>
          Array.from(list).every(
            (x, i) => i % 3 > 0 || Math.hypot(x, list[i + 1] ?? 0, list[i + 2] ?? 0) > 1e-9,
          ),
        "must not hold the centre, which has no direction",
      ),
    ),
  ),
  preset: v.optional(oneOf(presets)),
  signal: v.optional(v.strictObject(signalEntries), {}),
});

const { defaults, radius } = simulationRules;

function courseRequest({ course = { kind: "constant" }, gains }: ActiveDipole) {
  const common = { kind: course.kind, gains };
  switch (course.kind) {
    case "constant":
      return common;
    case "sine":
      return { ...course, ...common, radians: ((course.phase ?? 0) * Math.PI) / 180 };
    case "erp": {
      const waves = course.waves.map((wave) => ({ ...wave, amplitude: wave.amplitude ?? 1 }));
      return { ...course, ...common, waves };
    }
    case "rhythm": {
      const bandwidth = course.bandwidth ?? defaults.bandwidth;
      return { ...course, ...course.correlation, ...common, bandwidth };
    }
    case "noise":
      return { ...course.correlation, ...common };
  }
}

async function checkSites(labels: string[]): Promise<void> {
  const { excluded } = await placeElectrodes(labels);
  const known = await placeElectrodes(labels, { montage: "10-05" });
  const [odd] = [...known.excluded, ...excluded];
  if (!odd) return;
  throw invalidSettings(
    `The cap cannot have ${odd.label} (${odd.reason}). List different scalp sites of the 10-05 system.`,
    "cap",
  );
}

async function mix(value: unknown, { signal = {}, quantity, points, preset }: TruthOptions) {
  if (preset && quantity !== "csd" && quantity !== "laplacian") {
    throw invalidSettings(`No preset gives the ${quantity}. Leave the preset out.`, "preset");
  }
  await loadCore();
  const simulation = parseSimulation(value);
  const { cap = defaults.cap, head = defaults.head, dipoles, events } = simulation;
  if (Array.isArray(cap)) await checkSites(cap);
  const common = { seed: simulation.seed ?? defaults.seed, background: simulation.background ?? 0 };
  const timing = {
    rate: simulation.rate ?? defaults.rate,
    samples: sampleCount(simulation),
    labels: events?.labels,
    interval: events?.interval ?? defaults.interval,
  };
  const scene = {
    ...{ cap, radius, points, preset, truth: quantity },
    head: head === "half-sphere" ? "homogeneous" : head,
    half: head === "half-sphere",
    positions: dipoles.flatMap((dipole) => dipole.position),
    moments: dipoles.flatMap((dipole) => dipole.moment),
    noise: simulation.noise ?? 0,
    misplacement: simulation.misplacement ?? 0,
  };
  const courses = new Recording(
    callCore("simulatedCourses", { ...common, ...timing, courses: dipoles.map(courseRequest) }),
  );
  return closeAfter(
    await closeAfter(courses, () => filterRecording(courses, withoutCleaning(signal))),
    async ({ handle }) => new Recording(callCore("mixedCourses", { ...common, ...scene, handle })),
  );
}

/** What the electrodes measure, with their positions and the events. It is computed as it is read. */
export function simulateRecording(simulation: SimulationSettings): Promise<Recording> {
  return mix(simulation, {});
}

/**
 * The exact value of a quantity in a simulation, background included, with the channels of an
 * operator for that quantity at those points. It is computed as it is read.
 */
export async function simulateTruth(
  simulation: SimulationSettings,
  options: TruthOptions = {},
): Promise<Recording> {
  return mix(simulation, validate(truthOptions, options, "options"));
}
