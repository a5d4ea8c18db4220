import {
  applyOperator,
  buildOperator,
  createMontage,
  loadMesh,
  loadMontage,
  momentsOf,
  needsMoments,
  operatorChoices,
  placeElectrodes,
  pruneOperatorSettings,
  smoothingCurve,
} from "scalpfield";
import { describe, expect, test } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { noise, relativeError } from "../support/numbers.mjs";

const capOf = async (name, settings) => placeElectrodes(await loadMontage(name), settings);
const cap = await capOf("biosemi32");

const failureOf = (promise) =>
  promise.then(
    () => "no error",
    (error) => error.toJSON(),
  );
const weightsOf = async (...args) => (await buildOperator(...args)).weights;

/** A function of each electrode's direction. */
function overCap({ labels, positions, sphere }, value) {
  return labels.map((_, i) => {
    const offset = sphere.centre.map((centre, axis) => positions[3 * i + axis] - centre);
    return value(...offset.map((part) => part / Math.hypot(...offset)));
  });
}

function times({ weights, outputs }, values) {
  return outputs.map((_, i) =>
    values.reduce((sum, value, j) => sum + weights[i * values.length + j] * value, 0),
  );
}

/** Two smooth patterns and noise, with one very noisy channel. */
function simulatedMoments(placement) {
  const [a, b] = [noise(200, 1), noise(200, 2)];
  const shapes = overCap(placement, (x, y, z) => [Math.exp(3 * z + x), 9 * x * y]);
  const data = shapes.map(([p, q], i) =>
    noise(200, 3 + i).map((value, t) => p * a[t] + q * b[t] + (i === 5 ? 20 : 0.3) * value),
  );
  return momentsOf(placement.labels, data);
}

function flatGrid(size, spacing) {
  const labels = Array.from({ length: size * size }, (_, i) => `G${i + 1}`);
  const positions = labels.flatMap((_, i) => [
    spacing * (i % size),
    spacing * Math.floor(i / size),
    0,
  ]);
  return createMontage({ labels, positions }).then(placeElectrodes);
}

