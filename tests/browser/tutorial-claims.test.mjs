// Each test does what a tutorial's "Try this" asks, and checks what it says will happen.
import { reproduce } from "scalpfield";
import { expect, test } from "vitest";
import * as beamformer from "../../web/tutorials/src/beamformer/scenes.ts";
import * as blur from "../../web/tutorials/src/blur/scenes.ts";
import { commands } from "../../web/tutorials/src/commands.ts";
import * as cortex from "../../web/tutorials/src/cortex/scenes.ts";
import * as coupling from "../../web/tutorials/src/coupling/scenes.ts";
import * as dipoles from "../../web/tutorials/src/dipoles/scenes.ts";
import * as estimators from "../../web/tutorials/src/estimators/scenes.ts";
import * as field from "../../web/tutorials/src/field/scenes.ts";
import * as rhythms from "../../web/tutorials/src/rhythms/scenes.ts";
import { expectAsQuoted, quotes } from "../support/quotes.mjs";

const scenes = {
  ...blur,
  ...estimators,
  ...cortex,
  ...field,
  ...dipoles,
  ...beamformer,
  ...rhythms,
  ...coupling,
};

function figure(name, change = {}) {
  const state = { ...scenes[name].start, ...change };
  const settings = scenes[name].settings(state);
  return commands[name](name === "ripples" ? { settings, degree: state.degree } : settings);
}

const sourcesAt = (...places) => ({ sources: places.map(([x, z, tilt = 0]) => ({ x, z, tilt })) });
const at = (result, map, site) =>
  result[map].electrodes[result.layout.electrodes.findIndex(({ label }) => label === site)];
const summit = (values) => Math.max(...values);
const hills = (values) =>
  values.filter((value, i) => value > Math.max(values[i - 1], values[i + 1], summit(values) / 2))
    .length;
const expectFalling = (values) => expect(values).toEqual(values.toSorted((a, b) => b - a));

test("the skull merges two hills, and the CSD parts them unless they are too close", async () => {
  const start = await figure("blur");
  expect([hills(start.alongCortex), hills(start.alongScalp)]).toEqual([2, 1]);
  expect(at(start, "csd", "C1")).toBeGreaterThan(1.3 * at(start, "csd", "Cz"));

  const bare = await figure("blur", { skull: 0.44 });
  expect(hills(bare.alongScalp)).toBe(2);
  expect(at(bare, "potential", "Cz")).toBeLessThan(at(bare, "potential", "C1"));

  const close = await figure("blur", sourcesAt([-12, 60], [13, 60]));
  expect(hills(close.alongCortex)).toBe(2);
  expect(at(close, "csd", "Cz")).toBeGreaterThan(0.99 * summit(close.csd.surface));
});

test("against the summit, the head is negative and largest far from the source", async () => {
  const { potential, layout } = await figure("reference", { reference: "C3" });
  expect(summit(potential.electrodes)).toBe(0);
  const largest = potential.electrodes.indexOf(Math.min(...potential.electrodes));
  expect(layout.electrodes[largest].direction[0]).toBeGreaterThan(0.5);
});

test("noisier data need more smoothing, and GCV errs on the smooth side", async () => {
  const [none, ...noisy] = await Promise.all(
    [0, 0.2, 0.5, 2].map((noise) => figure("smoothing", { noise })),
  );
  expectFalling(none.errors);
  const bottoms = noisy.map(({ errors }) => scenes.FREEDOMS[errors.indexOf(Math.min(...errors))]);
  expect(bottoms[0]).toBeLessThan(63);
  expect(new Set(bottoms).size).toBe(3);
  expectFalling(bottoms);
  expectFalling(noisy.map(({ gcv }) => gcv.df));
  for (const [i, { gcv }] of noisy.entries()) expect(gcv.df).toBeLessThan(bottoms[i]);
});

test("more electrodes help the GCV spline most, and can harm Hjorth's estimate", async () => {
  const errors = async (cap, noise) => {
    const { scores } = await figure("contest", { cap, noise });
    const names = Object.keys(scenes.ESTIMATORS);
    return Object.fromEntries(scores.map(({ relative }, i) => [names[i], relative]));
  };
  const clean = [];
  for (const cap of ["10-20", "biosemi32", "biosemi64", "biosemi128"]) {
    clean.push(await errors(cap, 0));
  }
  expectFalling(clean.map(({ GCV }) => GCV));
  expect(clean[3]["Fixed λ"]).toBeGreaterThan(10 * clean[3].GCV);
  const [fewer, more] = [await errors("biosemi64", 0.5), await errors("biosemi128", 0.5)];
  expect(more.Hjorth).toBeGreaterThan(2 * fewer.Hjorth);
});

