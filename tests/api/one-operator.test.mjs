// The two ways to one operator for a study: a pooled fit, and the method that fits nothing.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as api from "scalpfield";
import { describe, expect, onTestFinished, test } from "vitest";
import { capLabels, randomOf } from "../bench/accuracy/truth.mjs";
import { dataPath, dataTest } from "../support/data.mjs";
import { relativeError } from "../support/numbers.mjs";
import { scalpfield, scratchFolder } from "../support/programs.mjs";

const labels = capLabels[32];
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const sample = (name) => readJson(new URL(`samples/fits/${name}.json`, import.meta.url));

async function participant(seed) {
  const placement = await api.placeElectrodes(labels);
  const dipoles = await api.randomDipoles({ count: 8, distance: [45, 72], seed });
  const scene = { dipoles, head: "four-shell", noise: 0.05, samples: 300, seed };
  return (await api.simulate(placement, scene)).potential;
}

async function partOf(data, settings = {}, names = labels) {
  const recording = await api.createRecording({ labels: names, rate: 200, data });
  onTestFinished(() => recording.close());
  return api.measureFit(recording, settings);
}

const study = () => Promise.all([1, 2, 3].map(participant));
const pooled = async (parts) => api.poolOperator(await Promise.all(parts));
const weightOf = ({ weights, inputs, outputs }, to, from) =>
  weights[outputs.indexOf(to) * inputs.length + inputs.indexOf(from)];
const inOrder = (operator, names) =>
  names.map((to) => names.map((from) => weightOf(operator, to, from)));

describe("a pooled fit", () => {
  test("counts each recording equally, whatever its place, size, length and order", async () => {
    const [a, b, c] = await study();
    const expected = await pooled([a, b, c].map((data) => partOf(data)));
    const other = await pooled([
      partOf(c.toReversed(), {}, labels.toReversed()),
      partOf(a.map((row) => row.map((x) => 1000 * x))),
      partOf(b).then(({ placement, moments }) => ({
        placement,
        moments: { ...moments, frames: 301 },
      })),
    ]);
    expect(relativeError(inOrder(other, labels), inOrder(expected, labels))).toBeLessThan(1e-3);
    expect(expected.record).toMatchObject({ pooled: 3, mirrored: true, revision: 2 });
  });

  test("is its own mirror image on a symmetric cap, and says when the cap is not", async () => {
    const all = await study();
    const operator = await pooled(all.map((data) => partOf(data)));
    const mirror = (label) => label.replace(/\d+/, (n) => Number(n) + (n % 2 ? 1 : -1));
    const mirrored = inOrder(operator, labels.map(mirror));
    expect(relativeError(mirrored, inOrder(operator, labels))).toBeLessThan(1e-6);
    const lopsided = await pooled(all.map((data) => partOf(data.slice(1), {}, labels.slice(1))));
    expect(lopsided.record.mirrored).toBe(false);
  });

  test("estimates a bad or absent channel first, and serves that recording too", async () => {
    const [a, b] = await study();
    const c3 = labels.indexOf("C3");
    const broken = a.with(c3, randomOf(1).normals(300));
    const marked = await partOf(broken, { input: { bad: ["C3"] } });
    const absent = await partOf(a.toSpliced(c3, 1), {}, labels.toSpliced(c3, 1));
    const operator = await pooled([partOf(b), marked]);
    expect(operator.record.interpolated).toEqual([]);
    expect(
      relativeError((await pooled([partOf(b), absent])).weights, operator.weights),
    ).toBeLessThan(1e-6);

    const { fit } = operator;
    const own = await api.buildOperator(marked.placement, { fit });
    expect(own.record.warnings).toEqual([]);
    const filling = await api.buildOperator(marked.placement, { fit, quantity: "potential" });
    const viaEstimate = await api.applyOperator(operator, await api.applyOperator(filling, broken));
    expect(relativeError(await api.applyOperator(own, broken), viaEstimate)).toBeLessThan(1e-4);
    const without = await api.buildOperator(absent.placement, { fit });
    expect(weightOf(without, "Cz", "FC1")).toBeCloseTo(weightOf(own, "Cz", "FC1"), 9);
  });

  test("refuses other caps, flat recordings and methods that fit nothing", async () => {
    const [a] = await study();
    const whole = await partOf(a);
    const few = partOf(a.slice(0, 19), {}, labels.slice(0, 19));
    await expect(pooled([whole, few])).rejects.toThrow(/Recording 2 lacks AF3/);
    const flat = partOf(a.map((row) => row.map(() => 0)));
    await expect(pooled([whole, flat])).rejects.toThrow(/Recording 2 is flat/);
    await expect(api.poolOperator([whole], { method: "head" })).rejects.toThrow(/needs no pooling/);
    await expect(api.poolOperator([])).rejects.toMatchObject({ code: "invalid-argument" });
  });
});

