import {
  applyOperator,
  buildHead,
  buildOperator,
  createRecording,
  fitDipoles,
  leadField,
  memoryUsage,
} from "scalpfield";
import { beforeAll, expect, test } from "vitest";
import { noise, relativeError } from "../support/numbers.mjs";
import {
  capOf,
  distance,
  pairError,
  potentialsOf,
  RATE,
  runOn,
  superficialPair,
  wave,
} from "../support/sources.mjs";

const one = { position: [31.3, -22.1, 48.7], moment: [5, -12, 9] };
let dense, cap, head, frame;
const locate = (data, settings, options) =>
  runOn(fitDipoles, cap, data, settings, { head, ...options });
const errorOf = ({ dipoles }) => distance(dipoles[0].position, one.position);

beforeAll(async () => {
  [dense, cap] = [await capOf("biosemi128"), await capOf("biosemi32")];
  head = await buildHead(cap);
  frame = await potentialsOf(cap, { dipoles: [one] });
});

test.each([
  [[30, 110], 0.01],
  [[15, 30], 0.001],
])(
  "two superficial dipoles %j mm apart, with noise of %d, are within 3 mm",
  async (apart, level) => {
    const options = { head: await buildHead(dense) };
    for (let seed = 1; seed <= 8; seed++) {
      const dipoles = superficialPair(seed, apart);
      const data = await potentialsOf(dense, { dipoles, noise: level, seed });
      const found = await runOn(
        fitDipoles,
        dense,
        data,
        { sources: { dipoles: 2, at: 0 } },
        options,
      );
      expect(pairError(found.dipoles, dipoles), `seed ${seed}`).toBeLessThan(3);
    }
  },
);

test("four dipoles and their moments are found over a span", async () => {
  const dipoles = [
    [
      [45, 10, 45],
      [0, 10, 10],
    ],
    [
      [-50, -10, 30],
      [15, 0, 0],
    ],
    [
      [5, 55, 30],
      [0, 0, 12],
    ],
    [
      [-8, -52, 42],
      [8, -8, 0],
    ],
  ].map(([position, moment], k) => ({ position, moment, course: wave(5 + 3 * k, 100) }));
  const data = await potentialsOf(dense, { dipoles, noise: 0.01 });
  const found = await runOn(fitDipoles, dense, data, { sources: { dipoles: 4, span: [0.1, 0.3] } });
  expect(found.explained).toBeGreaterThan(0.99);
  expect([found.times[0], found.times.length]).toEqual([0.1, 51]);
  for (const { position, moment, course } of dipoles) {
    const match = found.dipoles.find((dipole) => distance(dipole.position, position) < 1);
    const expected = moment.map((part) => course.slice(25, 76).map((value) => part * value));
    expect(relativeError(match.course, expected)).toBeLessThan(0.1);
    expect(Math.hypot(...match.moment) / Math.hypot(...moment)).toBeCloseTo(1, 0.7);
  }
});

test.each([
  {},
  { quantity: "potential" },
  { quantity: "potential", reference: "Cz" },
  { quantity: "field" },
  { quantity: "cortical" },
  { method: "hjorth" },
  { method: "auto" },
  { preset: "mne" },
])("position and moment are exact through the operator %j", async (operator) => {
  const found = await locate(frame, { operator });
  expect(errorOf(found)).toBeLessThan(0.05);
  expect(relativeError(found.dipoles[0].moment, one.moment)).toBeLessThan(2e-3);
  expect(found.explained).toBeGreaterThan(0.99999);
  expect(found.warnings.join()).toMatch(/spher/i);
});

test("the grid Laplacian, one side, and an added reference serve too", async () => {
  expect(errorOf(await locate(frame, { sources: { gridLaplacian: true } }))).toBeLessThan(0.05);
  const spoilt = frame.map((row, i) => (cap.positions[3 * i] < -10 ? [1e3 * i] : row));
  expect(errorOf(await locate(spoilt, { sources: { electrodes: "right" } }))).toBeLessThan(0.05);
  const rest = { ...cap, labels: cap.labels.slice(1) };
  const operator = { addReference: cap.labels[0] };
  const added = await runOn(fitDipoles, rest, frame.slice(1), { operator });
  expect(errorOf(added)).toBeLessThan(0.05);
  expect(added.residual.map).toHaveLength(32);
});

test("bad and missing channels are left out, and the maps stay whole", async () => {
  const data = frame.with(4, [500]).with(9, [Number.NaN]);
  const found = await locate(data, { input: { bad: [cap.labels[4]] } });
  expect(errorOf(found)).toBeLessThan(0.05);
  expect(found.placement.bad).toEqual([cap.labels[4], cap.labels[9]]);
  expect(found.warnings.join()).toContain(`${cap.labels[9]} is mostly missing`);
  expect(Math.hypot(...found.residual.map)).toBeLessThan(1e-3 * Math.hypot(...found.measured.map));
});