describe("units and outputs", () => {
  test("the CSD of the height is 2 / R² times it, in µV/cm²", async () => {
    const height = overCap(cap, (_x, _y, z) => z);
    const operator = await buildOperator(cap, { method: "thin-plate", radius: 80 });
    expect(operator).toMatchObject({ unit: "µV/cm²", inputs: cap.labels, outputs: cap.labels });
    expect(operator.record).toMatchObject({
      quantity: "csd",
      order: 3,
      surface: "sphere",
      radius: 80,
    });
    expect(
      relativeError(
        times(operator, height),
        height.map((z) => (2 * z) / 64),
      ),
    ).toBeLessThan(1e-10);
  });

  test("the field of a potential that rises to the right points left", async () => {
    const [x, y, z] = cap.sphere.centre;
    const points = [x, y, z + 50, x, y + 200, z];
    const operator = await buildOperator(
      cap,
      { quantity: "field", method: "thin-plate" },
      { points },
    );
    expect(operator.outputs).toEqual(["1_theta", "1_phi", "2_theta", "2_phi"]);
    expect([...operator.points.slice(3, 9)]).toEqual(points);
    const values = times(
      operator,
      overCap(cap, (right) => (right * cap.sphere.radius) / 10),
    );
    for (const first of [0, 2]) {
      const part = (i, axis) => values[i] * operator.directions[3 * i + axis];
      const arrow = [0, 1, 2].map((axis) => part(first, axis) + part(first + 1, axis));
      expect(relativeError(arrow, [-1, 0, 0])).toBeLessThan(1e-10);
    }
  });

  test.each([
    ["mne", 4, 50, 1e-6 / 0.092 ** 2, "V/m²"],
    ["csd-toolbox", 4, 50, 1, "µV/rad²"],
    ["erplab", 4, 50, 0.01, "µV/cm²"],
    ["fieldtrip", 4, 9, 0.33 / 0.092 ** 2, "µA/m³"],
    ["cohen", 4, 20, 1, "µV/rad²"],
  ])(
    "the %s preset scales the result on the unit sphere",
    async (preset, order, terms, factor, unit) => {
      const onUnitSphere = await weightsOf(cap, { order, terms, lambda: 1e-5, radius: 10 });
      const operator = await buildOperator(cap, { preset });
      expect(operator.unit).toBe(unit);
      expect(
        relativeError(
          operator.weights,
          onUnitSphere.map((w) => w * factor),
        ),
      ).toBeLessThan(1e-9);
    },
  );

  test("presets follow the number of channels", async () => {
    const dense = await capOf("biosemi128");
    expect((await buildOperator(dense, { preset: "cohen" })).record).toMatchObject({
      order: 3,
      terms: 40,
    });
    expect((await buildOperator(dense, { preset: "fieldtrip" })).record.terms).toBe(20);
  });

  test("the cortical potential tells its layers, and takes an electrode's own", async () => {
    const settings = { quantity: "cortical", method: "spherical" };
    const usual = await buildOperator(cap, settings);
    expect(usual.record.innerRadius).toBeCloseTo(80, 9);
    expect(
      relativeError(
        await weightsOf(cap, { ...settings, layers: usual.record.layers }),
        usual.weights,
      ),
    ).toBeLessThan(1e-12);
    const electrodeLayers = { cz: [{ thickness: 4, conductivity: 0.3 }] };
    const local = await weightsOf(cap, { ...settings, electrodeLayers });
    const changed = cap.labels.filter(
      (_, i) => Math.abs(local[33 * i] - usual.weights[33 * i]) > 1e-9,
    );
    expect(changed).toEqual(["Cz"]);
  });

  test("a flat grid takes the grid method, and no spline", async () => {
    const grid = await flatGrid(3, 5);
    const weights = await weightsOf(grid, { method: "grid", quantity: "laplacian" });
    expect(relativeError(weights.slice(36, 45), [0, 4, 0, 4, -16, 4, 0, 4, 0])).toBeLessThan(1e-9);
    expect(await failureOf(buildOperator(grid))).toMatchObject({ code: "bad-geometry" });
    const asRead = await buildOperator(grid, { quantity: "potential" });
    expect(times(asRead, [1, 2, 3, 4, 5, 6, 7, 8, 9])).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9]);
  });

  test("a block of 10-10 sites is a grid", async () => {
    const block = (rows, columns) =>
      placeElectrodes(rows.flatMap((row) => columns.map((column) => row + column)));
    const coarse = await block(["F", "C", "P"], ["3", "z", "4"]);
    const row = (await weightsOf(coarse, { method: "grid" })).slice(36, 45);
    expect(
      relativeError(
        row.map((weight) => weight / row[4]),
        [0, -0.25, 0, -0.25, 1, -0.25, 0, -0.25, 0],
      ),
    ).toBeLessThan(0.01);
    const fine = await block(["F", "FC", "C", "CP", "P"], ["3", "1", "z", "2", "4"]);
    const height = overCap(fine, (_x, _y, z) => z);
    expect(times(await buildOperator(fine, { method: "grid" }), height)[12]).toBeCloseTo(
      2 / 9.2 ** 2,
      4,
    );
  });

  test("three electrodes give a potential map but no CSD", async () => {
    const few = await placeElectrodes(["C3", "Fz", "P4"]);
    const map = await buildOperator(few, { quantity: "potential" }, { points: few.positions });
    expect(relativeError(times(map, [3, -1, 7]), [3, -1, 7])).toBeLessThan(1e-9);
    expect(await failureOf(buildOperator(few))).toMatchObject({ code: "no-positions" });
  });

  dataTest("a real scalp mesh changes the result by a part of it", async () => {
    const scalp = await loadMesh(dataPath("geometry/fsaverage/scalp.obj"));
    const { weights, record } = await buildOperator(cap, { scalp });
    expect(record).toMatchObject({ method: "thin-plate", surface: "scalp" });
    expect(record.warnings.join()).toContain("shifted");
    const difference = relativeError(weights, await weightsOf(cap, { method: "thin-plate" }));
    expect(difference).toBeGreaterThan(0.05);
    expect(difference).toBeLessThan(0.5);
  });
});