test("the share of a ripple that gets through is the head's, wherever the source is", async () => {
  // From an independent computation in NumPy.
  for (const [degree, share] of [
    [1, 0.8234974156],
    [20, 0.0124683536],
  ]) {
    const shallow = await figure("ripples", { degree });
    const deep = await figure("ripples", { degree, ...sourcesAt([18, 24]) });
    expect(shallow.passed).toBeCloseTo(share, 8);
    expect(deep.passed).toBeCloseTo(share, 5);
    const fall = ({ cortex: { sizes } }) => sizes[9] / sizes[0];
    expect(fall(deep)).toBeLessThan(fall(shallow));
  }
});

test("the cortical estimate needs the right skull and little noise, but no second order", async () => {
  const { before, after, truth } = await figure("deblur");
  expect(after.relative).toBeLessThan(before.relative / 3);
  const second = await figure("deblur", { estimate: "taylor-2" });
  expect(second.after.relative).toBeCloseTo(after.relative, 2);

  const wrong = await figure("deblur", { assumed: 0.0075 });
  expect(summit(wrong.estimate.surface)).toBeGreaterThan(1.2 * summit(truth.surface));
  expect(wrong.after.relative).toBeGreaterThan(2 * after.relative);
  expect(wrong.after.correlation).toBeGreaterThan(0.98);

  const noisy = await figure("deblur", { noise: 1 });
  expect(noisy.after.relative).toBeGreaterThan(noisy.before.relative / 1.5);
});

test("the field and the Laplacian take turns, and a search flatters itself", async () => {
  const accuracies = async (change) =>
    (await figure("trials", change)).scores.map(({ accuracy }) => accuracy);
  const succeeds = (accuracy) => (accuracy > 0.9 ? true : accuracy < 0.6 ? false : accuracy);
  const flat = await accuracies();
  expect(flat.map(succeeds)).toEqual([false, false, true, true]);
  expect((await accuracies(sourcesAt([0, 64]))).map(succeeds)).toEqual([true, true, false, true]);

  const [one, five] = [
    await accuracies({ search: "Best one" }),
    await accuracies({ search: "Best five" }),
  ];
  expectFalling([flat, one, five].map(([potential, , slope]) => slope - potential));

  const nothing = { strength: 0, search: "Best one" };
  expect(Math.min(...(await accuracies(nothing)))).toBeLessThan(0.5);
  expect(Math.min(...(await accuracies({ ...nothing, protocol: "paper" })))).toBeGreaterThan(0.55);
});

test("rotation unmixes the CSD's components better than the potential's", async () => {
  const { potential, csd } = await figure("components");
  // Two mirror-image sources make the sum and the difference principal.
  for (const side of [potential, csd]) expect(side.mixing).toBeCloseTo(45, 1);
  expect(csd.explained).toBeCloseTo(1, 6);
  const rotated = await figure("components", { rotation: "oblimax" });
  expect(rotated.csd.mixing).toBeLessThan(2);
  expect(rotated.potential.mixing).toBeGreaterThan(10);
});

test("the Laplacian forgives a wrong shape, but neither a missing skull nor noise", async () => {
  const shape = await figure("fit");
  expect(shape.potential.miss).toBeGreaterThan(10 * shape.csd.miss);

  const skull = await figure("fit", { head: "four-shell" });
  const shallowest = Math.min(...scenes.fit.start.sources.map(({ x, z }) => Math.hypot(x, z)));
  for (const { places, miss, explained } of [skull.potential, skull.csd]) {
    expect(miss).toBeGreaterThan(10);
    expect(explained).toBeGreaterThan(0.99);
    for (const place of places) expect(Math.hypot(...place)).toBeLessThan(shallowest);
  }

  const right = (noise) => figure("fit", { head: "homogeneous", noise });
  const [exact, noisy, noisier] = [await right(0), await right(0.5), await right(1)];
  expect(Math.max(exact.potential.miss, exact.csd.miss)).toBeLessThan(0.01);
  expect(noisy.csd.miss).toBeGreaterThan(2 * noisy.potential.miss);
  expect(noisier.csd.miss).toBeGreaterThan(30);
});

