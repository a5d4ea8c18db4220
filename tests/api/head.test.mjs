import {
  analyse,
  exampleRecording,
  forwardModel,
  placeElectrodes,
  randomDipoles,
  simulate,
} from "scalpfield";
import { expect, test } from "vitest";
import { relativeError } from "../support/numbers.mjs";

const labels = ["Fz", "Cz", "Pz", "C3", "C4", "T7", "T8", "Oz"];
const upright = { position: [0, 0, 0.7 * 92], moment: [0, 0, 10] };

test("a radial dipole in the homogeneous sphere gives Klein & Carney's value, in µV", async () => {
  const placement = await placeElectrodes(labels);
  const options = { dipoles: [upright], head: "homogeneous" };
  const expected = (25.555556 * 1e-8 * 1e6) / (4 * Math.PI * 0.33 * 0.092 ** 2);
  expect((await forwardModel(placement, options))[1] / expected).toBeCloseTo(1, 6);
  const far = await forwardModel(placement, { ...options, points: [0, 0, 500] });
  expect(far[0] / expected).toBeCloseTo(1, 6);
});

test("a simulation is the forward model times the courses", async () => {
  const placement = await placeElectrodes(labels);
  const { potential, csd } = await simulate(placement, {
    dipoles: [{ ...upright, course: [1, -2] }],
  });
  const expected = async (quantity) =>
    Array.from(await forwardModel(placement, { dipoles: [upright], quantity }), (x) => [x, -2 * x]);
  expect(relativeError(potential, await expected("potential"))).toBeLessThan(1e-12);
  expect(relativeError(csd, await expected("csd"))).toBeLessThan(1e-12);
  expect(csd[1][0]).toBeGreaterThan(0);
});

test("random dipoles keep to their distances and their seed", async () => {
  const options = { count: 50, distance: [40, 60], seed: 3 };
  const dipoles = await randomDipoles(options);
  expect(dipoles).toEqual(await randomDipoles(options));
  for (const { position, moment } of dipoles) {
    expect(Math.abs(Math.hypot(...position) - 50)).toBeLessThanOrEqual(10);
    expect(Math.hypot(...moment)).toBeCloseTo(10, 9);
  }
});

test.each([
  [{ dipoles: [{ ...upright, position: [0, 0, 85] }] }, /brain ends at 80 mm/],
  [{ dipoles: [upright], head: [{ radius: 0.9, conductivity: 1 }] }, /must end with the scalp/],
  [{ dipoles: [upright], noise: [0.1, 0.2] }, /2 noise levels for 8 electrodes/],
  [{ dipoles: [{ ...upright, course: [1] }], samples: 3 }, /course has 1 values/],
  [{ dipoles: [upright], samples: 1e9 }, /Do it in parts/],
])("an impossible simulation is refused: %#", async (options, message) => {
  await expect(simulate(await placeElectrodes(labels), options)).rejects.toThrow(message);
});

test("the example's two sources are one hill in the potential and two in the CSD", async () => {
  const recording = await exampleRecording();
  expect(recording.info.format).toMatch(/simulated/i);
  const analysis = await analyse(recording);
  const first = { labels: ["C1", "Cz", "C2"], count: 1 };
  const potential = (await recording.read(first)).map(([value]) => value);
  const csd = (await analysis.result.read(first)).map(([value]) => value);
  analysis.close();
  recording.close();
  expect(potential[1]).toBeGreaterThan(Math.max(potential[0], potential[2]));
  expect(csd[1]).toBeLessThan(Math.min(csd[0], csd[2]) / 2);
});