describe("references", () => {
  test("a linked pair is subtracted from every channel", async () => {
    const three = await placeElectrodes(["Cz", "T7", "T8"]);
    const operator = await buildOperator(three, { quantity: "potential", reference: ["t7", "T8"] });
    expect(operator.record.reference).toEqual(["T7", "T8"]);
    const result = await applyOperator(operator, [[10], [2], [4]]);
    expect(relativeError(result, [7, -1, 1])).toBeLessThan(1e-6);
  });

  test("the reference added back gives the CSD of the whole cap", async () => {
    const labels = cap.labels.filter((label) => label !== "Cz");
    const without = await placeElectrodes(labels, { montage: "biosemi32" });
    const settings = { order: 4, lambda: 1e-5 };
    const operator = await buildOperator(without, { ...settings, addReference: "Cz" });
    expect(operator.outputs).toEqual([...labels, "Cz"]);
    const potential = (x, y, z) => x * y + z - 1;
    const whole = times(await buildOperator(cap, settings), overCap(cap, potential));
    const expected = operator.outputs.map((label) => whole[cap.labels.indexOf(label)]);
    expect(relativeError(times(operator, overCap(without, potential)), expected)).toBeLessThan(
      1e-9,
    );
  });

  test("a reference outside the montage gets its standard site, with a warning", async () => {
    const { points, record } = await buildOperator(cap, { order: 4, addReference: "FCz" });
    expect(record.warnings.join()).toContain("10-05");
    expect(points.at(-3)).toBeCloseTo(cap.sphere.centre[0]);
    expect(points.at(-2) - cap.sphere.centre[1]).toBeCloseTo(
      92 * Math.sin((23 * Math.PI) / 180),
      0,
    );
  });
});

describe("smoothing", () => {
  test("GCV takes the curve's minimum, from moments in any order", async () => {
    const moments = await simulatedMoments(cap);
    const reversed = await placeElectrodes(cap.labels.toReversed(), { montage: "biosemi32" });
    const { best, score } = await smoothingCurve(cap, { method: "spherical" }, moments);
    const { record } = await buildOperator(reversed, { method: "spherical" }, { moments });
    expect(record.smoothing).toBe("gcv");
    expect(record.df).toBeCloseTo(best.df, 4);
    expect(best.score).toBeLessThanOrEqual(Math.min(...score) * (1 + 1e-9));
  });

  test.each([
    [{}, true],
    [{ df: 10 }, true],
    [{ order: 4 }, true],
    [{ order: 4, df: 10 }, false],
    [{ preset: "mne" }, false],
    [{ method: "hjorth" }, false],
    [{ quantity: "potential" }, false],
    [{ quantity: "potential", lambda: "gcv" }, true],
  ])(
    "needsMoments(%j) is %s, and says whether data change the operator",
    async (settings, needs) => {
      expect(needsMoments(settings)).toBe(needs);
      const withData = await buildOperator(cap, settings, { moments: await simulatedMoments(cap) });
      const without = await buildOperator(cap, settings).catch(() => undefined);
      expect(withData.record.lambda !== without?.record.lambda).toBe(needs);
    },
  );
});