test("correlation makes a ghost of the potential's peaks, and loading broadens peaks", async () => {
  const apart = await figure("scan");
  expect(Math.max(apart.potential.miss, apart.csd.miss)).toBeLessThan(2);
  const { potential, csd } = await figure("scan", { correlation: 1 });
  expect(potential.places).toHaveLength(1);
  expect(Math.hypot(...potential.places[0])).toBeLessThan(15);
  expect(csd.miss).toBeLessThan(3);
  expect(csd.index).toBeLessThan(apart.csd.index);

  const breadth = (scan) => scan.csd.activity.levels.filter((level) => level > 0.5).length;
  expect(breadth(await figure("scan", { loading: 0.3 }))).toBeGreaterThan(2 * breadth(apart));
});

test("correlated courses cancel, unless the cap is halved or the loading raised", async () => {
  expect((await figure("course")).size).toBeLessThan(0.3);
  expect((await figure("course", { correlation: 0 })).size).toBeCloseTo(1, 1);
  for (const remedy of [{ electrodes: "left" }, { loading: 0.3 }]) {
    const { size, correlation } = await figure("course", remedy);
    expect(size).toBeGreaterThan(0.7);
    expect(correlation).toBeGreaterThan(0.95);
  }
});

test("the numbers quoted beside the papers' are those of reproduce", async () => {
  const quick = ["carvalhaes-table-6", "kramer-coefficients"];
  for (const study of quick) expectAsQuoted(await reproduce(study));
  // tests/api/reproduce*.test.mjs check these.
  const slow = /^(review-figure-[79]|kramer-table-[23]|klein-figure-[1246]|murzin-comparison)$/;
  const others = quotes.map(({ study }) => study).filter((study) => !slow.test(study));
  expect([...new Set(others)].sort()).toEqual(quick);
});

const bothAt = (result, site) => ["potential", "csd"].map((map) => at(result, map, site));
const countOver = (map, limit) => map.electrodes.filter((value) => Math.abs(value) > limit).length;

test("visual alpha hides the mu rhythm's fall from the potential", async () => {
  const [potential, csd] = bothAt(await figure("movement"), "C3");
  expect(potential).toBeGreaterThan(-10.5 / 2);
  expect(csd).toBeLessThan(-7);
  const quiet = await figure("movement", { alpha: 0 });
  expect(at(quiet, "potential", "C3")).toBeLessThan(-7);
  expect(Math.abs(at(quiet, "potential", "C3") - at(quiet, "csd", "C3"))).toBeLessThan(1);
});

test("a long wavelet spreads the fall to either side of the event", async () => {
  const [short, long] = [
    await figure("timing", { cycles: 3 }),
    await figure("timing", { cycles: 20 }),
  ];
  const when = ({ csd, times }, time) => csd[times.indexOf(time)];
  expect(when(short, 0.25)).toBeLessThan(0.8 * when(short, 0.5));
  expect(when(long, 0.25)).toBeGreaterThan(when(short, 0.25) + 1.5);
  expect(when(long, -0.125)).toBeLessThan(Math.min(when(short, -0.125) - 1, 0));
});

test("one source passes for coupling, less so in the CSD and not by wPLI", async () => {
  const start = await figure("conduction");
  const [potential, csd] = bothAt(start, "C4");
  expect(potential).toBeGreaterThan(Math.max(0.5, 1.5 * csd));
  expect(at(await figure("conduction", { strength: 200 }), "csd", "C4")).toBeGreaterThan(0.6);
  expect(at(start, "alone", "Cz")).toBeGreaterThan(5 * at(start, "alone", "C4"));
  const lags = await figure("conduction", { measure: "debiased-wpli" });
  expect(Math.max(...bothAt(lags, "C4"))).toBeLessThan(0.1);
});

test("wPLI finds a lagged pair, and misses one in step", async () => {
  const start = await figure("lagged");
  expect(Math.min(...bothAt(start, "C4"))).toBeGreaterThan(0.7);
  expect(Math.min(countOver(start.potential, 0.4), countOver(start.csd, 0.4))).toBeGreaterThan(5);
  expect(Math.max(...bothAt(await figure("lagged", { lag: 0 }), "C4"))).toBeLessThan(0.1);
  expect(at(await figure("lagged", { lag: 0, measure: "coherence" }), "csd", "C4")).toBeGreaterThan(
    0.6,
  );
});
