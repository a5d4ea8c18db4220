// ERP scores and spectral scores, against waves whose answers are known.
import {
  analyseSpectra,
  createRecording,
  exportResult,
  scoreErp,
  simulateRecording,
} from "scalpfield";
import { expect, onTestFinished, test } from "vitest";
import { noise } from "../support/numbers.mjs";

const RATE = 100;
const labels = ["C3", "C4", "Cz", "Pz", "Fz", "T7", "T8", "Oz"];
const asRead = { operator: { quantity: "potential" } };

/** It rises from 0.2 s to 1 at 0.3 s, and is gone at 0.6 s. */
const triangle = (time) => Math.max(Math.min((time - 0.2) / 0.1, (0.6 - time) / 0.3), 0);

/** Trials of a second, for "left" and "right" in turn. */
async function trialsOf(sizeOf, count = 40) {
  const data = labels.map((label) =>
    Float64Array.from(
      { length: (count + 1) * RATE },
      (_, i) => sizeOf(label, Math.floor(i / RATE) - 1) * triangle((i % RATE) / RATE),
    ),
  );
  const events = Array.from({ length: count }, (_, i) => ({
    onset: i + 1,
    label: i % 2 ? "right" : "left",
  }));
  const recording = await createRecording({ labels, rate: RATE, data, events });
  onTestFinished(() => recording.close());
  return recording;
}

const erp = { events: ["left", "right"] };

test("a triangle's amplitudes, latencies and measurement error", async () => {
  const sizes = noise(41, 3).map((value) => 5 + value);
  const recording = await trialsOf(
    (label, trial) => (sizes[trial] ?? 0) * (label === "Cz" ? 1.5 : 0.5),
  );
  const scores = { during: [0.1, 0.7], places: { middle: ["Cz", "Pz"] } };
  const scored = await scoreErp(recording, { ...asRead, erp, scores });
  const own = sizes.filter((_, i) => i % 2 === 0 && i < 40);
  const size = own.reduce((sum, value) => sum + value) / 20;
  const error = Math.sqrt(own.reduce((sum, value) => sum + (value - size) ** 2, 0) / 19 / 20);
  const [left, , difference] = scored.rows;
  expect([left.condition, left.place, left.trials, difference.condition]).toEqual([
    "left",
    "middle",
    20,
    "left - right",
  ]);
  expect(left.scores.peak).toBeCloseTo(size, 5);
  expect(left.scores.mean).toBeCloseTo((size * 20) / 61, 5);
  expect(left.scores.peakLatency).toBeCloseTo(0.3, 9);
  expect(left.scores.onset).toBeCloseTo(0.25, 6);
  expect(left.scores.areaLatency).toBeCloseTo(0.6 - Math.sqrt(0.06), 3);
  expect(left.errors.mean).toBeCloseTo((error * 20) / 61, 5);
  expect(Math.abs(left.errors.peak / error - 1)).toBeLessThan(0.12);
  expect(left.errors.peakLatency).toBeCloseTo(0, 9);
  expect([...scored.singleTrials[0].peak].map(Math.fround)).toEqual(
    [...own].map((value) => expect.closeTo(value, 5)),
  );
  const table = new TextDecoder().decode(await exportResult("scores", scored, "scores"));
  expect(table.trim().split("\n").length).toBe(1 + 3);
});

test("the lateralised wave keeps what follows the side, and drops a fixed bias", async () => {
  const sizeOf = (label, trial) =>
    (label === (trial % 2 ? "C3" : "C4") ? -2 : 0) + (label === "C3" ? 7 : 0);
  const scores = { places: { C3: ["C3"] }, lateral: ["left", "right"], polarity: "negative" };
  const { rows } = await scoreErp(await trialsOf(sizeOf), { ...asRead, erp, scores });
  expect(rows.at(-1)).toMatchObject({
    condition: "contralateral - ipsilateral",
    place: "C3/C4",
    scores: { peak: expect.closeTo(-2, 5) },
  });
});

test("a place that is not there is named", async () => {
  const scores = { places: { back: ["Pz", "P9"] } };
  await expect(scoreErp(await trialsOf(() => 1), { ...asRead, erp, scores })).rejects.toThrow(
    /no electrode called P9/,
  );
});

async function spectraOf(strengths, input = {}) {
  const dipoles = strengths.map((strength, i) => ({
    position: [i ? 45 : -45, 0, 45],
    moment: [i ? strength : -strength, 0, strength],
    course: { kind: "sine", frequency: 10.25, phase: 90 * i },
  }));
  const recording = await simulateRecording({
    cap: "biosemi32",
    rate: 100,
    seconds: 40,
    noise: 0.05,
    dipoles,
  });
  onTestFinished(() => recording.close());
  return (await analyseSpectra(recording, { input, spectra: { asymmetry: true } })).result;
}

test("alpha's share, its peak between two bins, and twice the source on the right", async () => {
  const {
    conditions: [all],
    bands,
    labels: names,
    asymmetry,
  } = await spectraOf([10, 20]);
  const [alpha, c4] = [bands.findIndex(({ name }) => name === "alpha"), names.indexOf("C4")];
  expect(all.relative[alpha][c4]).toBeGreaterThan(0.99);
  expect(all.relative.reduce((sum, band) => sum + band[0], 0)).toBeCloseTo(1, 6);
  expect(all.alphaPeak[c4]).toBeCloseTo(10.25, 1);
  const pair = asymmetry.pairs.findIndex(([left]) => left === "C3");
  expect(asymmetry.conditions[0].values[alpha][pair]).toBeCloseTo(Math.log(4), 1);
});

test("a bad electrode on one side makes no asymmetry", async () => {
  const { bands, asymmetry } = await spectraOf([10, 10], { bad: ["CP5"] });
  const values = asymmetry.conditions[0].values[bands.findIndex(({ name }) => name === "alpha")];
  expect(Math.abs(values[asymmetry.pairs.findIndex(([left]) => left === "C3")])).toBeLessThan(0.01);
});