describe("a saved fit", () => {
  test.each(["auto", "spherical", "thin-plate", "new-orleans", "gaussian"])(
    "of %s gives the same operator on the same channels in any order",
    async (method) => {
      const first = await capOf("biosemi32", { bad: ["P3"] });
      const original = await buildOperator(
        first,
        { method },
        { moments: await simulatedMoments(cap) },
      );
      const fit = JSON.parse(JSON.stringify(original.fit));
      const again = await buildOperator(cap, { fit });
      expect(again.weights).toEqual(original.weights);
      expect(again.record).toEqual({ ...original.record, smoothing: "saved", warnings: [] });

      const other = await placeElectrodes(
        cap.labels.toReversed().map((label) => `EEG ${label}-REF`),
      );
      const reordered = await buildOperator(other, { fit });
      expect(reordered.inputs).toEqual(other.labels);
      expect(relativeError(reordered.weights.toReversed(), original.weights)).toBeLessThan(1e-8);
    },
  );

  test("is refused for other channels, and tells of a newly bad one", async () => {
    const { fit } = await buildOperator(cap, { order: 4 });
    const other = await placeElectrodes(["FCz", ...cap.labels.slice(1)]);
    expect(await failureOf(buildOperator(other, { fit }))).toMatchObject({
      setting: "fit",
      message: expect.stringContaining("lacks Fp1 and also has FCz"),
    });
    const { record } = await buildOperator(await capOf("biosemi32", { bad: ["Oz"] }), { fit });
    expect(record.interpolated).toEqual(["Oz"]);
    expect(record.warnings.join()).toContain("bad here: Oz");
  });

  test("of version 1 is still read", async () => {
    // A regular tetrahedron, on which this kernel interpolates with harmonics of degree 1 alone.
    const corners = {
      Fp1: [50, 50, 50],
      C3: [50, -50, -50],
      C4: [-50, 50, -50],
      Oz: [-50, -50, 50],
    };
    const fit = {
      version: 1,
      method: "auto",
      lambda: 0,
      radius: 100,
      sphere: { centre: [0, 0, 0], radius: 86.6 },
      channels: Object.entries(corners).map(([label, position]) => ({
        label,
        site: label,
        position,
        noise: 2,
      })),
      spectrum: [0, 1],
      sources: { gain: [0, 1], positions: [0, 0, 0.5], moments: [1, 0, 0] },
      details: { depth: 0.5 },
    };
    const operator = await buildOperator(await placeElectrodes(Object.keys(corners)), { fit });
    expect(operator.record.depth).toBe(0.5);
    expect(relativeError(times(operator, [1, 1, -1, -1]), [0.02, 0.02, -0.02, -0.02])).toBeLessThan(
      1e-10,
    );
  });
});

describe("settings", () => {
  test.each([
    [{ method: "hjorth", lambda: 1 }, "lambda"],
    [{ method: "hjorth", quantity: "field" }, "method"],
    [{ method: "hjorth", step: 3 }, "step"],
    [{ method: "auto", order: 4 }, "order"],
    [{ method: "thin-plate", order: 2 }, "order"],
    [{ method: "gaussian", preset: "mne" }, "preset"],
    [{ method: "thin-plate", quantity: "cortical", estimate: "exact" }, "estimate"],
    [{ preset: "mne", order: 3 }, "order"],
    [{ preset: "cohen", radius: 90 }, "radius"],
    [{ preset: "mne", quantity: "field" }, "preset"],
    [{ lambda: 1, df: 5 }, "df"],
    [{ layers: "ecog" }, "layers"],
    [{ quantity: "cortical", damping: 0.1 }, "damping"],
    [{ quantity: "biharmonic", order: 2 }, "order"],
  ])("%j is refused for its %s, and pruned to what works", async (settings, setting) => {
    expect(await failureOf(buildOperator(cap, settings))).toMatchObject({
      code: "invalid-settings",
      setting,
    });
    const pruned = pruneOperatorSettings(settings);
    expect(Object.keys(settings).filter((key) => !(key in pruned))).toEqual([setting]);
    expect((await weightsOf(cap, pruned)).every(Number.isFinite)).toBe(true);
  });

  test.each([
    [{ lamda: 1 }, "lamda"],
    [{ lambda: Number.NaN }, "lambda"],
    [{ radius: 0.092 }, "radius"],
    [{ order: 4, df: 33 }, "df"],
    [{ reference: "A9" }, "reference"],
    [{ addReference: "cz" }, "addReference"],
    [{ addReference: "nowhere" }, "addReference"],
    [{ fit: { version: 2 } }, "fit"],
  ])("%j names the setting %s", async (settings, setting) => {
    expect(await failureOf(buildOperator(cap, settings))).toMatchObject({ setting });
  });

  test("every choice that is offered can be built", async () => {
    const grid = await flatGrid(4, 10);
    let built = 0;
    for (const method of operatorChoices().methods) {
      for (const quantity of operatorChoices({ method }).quantities) {
        const { estimates, surfaces } = operatorChoices({ method, quantity });
        const more = [
          ...estimates.map((estimate) => ({ estimate })),
          ...surfaces.map((surface) => ({ surface })),
        ];
        for (const settings of [{}, ...more].map((extra) => ({ method, quantity, ...extra }))) {
          const weights = await weightsOf(method === "grid" ? grid : cap, settings);
          expect(weights.every(Number.isFinite) && weights.some(Boolean)).toBe(true);
          built++;
        }
      }
    }
    expect(built).toBeGreaterThan(100);
  });
});
