import * as v from "valibot";
import { invalidSettings } from "../error.ts";
import type { Dipole, HeadLayer } from "../head/model.ts";
import { numberIn, oneOf, text, validate } from "../validate.ts";
import { shellList } from "./head.ts";

/** A Gaussian bump after each event. */
export interface ErpWave {
  /** From the event to the peak, in seconds. */
  latency: number;
  /** The standard deviation, in seconds. */
  width: number;
  /** Default 1. */
  amplitude?: number;
}

/** Pearson's r with an earlier dipole, which `with` counts from 0. It is met exactly. */
export interface CourseCorrelation {
  with: number;
  value: number;
}

/** What multiplies a dipole's moment over time. A rhythm and noise have a root mean square of 1. */
export type DipoleCourse =
  | { kind: "constant" }
  /** `phase` is in degrees. */
  | { kind: "sine"; frequency: number; phase?: number }
  /** `variability` is the standard deviation of the size over trials, as a fraction. */
  | { kind: "erp"; waves: ErpWave[]; variability?: number }
  /** `bandwidth` is the spectral peak's width at half its power. Default 1 Hz. */
  | { kind: "rhythm"; frequency: number; bandwidth?: number; correlation?: CourseCorrelation }
  | { kind: "noise"; correlation?: CourseCorrelation };

/** A dipole and what it does. */
export interface ActiveDipole extends Dipole {
  /** By default it is constant. */
  course?: DipoleCourse;
  /** A factor for each event label. It scales an ERP, and any other course until the next event. */
  gains?: number[];
}

/** A simulated recording, as JSON. It gives the same numbers in every release. */
export interface SimulationSettings {
  version?: 1;
  /** A built-in montage, or sites of the 10-05 system. Default `"biosemi64"`. */
  cap?: string | string[];
  /** Of radius 92 mm. Default `"four-shell"`. */
  head?: "four-shell" | "homogeneous" | "half-sphere" | HeadLayer[];
  /** In Hz. Default 250. */
  rate?: number;
  /** Default 4. */
  seconds?: number;
  /** Event k is at (k + ½) `interval` seconds, by default 1. Labels come equally often. */
  events?: { labels: string[]; interval?: number };
  dipoles: ActiveDipole[];
  /** The root mean square moment of each of 60 scattered dipoles, in nA·m. */
  background?: number;
  /** White noise at each electrode, in µV root mean square. */
  noise?: number;
  /** How far each electrode is from its stated place, in mm root mean square. */
  misplacement?: number;
  /** Default 1. */
  seed?: number;
}

/** What a simulation's absent keys stand for, and its limits. Lengths are in mm. */
export const simulationRules = Object.freeze({
  defaults: Object.freeze({
    cap: "biosemi64",
    head: "four-shell",
    rate: 250,
    seconds: 4,
    interval: 1,
    bandwidth: 1,
    seed: 1,
  }),
  radius: 92,
  mostDipoles: 32,
  mostSamples: 1 << 17,
} as const);

const { defaults, radius, mostDipoles, mostSamples } = simulationRules;

const whole = (most: number) => v.pipe(numberIn(0, most), v.integer("must be a whole number"));
const triple = (most: number) => {
  const part = numberIn(-most, most);
  return v.strictTuple([part, part, part], "must be [x, y, z]");
};
const listOf = <Item extends v.GenericSchema>(item: Item, least: number, most: number) => {
  const rule = `must be a list of ${least} to ${most}`;
  return v.pipe(v.array(item, rule), v.minLength(least, rule), v.maxLength(most, rule));
};
const names = (most: number) =>
  v.pipe(
    listOf(v.pipe(text, v.regex(/^\P{Cc}{1,40}$/u, "must have 1 to 40 characters")), 1, most),
    v.check((list) => new Set(list).size === list.length, "must not have a name twice"),
  );

const frequency = numberIn(0, 5000);
const correlation = v.optional(
  v.strictObject({ with: whole(mostDipoles), value: numberIn(-1, 1) }),
);
const wave = v.strictObject({
  latency: numberIn(-10, 10),
  width: numberIn(0.001, 10),
  amplitude: v.optional(numberIn(-100, 100)),
});
const course = v.variant(
  "kind",
  [
    v.strictObject({ kind: v.literal("constant") }),
    v.strictObject({ kind: v.literal("sine"), frequency, phase: v.optional(numberIn(-360, 360)) }),
    v.strictObject({
      kind: v.literal("erp"),
      waves: listOf(wave, 1, 6),
      variability: v.optional(numberIn(0, 10)),
    }),
    v.strictObject({
      kind: v.literal("rhythm"),
      frequency,
      bandwidth: v.optional(numberIn(0.01, 1000)),
      correlation,
    }),
    v.strictObject({ kind: v.literal("noise"), correlation }),
  ],
  "must be one of constant, sine, erp, rhythm, noise",
);
const dipole = v.strictObject({
  position: triple(1000),
  moment: triple(1e5),
  course: v.optional(course),
  gains: v.optional(listOf(numberIn(-100, 100), 1, 8)),
});
const layers = v.pipe(
  shellList,
  v.check(
    (list) => list.every((layer) => layer.radius >= 0.1),
    "must have no radius under 0.1 of the head's",
  ),
  v.check(
    (list) => list.every(({ conductivity }) => conductivity >= 1e-5 && conductivity <= 100),
    "must have conductivities from 0.00001 to 100 S/m",
  ),
);
const heads = oneOf(["four-shell", "homogeneous", "half-sphere"]);

