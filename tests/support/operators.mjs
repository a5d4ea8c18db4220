import { buildOperator, createMontage, loadMontage, momentsOf, placeElectrodes } from "scalpfield";
import { noise } from "./numbers.mjs";

export const capOf = async (name, settings) => placeElectrodes(await loadMontage(name), settings);
export const cap = await capOf("biosemi32");

export const failureOf = (promise) =>
  promise.then(
    () => "no error",
    (error) => error.toJSON(),
  );
export const weightsOf = async (...args) => (await buildOperator(...args)).weights;

/** A function of each electrode's direction. */
export function overCap({ labels, positions, sphere }, value) {
  return labels.map((_, i) => {
    const offset = sphere.centre.map((centre, axis) => positions[3 * i + axis] - centre);
    return value(...offset.map((part) => part / Math.hypot(...offset)));
  });
}

export function times({ weights, outputs }, values) {
  return outputs.map((_, i) =>
    values.reduce((sum, value, j) => sum + weights[i * values.length + j] * value, 0),
  );
}

/** Two smooth patterns and noise, with one very noisy channel. */
export function simulatedMoments(placement) {
  const [a, b] = [noise(200, 1), noise(200, 2)];
  const shapes = overCap(placement, (x, y, z) => [Math.exp(3 * z + x), 9 * x * y]);
  const data = shapes.map(([p, q], i) =>
    noise(200, 3 + i).map((value, t) => p * a[t] + q * b[t] + (i === 5 ? 20 : 0.3) * value),
  );
  return momentsOf(placement.labels, data);
}

export function flatGrid(size, spacing) {
  const labels = Array.from({ length: size * size }, (_, i) => `G${i + 1}`);
  const positions = labels.flatMap((_, i) => [
    spacing * (i % size),
    spacing * Math.floor(i / size),
    0,
  ]);
  return createMontage({ labels, positions }).then(placeElectrodes);
}
