import { applyOperator, buildOperator, loadMesh, placeElectrodes } from "scalpfield";
import { describe, expect, test } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { relativeError } from "../support/numbers.mjs";
import {
  cap,
  capOf,
  failureOf,
  flatGrid,
  overCap,
  times,
  weightsOf,
} from "../support/operators.mjs";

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

  test.each(["10-20", "10-10", "biosemi32", "biosemi64", "biosemi128"])(
    "Hjorth's CSD is positive at a peak on every electrode of %s",
    async (name) => {
      const placement = await capOf(name);
      for (const step of [1, 2]) {
        const weights = await weightsOf(placement, { method: "hjorth", step });
        expect(placement.labels.filter((_, i, all) => !(weights[i * all.length + i] > 0))).toEqual(
          [],
        );
      }
    },
  );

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
