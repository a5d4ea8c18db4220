import { loadMontage, placeElectrodes, randomDipoles, simulate } from "scalpfield";
import { noise } from "../../support/numbers.mjs";

const CLINICAL = "Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2".split(" ");

/** By electrode count. A list is labels of the 10-20 system, and a name is a built-in cap. */
export const caps = {
  19: CLINICAL,
  32: "biosemi32",
  64: "hydrocel64",
  128: "biosemi128",
  256: "biosemi256",
};

const layers = (radii, conductivities) =>
  radii.map((radius, i) => ({ radius, conductivity: conductivities[i] }));

/** None of these is the head that `auto` assumes. */
export const heads = {
  "thin skull": layers([0.9, 0.92, 0.97, 1], [0.33, 1, 0.004, 0.33]),
  "three shells": layers([0.87, 0.92, 1], [0.33, 0.0042, 0.33]),
  "soft skull": layers([0.87, 0.9, 0.94, 1], [0.33, 1.79, 0.022, 0.33]),
  "Kramer & Szeri": "four-shell",
  homogeneous: "homogeneous",
};

/** The sources' distance from the centre, in head radii. */
export const depths = {
  shallow: [0.7, 0.82],
  middle: [0.5, 0.7],
  deep: [0.3, 0.5],
  mixed: [0.3, 0.85],
};
export const sourceCounts = [5, 20, 100];
export const noiseLevels = [0.01, 0.05, 0.2];

const uniforms = (count, seed) =>
  noise(count + 3, seed)
    .subarray(3)
    .map((x) => (x + 1) / 2);

/** Each kind of noise gives a level for every channel. */
export const noiseKinds = {
  equal: (count, level) => new Float64Array(count).fill(level),
  unequal(count, level, seed) {
    const u = uniforms(2 * count, seed);
    const normal = (i) => Math.sqrt(-2 * Math.log(u[i])) * Math.cos(2 * Math.PI * u[count + i]);
    return Float64Array.from({ length: count }, (_, i) => level * Math.exp(0.6 * normal(i)));
  },
  "noisy channels"(count, level, seed) {
    const u = uniforms(count, seed);
    const third = u.toSorted()[2];
    return u.map((x) => (x <= third ? 1 : level));
  },
};

/** Every cap, depth, source count and noise level, with the heads and misplacement taking turns. */
export function listScenes({ electrodes = Object.keys(caps).map(Number), seed = 1 } = {}) {
  const headNames = Object.keys(heads);
  const scenes = [];
  for (const count of Object.keys(caps).map(Number)) {
    for (const depth of Object.keys(depths)) {
      for (const sources of sourceCounts) {
        for (const level of noiseLevels) {
          const turn = scenes.length + Math.floor(scenes.length / 36);
          const head = headNames[turn % headNames.length];
          const misplacement = 3 * (turn % 2);
          const own = 1000 * seed + scenes.length;
          scenes.push({ electrodes: count, depth, sources, level, head, misplacement, seed: own });
        }
      }
    }
  }
  return scenes.filter((scene) => electrodes.includes(scene.electrodes));
}

/** Sixty sources under BioSemi caps in the thin-skulled head, with and without misplacement. */
export function listCrowdedScenes({ seed = 1 } = {}) {
  const scenes = [];
  for (const electrodes of ["biosemi32", "biosemi64", "biosemi128"]) {
    for (const depth of ["shallow", "middle", "mixed"]) {
      for (const level of noiseLevels) {
        for (const misplacement of [0, 3]) {
          const own = 1000 * seed + 200 + scenes.length;
          const head = "thin skull";
          scenes.push({ electrodes, depth, sources: 60, level, head, misplacement, seed: own });
        }
      }
    }
  }
  return scenes;
}

/** By a key of `caps`, or by a built-in cap's name. */
export async function placeCap(electrodes) {
  const cap = caps[electrodes] ?? electrodes;
  return placeElectrodes(Array.isArray(cap) ? cap : await loadMontage(cap));
}

/** The measured potential and the exact CSD of one scene with one kind of noise. */
export async function simulateCase(placement, scene, kind, samples) {
  const { seed, misplacement } = scene;
  const distance = depths[scene.depth].map((fraction) => fraction * placement.sphere.radius);
  return simulate(placement, {
    dipoles: await randomDipoles({ count: scene.sources, distance, seed }),
    head: heads[scene.head],
    noise: noiseKinds[kind](placement.labels.length, scene.level, seed),
    seed: seed + 500,
    samples,
    misplacement,
  });
}