/** @internal */
export const simulationSchema = v.strictObject(
  {
    version: v.optional(v.literal(1, "must be 1: update Scalpfield to run a newer simulation"), 1),
    cap: v.optional(v.lazy((cap) => (Array.isArray(cap) ? names(345) : text))),
    head: v.optional(v.lazy((head) => (Array.isArray(head) ? layers : heads))),
    rate: v.optional(numberIn(1, 10_000)),
    seconds: v.optional(numberIn(0, mostSamples)),
    events: v.optional(
      v.strictObject({ labels: names(8), interval: v.optional(numberIn(0.1, 1000)) }),
    ),
    dipoles: listOf(dipole, 0, mostDipoles),
    background: v.optional(numberIn(0, 1e4)),
    noise: v.optional(numberIn(0, 1e4)),
    misplacement: v.optional(numberIn(0, 30)),
    seed: v.optional(whole(2 ** 32 - 1)),
  },
  "must be an object",
);

/** How far from the centre a dipole may be, in mm: up to 1 mm under the brain's surface. */
export function dipoleReach(head: SimulationSettings["head"] = defaults.head): number {
  if (Array.isArray(head)) return radius * (head[0]?.radius ?? 1) - 1;
  return head === "four-shell" ? 79 : radius - 1;
}

/** @internal */
export const sampleCount = ({ rate, seconds }: SimulationSettings): number =>
  Math.round((rate ?? defaults.rate) * (seconds ?? defaults.seconds));

function faultOf(simulation: SimulationSettings, dipole: ActiveDipole, index: number) {
  const { head, events, rate = defaults.rate } = simulation;
  const { position, gains, course = { kind: "constant" } } = dipole;
  const [distance, reach] = [Math.hypot(...position), dipoleReach(head)];
  if (distance > reach + 1e-9) {
    const [far, most] = [distance, reach].map((length) => Number(length.toFixed(2)));
    return `is ${far} mm from the centre, but this head allows ${most}. Move it deeper.`;
  }
  if (head === "half-sphere" && position[2] < 0)
    return "is under the half sphere. Raise its z to 0.";
  if (gains && gains.length !== events?.labels.length) {
    return `has ${gains.length} gains for ${events?.labels.length ?? 0} event labels. Give one for each.`;
  }
  if ("frequency" in course && course.frequency >= rate / 2) {
    return `has a frequency of ${course.frequency} Hz. Keep it under ${rate / 2} Hz, half the rate.`;
  }
  if ("correlation" in course && course.correlation && course.correlation.with >= index) {
    return "can be correlated only with an earlier dipole. `with` counts them from 0.";
  }
  if (course.kind !== "erp") return undefined;
  if (!events) return "has an ERP, but there are no events. Add some, or choose another course.";
  const interval = events.interval ?? defaults.interval;
  return course.waves.some(({ width }) => width > interval / 2)
    ? `has a wave wider than ${interval / 2} s, half the events' interval. Make it narrower.`
    : undefined;
}

/** @internal The rules that join one key to another. */
export function checkSimulation(simulation: SimulationSettings): void {
  const samples = sampleCount(simulation);
  if (samples < 1 || samples > mostSamples) {
    throw invalidSettings(
      `The simulation would have ${samples} samples. Choose a length and a rate that give from 1 to ${mostSamples}.`,
      "seconds",
    );
  }
  const { events, rate = defaults.rate } = simulation;
  const step = (events?.interval ?? defaults.interval) * rate;
  if (events && (step < 1 || 1.5 * step > samples + 1e-6)) {
    throw invalidSettings(
      `Events ${step / rate} s apart do not fit ${samples / rate} s at ${rate} Hz. Choose an interval from one sample to two thirds of the length.`,
      "events",
    );
  }
  simulation.dipoles.forEach((dipole, index) => {
    const fault = faultOf(simulation, dipole, index);
    if (fault) throw invalidSettings(`Dipole ${index + 1} ${fault}`, "dipoles");
  });
}

/** Checks a simulation, and gives a copy with its version. Absent keys stay absent. */
export function parseSimulation(value: unknown): SimulationSettings {
  const { simulation } = validate(
    v.object({ simulation: simulationSchema }),
    { simulation: value },
    "settings",
    "invalid-settings",
  );
  checkSimulation(simulation);
  return simulation;
}