describe("--pool", () => {
  const runs = ["S001R04", "S001R08"].map((name) => dataPath(`physionet/${name}.edf`));
  const run = (...args) => {
    const { status, stdout, stderr } = scalpfield(...args, "--band", "1:30");
    expect(status, stderr).toBe(0);
    return { stdout, stderr };
  };

  dataTest("gives apply, operator and spectra one fit; without it apply warns", () => {
    const folder = scratchFolder();
    const at = (name) => join(folder, name);
    run("operator", ...runs, "--pool", "-o", at("all.npy"));
    const { fit } = readJson(at("all.json"));
    expect(fit).toMatchObject({ version: 2, pooled: 2 });
    expect(run("apply", ...runs, "--pool", "-o", at("{name}.edf")).stderr).not.toMatch(/apart/);
    for (const name of ["S001R04", "S001R08"])
      expect(readJson(at(`${name}.json`)).fit).toEqual(fit);
    const spectra = JSON.parse(run("spectra", ...runs, "--pool", "--json").stdout);
    expect(spectra.lambda).toBe(fit.lambda);
    expect(spectra.methods.text).toMatch(/One fit served all 2 recordings.*left and right alike/);

    run("apply", ...runs, "-o", at("{name}.edf"));
    expect(readJson(at("S001R08.json")).warnings.join(" ")).toMatch(/not comparable.*--pool/);
    expect(scalpfield("operator", ...runs, "-o", at("x.npy")).stderr).toMatch(/needs --pool/);
  });

  dataTest("fits erp on the averages, whichever condition or file comes first", () => {
    const fitOf = (files, events) =>
      JSON.parse(run("erp", ...files, "--events", events, "--pool", "--json").stdout);
    const [first, second] = fitOf(runs, "T1,T2");
    expect(second.df).toBe(first.df);
    expect(first.methods.text).toMatch(/trials' covariance/);
    expect(fitOf(runs.toReversed(), "T2,T1")[0].df).toBeCloseTo(first.df, 6);
  });
});

describe("the head method", () => {
  test("is one matrix for a cap, in this release and the next", async () => {
    const [a] = await study();
    const { placement, moments } = await partOf(a.slice(0, 19), {}, capLabels[19]);
    const operator = await api.buildOperator(placement, { method: "head" }, { moments });
    expect(api.needsMoments({ method: "head" })).toBe(false);
    expect(relativeError(operator.weights, sample("head-v2").weights)).toBeLessThan(1e-9);
  });

  test("serves every quantity, and gives a tilt its exact Laplacian", async () => {
    const placement = await api.placeElectrodes(capLabels[64]);
    const { quantities } = api.operatorChoices({ method: "head" });
    expect(quantities).toEqual(api.operatorChoices({ method: "auto" }).quantities);
    const others = [{ quantity: "cortical", estimate: "exact" }];
    for (const settings of [...quantities.map((quantity) => ({ quantity })), ...others]) {
      const { weights } = await api.buildOperator(placement, { ...settings, method: "head" });
      expect(weights.every(Number.isFinite) && weights.some(Boolean)).toBe(true);
    }
    const tilt = placement.labels.map((_, i) => [placement.positions[3 * i]]);
    const csd = await api.applyOperator(
      await api.buildOperator(placement, { method: "head" }),
      tilt,
    );
    const exact = tilt.map(([x]) => [(2 * x) / 9.2 ** 2]);
    expect(relativeError(csd, exact)).toBeLessThan(0.05);
  });
});

describe("a saved fit of averages", () => {
  const { fit, weights } = sample("pooled-averages-v2");
  const inputs = capLabels[19];

  test("gives the operator that it gave, in any order of the channels", async () => {
    const operator = await api.buildOperator(await api.placeElectrodes(inputs.toReversed()), {
      fit,
    });
    expect(relativeError(inOrder(operator, inputs).flat(), weights)).toBeLessThan(1e-6);
    expect(operator.record).toMatchObject({ revision: 2, noiseFrom: "trials", pooled: 2 });
  });

  test("is refused if its covariance is damaged", async () => {
    const placement = await api.placeElectrodes(inputs);
    for (const covariance of [fit.covariance.slice(1), fit.covariance.map((x) => -1e3 * x)]) {
      const building = api.buildOperator(placement, { fit: { ...fit, covariance } });
      await expect(building).rejects.toThrow(/damaged/);
    }
  });
});
