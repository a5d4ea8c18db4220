import {
  buildOperator,
  needsMoments,
  operatorChoices,
  placeElectrodes,
  pruneOperatorSettings,
  smoothingCurve,
} from "scalpfield";
import { describe, expect, test } from "vitest";
import { relativeError } from "../support/numbers.mjs";
import {
  cap,
  capOf,
  failureOf,
  flatGrid,
  simulatedMoments,
  times,
  weightsOf,
} from "../support/operators.mjs";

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
