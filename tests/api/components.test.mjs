import { applyOperator, buildOperator, findComponents, forwardModel } from "scalpfield";
import { beforeAll, expect, test } from "vitest";
import { relativeError } from "../support/numbers.mjs";
import { capOf, correlation, potentialsOf, runOn, wave } from "../support/sources.mjs";

const shared = wave(3);
const dipoles = [
  [35, 0, 60],
  [-20, 35, 57],
  [-20, -35, 57],
].map((position, k) => ({
  position,
  moment: position.map((value) => value / (4 + k)),
  course: wave(7 + 4 * k).map((value, i) => value + shared[i]),
}));
let cap, data;
const find = (sources, operator) =>
  runOn(findComponents, cap, data, { operator, sources: { components: 3, ...sources } });
const worstCourse = ({ components }) =>
  Math.min(...components.map(({ course }, k) => correlation(course, dipoles[k].course)));

beforeAll(async () => {
  cap = await capOf("biosemi64");
  data = await potentialsOf(cap, { dipoles, noise: 0.01 });
});

test("rotated components of the CSD recover correlated sources better than the potential's", async () => {
  const found = await find();
  expect(found.explained).toBeGreaterThan(0.99);
  expect(worstCourse(found)).toBeGreaterThan(0.99);
  expect(worstCourse(found)).toBeGreaterThan(worstCourse(found.potential));
  expect(worstCourse(await find({ rotation: "none" }))).toBeLessThan(0.8);
  const truth = await forwardModel(cap, { dipoles: [dipoles[0]], quantity: "csd" });
  expect(correlation(found.components[0].map, truth)).toBeGreaterThan(0.97);
});

test("maps times courses give the data back", async () => {
  const { components, operator, potential, explained } = await find({}, { quantity: "potential" });
  expect(potential).toBeUndefined();
  const rebuilt = cap.labels.map((_, e) =>
    shared.map((_, t) => components.reduce((sum, { map, course }) => sum + map[e] * course[t], 0)),
  );
  const error = relativeError(rebuilt, await applyOperator(operator, data));
  expect(error).toBeLessThan(0.011);
  expect(error ** 2).toBeCloseTo(1 - explained, 5);
});

test.each([{}, { method: "hjorth" }, { quantity: "field" }, { preset: "mne" }])(
  "a component can be drawn at any points with the operator %j",
  async (operator) => {
    const { components, placement, operatorSettings } = await find({}, operator);
    const drawer = await buildOperator(placement, operatorSettings, { points: cap.positions });
    const drawn = await applyOperator(
      drawer,
      Array.from(components[1].potential, (value) => [value]),
    );
    expect(relativeError(drawn, components[1].map)).toBeLessThan(1e-4);
  },
);

test("more components than the stretch holds are refused", async () => {
  await expect(find({ span: [0, 0.008] })).rejects.toMatchObject({ setting: "components" });
});
