// Simulated sources. Their potentials come from the Legendre series, which the fits do not use.
import { createRecording, loadMontage, placeElectrodes, simulate } from "scalpfield";
import { noise } from "./numbers.mjs";

export const RATE = 250;

export const distance = (a, b) => Math.hypot(...a.map((value, axis) => value - b[axis]));
const scaled = (vector, length) => vector.map((value) => (value * length) / Math.hypot(...vector));

/** The farthest that a true dipole is from its partner, in the better pairing of two. */
export function pairError(found, truth) {
  const apart = (i, j) => (found[i] ? distance(found[i].position, truth[j].position) : Infinity);
  return Math.min(Math.max(apart(0, 0), apart(1, 1)), Math.max(apart(0, 1), apart(1, 0)));
}

export function correlation(a, b) {
  const centre = (values) => {
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
    return values.map((value) => value - mean);
  };
  const dot = (x, y) => x.reduce((sum, value, i) => sum + value * y[i], 0);
  const [x, y] = [centre(a), centre(b)];
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
}

/** Gives seeded numbers between two limits. */
export function randomness(seed) {
  const values = noise(400, seed);
  let used = 20;
  return (low = -1, high = 1) => low + ((values[used++] + 1) / 2) * (high - low);
}

function anyDirection(random) {
  const vector = [random(), random(), random()];
  return Math.hypot(...vector) > 1 ? anyDirection(random) : scaled(vector, 1);
}

/** Two dipoles of any orientation in the upper head, 0.65 to 0.82 radii out and `apart` mm apart. */
export function superficialPair(seed, [nearest, farthest]) {
  const random = randomness(seed);
  const superficial = (at) => at[2] > 10 && Math.hypot(...at) > 60 && Math.hypot(...at) < 75;
  const [x, y, z] = anyDirection(random);
  const first = scaled([x, y, Math.abs(z) + 0.25], random(60, 75));
  for (let attempt = 0; attempt < 40; attempt++) {
    const step = scaled(anyDirection(random), random(nearest, farthest));
    const second = first.map((value, axis) => value + step[axis]);
    if (!superficial(second)) continue;
    return [first, second].map((position) => ({
      position,
      moment: scaled(anyDirection(random), random(10, 20)),
    }));
  }
  return superficialPair(seed + 100_003, [nearest, farthest]);
}

export const wave = (hertz, samples = 500) =>
  Float64Array.from({ length: samples }, (_, i) => Math.sin((2 * Math.PI * hertz * i) / RATE));

/** A source of any orientation in each temporal lobe, `out` mm from the centre, with one course. */
export function temporalPair(seed, { out = [55, 74], weaker = 1 } = {}) {
  const random = randomness(seed);
  return [-1, 1].map((side) => ({
    position: scaled([side, random(-0.3, 0.3), random(0, 0.45)], random(...out)),
    moment: scaled(anyDirection(random), side < 0 ? 20 : 20 * weaker),
    course: wave(10),
  }));
}

export async function capOf(montage) {
  return { ...(await placeElectrodes(await loadMontage(montage))), montage };
}

/** Potentials against the first electrode, as an amplifier would give them. */
export async function potentialsOf(cap, options) {
  const { potential } = await simulate(cap, options);
  return potential.map((row) => row.map((value, i) => value - potential[0][i]));
}

/** Runs a source method on arrays. */
export async function runOn(method, cap, data, settings = {}, options = {}) {
  const { events, ...rest } = options;
  const recording = await createRecording({ labels: cap.labels, rate: RATE, data, events });
  try {
    const input = { montage: cap.montage, ...settings.input };
    return await method(recording, { ...settings, input }, rest);
  } finally {
    recording.close();
  }
}
