// The default method on averages, blinks and studies: small parts of the accuracy benchmark.
import * as api from "scalpfield";
import { describe, expect, onTestFinished, test } from "vitest";
import * as work from "../bench/accuracy/real-work.mjs";
import { geometricMean, peerDefault } from "../bench/accuracy/score.mjs";
import { capLabels, loadHead, randomOf } from "../bench/accuracy/truth.mjs";
import { dataPath, dataTest } from "../support/data.mjs";
import { relativeError } from "../support/numbers.mjs";

const truth = () => loadHead(dataPath("truth"));
const physionet = (name) => dataPath(`physionet/${name}.edf`);
const EEGLAB = dataPath("eeglab/eeglab_data.set");
const median = (list) => list.toSorted((a, b) => a - b)[list.length >> 1];

async function held(opening) {
  const thing = await opening;
  onTestFinished(() => thing.close());
  return thing;
}

describe("on a head that is no sphere", () => {
  dataTest("responses planted in real EEG come out better than by the usual spline", async () => {
    const [head, random, scores] = [truth(), randomOf(1), []];
    for (const file of [physionet("S001R03"), physionet("S003R02"), EEGLAB]) {
      const background = await work.loadBackground([file]);
      for (const trials of [30, 100, 300]) {
        scores.push(await work.scorePlanted(head, background, trials, random));
      }
    }
    const ratios = scores.map(({ trials }) => trials.ratio);
    expect(geometricMean(ratios)).toBeLessThan(0.6);
    expect(Math.max(...ratios)).toBeLessThan(1);
    expect(median(scores.map(({ trials }) => trials.gain))).toBeGreaterThan(0.6);
    expect(geometricMean(scores.map(({ baseline }) => baseline.ratio))).toBeLessThan(0.75);
  });

  dataTest.each([32, 64])("no artefact bends the operator at %i electrodes", async (count) => {
    const blink = work.blinkMap(await work.loadBackground([physionet("S003R01")]));
    const scene = { patches: 30, level: 0.04 };
    const scores = await work.scoreArtefacts(truth(), capLabels[count], scene, randomOf(2), blink);
    for (const [name, rise] of Object.entries(scores)) expect(rise, name).toBeLessThan(1.05);
  });

  dataTest.each([
    [19, 0.85, 0.95],
    [32, 0.62, 0.78],
    [64, 0.5, 0.68],
  ])("at %i electrodes auto scores under %f, and head under %f", async (count, auto, fixed) => {
    const [head, random, scores] = [truth(), randomOf(3), []];
    const methods = { auto: {}, head: { operator: { method: "head" } } };
    for (const patches of [5, 30, 300]) {
      for (const level of [0.02, 0.08]) {
        const scene = { patches, level, frames: 400 };
        scores.push(await work.scoreContinuous(head, capLabels[count], scene, random, methods));
      }
    }
    expect(geometricMean(scores.map((own) => own.auto.at))).toBeLessThan(auto);
    expect(Math.max(...scores.flatMap((own) => Object.values(own.auto)))).toBeLessThan(1.1);
    expect(geometricMean(scores.map((own) => own.head.at))).toBeLessThan(fixed);
  });

  dataTest("one fit serves twelve participants", async () => {
    const scene = { patches: 30, level: 0.04, frames: 400 };
    const scores = await work.scorePooled(truth(), capLabels[64], scene, randomOf(4));
    expect(geometricMean(scores.map(({ pooled }) => pooled))).toBeLessThan(0.6);
  });
});

