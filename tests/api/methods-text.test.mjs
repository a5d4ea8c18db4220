// The paragraphs that source methods and classification bring with them.
import { beamform, buildHead, classifyTrials, findComponents, fitDipoles } from "scalpfield";
import { beforeAll, expect, test } from "vitest";
import { capOf, potentialsOf, runOn, temporalPair } from "../support/sources.mjs";
import { simulateTrials } from "../support/trials.mjs";

let cap, data;
beforeAll(async () => {
  cap = await capOf("biosemi32");
  data = await potentialsOf(cap, { dipoles: temporalPair(5), noise: 0.01 });
});

function expectWording({ text, references }, phrases) {
  for (const phrase of phrases) expect(text).toMatch(phrase);
  expect(text).not.toMatch(/undefined|NaN|null|false| {2}|,,/);
  const cited = (text.match(/[A-Z][^(;]+, (19|20)\d\d/g) ?? []).map((work) =>
    work.split("(").at(-1),
  );
  expect(references).toHaveLength(new Set(cited).size);
}

test.each([
  [findComponents, {}, ["all the data kept 2 components", "by oblimax", "decomposed in the same"]],
  [
    findComponents,
    { operator: { quantity: "potential" }, sources: { rotation: "none", span: [0.1, 0.5] } },
    [/from 0.1 to 0.5 s kept 2 components\.$/],
  ],
  [
    fitDipoles,
    { sources: { dipoles: 2, at: 0.024 } },
    [
      "m = 4",
      "λ = 1e-5",
      "4 concentric spheres",
      "2 current dipoles were fitted to the data at 0.024",
    ],
  ],
  [
    fitDipoles,
    { head: { model: "homogeneous" }, sources: { span: [0, 0.02], noise: [0.1, 0.5] } },
    ["homogeneous sphere with a radius of 92 mm, conducting 0.33", "covariance from 0.1 to 0.5 s"],
  ],
  [
    beamform,
    { sources: { spacing: 20, electrodes: "left", direction: "fixed" } },
    ["the 18 electrodes of the left", "m = 3", "grid of 20 mm", "0.01 times", "Van Veen", "radial"],
  ],
  [
    beamform,
    { sources: { spacing: 20, gridLaplacian: true, index: "murzin", loading: 0.05 } },
    ["40 by 40", "0.05 times", "that of Murzin"],
  ],
])("source method %# says what it did", async (method, settings, phrases) => {
  expectWording((await runOn(method, cap, data, settings)).methods, phrases);
});

test("a head that is passed in is described, and so is the average", async () => {
  const given = { model: "bem", vertices: 162, conductivities: [0.3, 0.01, 0.3] };
  const head = await buildHead(cap, given);
  const events = [0.2, 0.4].map((onset) => ({ onset, duration: 0, label: "tone" }));
  const settings = { erp: { events: ["tone"], window: [-0.04, 0.1] }, sources: { at: 0.02 } };
  const { methods } = await runOn(fitDipoles, cap, data, settings, { head, events });
  expectWording(methods, [
    "from -40 to 100 ms",
    '2 trials for "tone"',
    "generic head fitted to the cap, with at most 162 vertices in a layer and 0.3, 0.01 and 0.3 S/m",
  ]);
});

test.each([
  [{ lambdas: 2, permutations: 9 }, {}, ["5-fold", "λ among 2 values", "nested", "9 shuffles"]],
  [
    { protocol: "paper", signals: ["laplacian"], join: 2, components: "all", shrinkage: 0.2 },
    { lambda: 1e-4 },
    ["λ = 1e-4", /the best 2 of \d+ electrodes\. /, "shrinkage of 0.2", /biased upward\.$/],
  ],
  [
    { signals: ["field"], bands: { mu: [8, 13] }, permutations: 0 },
    { lambda: "gcv" },
    ["power at 8-13 Hz", "cross-validation .* on the first recording's trials, without labels"].map(
      (phrase) => new RegExp(phrase),
    ),
  ],
])("classification with %j and %j says what it did", async (classify, operator, phrases) => {
  const { recording, settings } = await simulateTrials({ sizes: [10, 10], seed: 1 });
  const { methods } = await classifyTrials(recording, {
    ...settings({ folds: 5, ...classify }),
    operator,
  });
  recording.close();
  expectWording(methods, ["10 trials for", ...phrases]);
});
