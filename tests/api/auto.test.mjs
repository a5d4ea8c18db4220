import {
  applyOperator,
  buildOperator,
  filterRecording,
  measureMoments,
  momentsOf,
  openRecording,
  placeElectrodes,
} from "scalpfield";
import { describe, expect, test } from "vitest";
import { listScenes, placeCap, simulateCase } from "../bench/accuracy/cases.mjs";
import { leftOutError } from "../bench/accuracy/left-out.mjs";
import { geometricMean, peerDefault, ratiosOf, scoreScenes } from "../bench/accuracy/score.mjs";
import { dataPath, dataTest } from "../support/data.mjs";
import { relativeError } from "../support/numbers.mjs";

test("auto keeps its lead over the usual spline on a part of the accuracy benchmark", async () => {
  const scenes = listScenes({ electrodes: [32, 64] }).filter((_, i) => i % 7 === 0);
  const results = await scoreScenes(scenes, { methods: { auto: {} }, samples: 300 });
  const mean = (kind) => geometricMean(ratiosOf(results, "auto", { kind }));
  expect(mean("equal")).toBeLessThan(0.65);
  expect(mean("unequal")).toBeLessThan(0.7);
  expect(mean("noisy channels")).toBeLessThan(0.7);
  expect(Math.max(...ratiosOf(results, "auto"))).toBeLessThan(1.1);
});

test("auto invents no Laplacian where a sparse cap cannot resolve the sources", async () => {
  const scenes = [1, 5].flatMap((seed) =>
    listScenes({ electrodes: [19], seed }).filter(
      ({ head, sources }) => head === "homogeneous" && sources === 5,
    ),
  );
  const results = await scoreScenes(scenes, { methods: { auto: {} } });
  expect(Math.max(...ratiosOf(results, "auto"))).toBeLessThan(1.1);
});

describe("a fit of auto", () => {
  const scene = { depth: "middle", sources: 60, level: 0.05, head: "soft skull", misplacement: 3 };

  async function fitted(seed) {
    const placement = await placeCap(32);
    const truth = await simulateCase(placement, { ...scene, seed }, "equal", 400);
    const moments = await momentsOf(placement.labels, truth.potential);
    const operator = await buildOperator(placement, {}, { moments });
    return { placement, moments, operator, ...truth };
  }

  test("survives JSON, ignores new data, and serves other sources", async () => {
    const { operator } = await fitted(1);
    const { placement, moments, potential, csd } = await fitted(2);
    const fit = JSON.parse(JSON.stringify(operator.fit));
    const again = await buildOperator(placement, { fit }, { moments });
    expect(relativeError(again.weights, operator.weights)).toBeLessThan(1e-9);
    const usual = await buildOperator(placement, peerDefault);
    const errorOf = async (built) => relativeError(await applyOperator(built, potential), csd);
    expect(await errorOf(again)).toBeLessThan(await errorOf(usual));
  });

  test("takes the degrees of freedom that it is given", async () => {
    const { placement, moments, operator } = await fitted(1);
    const { weights, record } = await buildOperator(
      placement,
      { quantity: "smoothed", df: 12 },
      { moments },
    );
    const trace = placement.labels.reduce((sum, _, i) => sum + weights[33 * i], 0);
    expect(trace).toBeCloseTo(12, 4);
    expect(record.lambda).toBeGreaterThan(operator.record.lambda);
  });

  test("is less sure below the cap than at its top", async () => {
    const { placement, moments } = await fitted(1);
    const points = [0, 0, 92, 0, -70, -60];
    const { uncertainty } = await buildOperator(
      placement,
      {},
      { moments, points, uncertainty: true },
    );
    expect(uncertainty[0]).toBeLessThan(0.5);
    expect(uncertainty[1]).toBeGreaterThan(uncertainty[0] + 0.1);
  });
});

dataTest(
  "on S003R02, auto finds C4 and CP6 noisy and predicts their neighbours better",
  async () => {
    const raw = await openRecording(dataPath("physionet/S003R02.edf"));
    const recording = await filterRecording(raw, { band: [1, 40] });
    const moments = await measureMoments(recording);
    const { record } = await buildOperator(await placeElectrodes(recording), {}, { moments });
    expect(record.noisy).toEqual(["C4..", "Cp6."]);
    for (const label of ["C2..", "C6..", "Cp4."]) {
      const errorOf = (method) => leftOutError(recording, {}, moments, label, method);
      expect(await errorOf({ method: "auto" })).toBeLessThan(await errorOf(peerDefault));
    }
    recording.close();
    raw.close();
  },
);