describe("on real recordings", () => {
  const bad = ["C4", "Cp6", "F4", "Fc6", "Af8"];
  const alpha = { reject: 400, bands: { alpha: [8, 13] } };

  dataTest("S003R01's alpha peaks at the back, and not under its bad F4", async () => {
    const recording = await held(api.openRecording(physionet("S003R01")));
    const settings = { input: { bad }, signal: { band: [1, 40] }, spectra: alpha };
    const { result } = await api.analyseSpectra(recording, settings);
    const power = (label) => result.conditions[0].power[0][result.labels.indexOf(label)];
    const strongest = result.labels.toSorted((a, b) => power(b) - power(a));
    for (const label of strongest.slice(0, 3)) expect(label).toMatch(/^(O|Po)/);
    expect(power("F4..")).toBeLessThan(Math.max(power("F2.."), power("F6.."), power("Af4.")));
  });

  dataTest("what is rejected or marked bad has no say in the fit", async () => {
    const { labels, rate, data } = await work.loadBackground([physionet("S001R01")]);
    const weightsWith = async (size, settings) => {
      // Too long to be passed over as an artefact.
      const spoil = (row, i) => row.map((x, t) => (t < 40 * rate ? x + size * data[63 - i][t] : x));
      const recording = await held(api.createRecording({ labels, rate, data: data.map(spoil) }));
      return (await api.analyseSpectra(recording, settings)).operator.weights;
    };
    for (const settings of [{ spectra: { reject: 900 } }, { signal: { badSpans: [[0, 40]] } }]) {
      const both = [await weightsWith(1e3, settings), await weightsWith(-1e4, settings)];
      expect(relativeError(...both)).toBeLessThan(1e-9);
    }
  });

  dataTest("a left-out electrode's ERP is predicted as well as by the usual spline", async () => {
    const events = await (await held(api.openRecording(EEGLAB))).events();
    const squares = events.filter(({ label }) => label === "square");
    const eeg = await work.loadBackground([EEGLAB]);
    expect(await work.scoreSplitHalves(eeg, squares, (k) => k % 2 === 0)).toBeLessThanOrEqual(1);
  });
});

describe("a clean peak that Pz shares with its neighbours", () => {
  const labels = capLabels[19];
  const sizes = { Pz: 10, P3: 5, P4: 5, Cz: 5 };
  const bump = (t) => Math.exp(-(((t - 125) / 12) ** 2) / 2);
  const peakOf = (frames, course) =>
    labels.map((label) =>
      Float64Array.from({ length: frames }, (_, t) => (sizes[label] ?? 0) * course(t)),
    );

  test.each([
    ["in one frame", 1, () => 1, 0],
    ["in a second", 250, bump, 125],
    ["in ten seconds of nothing else", 2500, bump, 125],
  ])("survives %s", async (_, frames, course, start) => {
    const data = peakOf(frames, course);
    const recording = await held(api.createRecording({ labels, rate: 250, data }));
    const atPz = async ({ result }) =>
      (await result.read({ labels: ["Pz"], start, count: 1 }))[0][0];
    const auto = await held(api.analyse(recording));
    const usual = await held(api.analyse(recording, { operator: peerDefault }));
    expect(auto.operator.record.noisy).toEqual([]);
    expect(auto.operator.record.warnings).toEqual([]);
    expect((await atPz(auto)) / (await atPz(usual))).toBeGreaterThan(0.7);
    expect((await atPz(auto)) / (await atPz(usual))).toBeLessThan(2);
  });
});

describe("auto says", () => {
  const labels = capLabels[19];
  const random = randomOf(5);
  const [front, side] = [random.normals(2000), random.normals(2000)];

  async function warningsOf(change) {
    const { positions } = await api.placeElectrodes(labels);
    const data = labels.map((label, i) => {
      const own = random.normals(2000);
      const smooth = (t) => (positions[3 * i] * side[t] + positions[3 * i + 2] * front[t]) / 5;
      return own.map((x, t) => change(label, smooth(t) + x, x));
    });
    const recording = await held(api.createRecording({ labels, rate: 100, data }));
    return (await held(api.analyse(recording))).operator.record.warnings.join(" ");
  }

  test("nothing of a clean recording", async () => {
    expect(await warningsOf((_, value) => value)).toBe("");
  });

  test("when it leaves out most of the variance, and whose it is", async () => {
    const warnings = await warningsOf((label, value, own) => value + (label === "C3") * 300 * own);
    expect(warnings).toMatch(/takes 9\d% of the data's variance for noise.* traces of C3,/);
  });

  test("when offsets outweigh the signal", async () => {
    const warnings = await warningsOf((label, value) => value + 1e4 * labels.indexOf(label) ** 2);
    expect(warnings).toMatch(/constant offsets are larger than their signals.*high-pass/);
  });
});
