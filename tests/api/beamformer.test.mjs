import { applyOperator, beamform, buildGridLaplacian, buildHead, forwardModel } from "scalpfield";
import { beforeAll, expect, test } from "vitest";
import { noise, relativeError } from "../support/numbers.mjs";
import {
  capOf,
  correlation,
  distance,
  pairError,
  potentialsOf,
  runOn,
  temporalPair,
  wave,
} from "../support/sources.mjs";

let cap, head;
const scan = (data, sources, rest) => runOn(beamform, cap, data, { sources, ...rest }, { head });
const auditory = [-1, 1].map((side) => ({
  position: [side * 61.3, 4.4 * side - 3, 13.9],
  moment: [0, 4, 20],
  course: wave(10),
}));

beforeAll(async () => {
  cap = await capOf("biosemi128");
  head = await buildHead(cap);
});

test.each([1, 2, 3, 4])(
  "correlated temporal sources are the two strongest peaks (%d)",
  async (seed) => {
    const dipoles = temporalPair(seed);
    const { peaks, points, index } = await scan(
      await potentialsOf(cap, { dipoles, noise: 0.2, seed }),
    );
    expect(pairError(peaks, dipoles)).toBeLessThan(10);
    expect(points).toHaveLength(3 * index.length);
    expect(peaks[0].index).toBeGreaterThanOrEqual(Math.max(...index));
    expect(peaks.map((peak) => peak.index)).toEqual(
      peaks.map((peak) => peak.index).sort((a, b) => b - a),
    );
  },
);

test("each side's electrodes give its source's course, which the whole cap does not", async () => {
  const data = await potentialsOf(cap, { dipoles: auditory, noise: 0.2 });
  const match = ({ peaks }) => Math.abs(correlation(peaks[0].course, wave(10)));
  for (const [k, electrodes] of ["left", "right"].entries()) {
    const side = await scan(data, { electrodes, spacing: 10 });
    expect(distance(side.peaks[0].position, auditory[k].position)).toBeLessThan(10);
    expect(match(side)).toBeGreaterThan(0.95);
  }
  expect(match(await scan(data, { spacing: 10 }))).toBeLessThan(0.8);
});

test.each([
  [{ gridLaplacian: true }, {}],
  [{ index: "murzin" }, {}],
  [{ direction: [0, 1, 5] }, {}],
  [{}, { quantity: "potential" }],
])(
  "a lone source is found with %j and %j, in nA·m, offsets and gaps aside",
  async (sources, operator) => {
    const [source] = auditory;
    const data = await potentialsOf(cap, { dipoles: [source], noise: 0.02 });
    const rough = data.map((row, i) => row.map((value) => value + 50 * i));
    rough[7].fill(Number.NaN, 100, 110);
    rough[20].fill(Number.NaN);
    const [peak] = (await scan(rough, { spacing: 12, ...sources }, { operator })).peaks;
    expect(distance(peak.position, source.position)).toBeLessThan(1);
    const moment = peak.orientation.map((part) => peak.course.map((value) => part * value));
    const expected = source.moment.map((part) => source.course.map((value) => part * value));
    expect(relativeError(moment, expected)).toBeLessThan(0.1);
  },
);

test("a baseline takes away a source that was there all along", async () => {
  const evoked = wave(10, 2000).fill(0, 0, 1000);
  const steady = { position: [0, -55, 35], moment: [0, 0, 90], course: noise(2000, 1) };
  const dipoles = [{ ...auditory[0], course: evoked }, steady];
  const data = await potentialsOf(cap, { dipoles, noise: 0.02 });
  const first = async (sources) =>
    (await scan(data, { span: [4, 7.99], spacing: 12, ...sources })).peaks[0];
  expect(distance((await first()).position, steady.position)).toBeLessThan(3);
  expect(distance((await first({ noise: [0, 3.99] })).position, auditory[0].position)).toBeLessThan(
    3,
  );
});

test("on the cortex, a source across it peaks at its own vertex", async () => {
  const small = await capOf("biosemi64");
  const model = await buildHead(small, { model: "homogeneous" });
  const { vertices, normals } = model.cortex;
  const at = (values, i) => [...values.subarray(3 * i, 3 * i + 3)];
  let vertex = 0;
  while (distance(at(vertices, vertex), [35, 10, 50]) > 10) vertex++;
  const dipoles = [
    { position: at(vertices, vertex), moment: at(normals, vertex), course: wave(7) },
  ];
  const data = await potentialsOf(small, { dipoles, head: "homogeneous", noise: 0.01 });
  const sources = { space: "cortex", direction: "fixed" };
  const { peaks, index } = await runOn(beamform, small, data, { sources }, { head: model });
  expect(index).toHaveLength(vertices.length / 3);
  expect(peaks[0].point).toBe(vertex);
  expect(correlation(peaks[0].course, wave(7))).toBeGreaterThan(0.99);
});

test("the grid Laplacian follows the true CSD", async () => {
  const operator = await buildGridLaplacian(cap);
  const dipoles = [{ position: [5, 10, 55], moment: [0, 3, 10] }];
  const estimate = await applyOperator(operator, await potentialsOf(cap, { dipoles }));
  const truth = await forwardModel(cap, { dipoles, quantity: "csd", points: operator.points });
  expect(
    correlation(
      estimate.map(([value]) => value),
      truth,
    ),
  ).toBeGreaterThan(0.95);
});

test("a grid that is too fine and a covariance without an inverse are refused", async () => {
  const data = await potentialsOf(cap, { dipoles: auditory });
  await expect(scan(data, { spacing: 0.1 })).rejects.toMatchObject({ setting: "spacing" });
  await expect(scan(data, { loading: 0 })).rejects.toMatchObject({ setting: "loading" });
});