test("the residual map holds what is not explained, and can be drawn anywhere", async () => {
  const data = await potentialsOf(cap, { dipoles: [one], noise: 0.1 });
  const unweighted = { sources: { weighting: "none" } };
  const { residual, measured, explained, placement, operatorSettings } = await locate(
    data,
    unweighted,
  );
  const share = (Math.hypot(...residual.map) / Math.hypot(...measured.map)) ** 2;
  expect(share).toBeGreaterThan(1e-3);
  expect(share).toBeCloseTo(1 - explained, 5);
  const drawer = await buildOperator(placement, operatorSettings, { points: cap.positions });
  const drawn = await applyOperator(
    drawer,
    Array.from(residual.potential, (value) => [value]),
  );
  expect(relativeError(drawn, residual.map)).toBeLessThan(1e-4);
});

test("the boundary element head gives back its own dipole", async () => {
  const bem = await buildHead(cap, { model: "bem", vertices: 162 });
  const position = [25, 10, 60];
  const field = await leadField(bem, position);
  const data = cap.labels.map((_, i) => [10 * field[3 * i + 1]]);
  const { dipoles } = await locate(data, {}, { head: bem });
  expect(distance(dipoles[0].position, position)).toBeLessThan(0.1);
});

test("an ERP is fitted at a latency, weighted by the noise of its trials' baselines", async () => {
  const samples = 41 * RATE;
  const events = Array.from({ length: 40 }, (_, i) => ({ onset: i + 0.5, label: "AB"[i % 2] }));
  const course = Float64Array.from({ length: samples }, (_, i) =>
    Math.exp(-((((i % RATE) - 150) / 5) ** 2)),
  );
  const blink = { position: [10, 60, 20], moment: [0, 900, 0], course: noise(samples, 3) };
  const data = await potentialsOf(cap, { dipoles: [{ ...one, course }, blink], noise: 0.002 });
  const run = (names, sources) =>
    locate(
      data,
      { erp: { events: names, window: [-0.2, 0.3] }, sources: { at: 0.1, ...sources } },
      { events },
    );
  const weighted = await run(["A+B"], { noise: [-0.2, 0] });
  expect([weighted.trials, weighted.times.length]).toEqual([40, 126]);
  expect(errorOf(weighted)).toBeLessThan(2);
  expect(errorOf(await run(["A+B"]))).toBeGreaterThan(10);
  await expect(run(["A", "B"])).rejects.toMatchObject({
    code: "needs-answer",
    setting: "condition",
  });
  expect((await run(["A", "B"], { condition: "B" })).trials).toBe(20);
});

test("moving dipoles follow a source from sample to sample, and pass over gaps", async () => {
  const path = [one.position, [-40, 20, 35], [0, -50, 20]];
  const dipoles = path.map((position, k) => ({
    ...one,
    position,
    course: [0, 0, 0, 0].with(k, 1),
  }));
  const data = (await potentialsOf(cap, { dipoles })).map((row) => row.with(3, Number.NaN));
  const { track } = await locate(data, { sources: { moving: true } });
  expect(track.map(({ time }) => time)).toEqual([0, 0.004, 0.008]);
  for (const [k, instant] of track.entries()) {
    expect(distance(instant.dipoles[0].position, path[k])).toBeLessThan(0.05);
    expect(relativeError(instant.dipoles[0].moment, one.moment)).toBeLessThan(2e-3);
  }
});

test("offsets are pointed out", async () => {
  const data = await potentialsOf(cap, { dipoles: [{ ...one, course: wave(10) }] });
  const shifted = data.map((row, i) => row.map((value) => value + 100 * (i % 5)));
  const settings = { sources: { at: 1.024 } };
  expect((await locate(shifted, settings)).warnings.join()).toContain("Steady offsets");
  expect((await locate(data, settings)).warnings.join()).not.toContain("Steady offsets");
});

test("what cannot be fitted is refused with its setting, and nothing leaks", async () => {
  const refusals = [
    [{ at: 3 }, "at"],
    [{ span: [-1, 0] }, "span"],
    [{ noise: [0, 0] }, "noise"],
    [{ dipoles: 5 }, "dipoles"],
    [{ dipoles: 4, electrodes: "left" }, "dipoles"],
    [{ electrodes: ["Cz", "Nowhere"] }, "electrodes"],
  ];
  const refuseAll = async () => {
    for (const [sources, setting] of refusals) {
      await expect(locate(frame, { sources })).rejects.toMatchObject({ setting });
    }
    const stop = new AbortController();
    const onProgress = (fraction) => fraction > 0.7 && stop.abort();
    await expect(locate(frame, {}, { signal: stop.signal, onProgress })).rejects.toMatchObject({
      code: "cancelled",
    });
  };
  await refuseAll();
  const { used } = await memoryUsage();
  await refuseAll();
  expect((await memoryUsage()).used - used).toBeLessThan(1000);

  await expect(locate(frame, {}, { head: await buildHead(dense) })).rejects.toThrow(
    /other electrodes/,
  );
  const unplaced = await createRecording({ labels: ["a", "b"], rate: 1, data: [[1], [2]] });
  await expect(fitDipoles(unplaced)).rejects.toMatchObject({ code: "no-positions" });
  unplaced.close();
});
