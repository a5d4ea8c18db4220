// Exports that the app and the command line use, called directly.
import * as api from "scalpfield";
import { expect, onTestFinished, test } from "vitest";
import { relativeError } from "../support/numbers.mjs";

async function held(opening) {
  const recording = await opening;
  onTestFinished(() => recording.close());
  return recording;
}

const rowsOf = (bytes) =>
  new TextDecoder()
    .decode(bytes)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));

/** 10 Hz sines of 2 and 6 µV, with an event at each second. */
function sines() {
  const data = [2, 6].map((size) =>
    Float64Array.from({ length: 2000 }, (_, i) => size * Math.sin((2 * Math.PI * i) / 10)),
  );
  const events = Array.from({ length: 18 }, (_, i) => ({ onset: i + 1, duration: 0, label: "a" }));
  return held(api.createRecording({ labels: ["C3", "C4"], rate: 100, data, events }));
}

test("a sine's band power is half its amplitude squared, in the value and in the table", async () => {
  const spectra = await api.measureSpectra(await sines());
  expect(
    relativeError(await api.bandPower(spectra, spectra.conditions[0].name, [8, 13]), [2, 18]),
  ).toBeLessThan(1e-6);
  const [header, ...rows] = rowsOf(await api.exportBandPower(spectra));
  const column = (band) =>
    rows.map((row) => Number(row[header.findIndex((x) => x.includes(band))]));
  expect(rows.map(([label]) => label)).toEqual(["C3", "C4"]);
  expect(relativeError(column("alpha"), [2, 18])).toBeLessThan(1e-6);
  expect(Math.max(...column("beta"))).toBeLessThan(1e-6);
});

test("an ERP is transformed by the operator's weights", async () => {
  const erp = await api.measureErp(await sines(), { events: ["a"], baseline: "none" });
  const operator = { weights: [1, -1], inputs: ["C4", "C3"], outputs: ["C4-C3"], unit: "µV" };
  const { channels, times, conditions } = await api.transformErp(erp, operator);
  expect([channels.map(({ label }) => label), conditions[0].trials]).toEqual([["C4-C3"], 18]);
  const expected = times.map((time) => 4 * Math.sin(2 * Math.PI * 10 * time));
  expect(relativeError(conditions[0].data[0], expected)).toBeLessThan(1e-6);
});

test("a comparison's table has a row per signal and a column per participant", async () => {
  const participants = [
    [0.5, 0.7],
    [0.6, 0.9],
    [0.7, 0.8],
  ].map(([potential, field]) => ({
    optimistic: false,
    chance: 0.5,
    results: [
      { signal: "potential", accuracy: potential },
      { signal: "field", accuracy: field },
    ],
  }));
  const comparison = await api.compareSignals(participants);
  const [header, potential, field] = rowsOf(await api.exportComparison(comparison, ["a", "b"]));
  expect(header.slice(2)).toEqual(["chance", "d", "low", "high", "a", "b", "3"]);
  expect(potential).toEqual(["potential", "0.6", "0.5", "", "", "", "0.5", "0.6", "0.7"]);
  expect([1, 3, 7].map((i) => Number(field[i]))).toEqual([0.8, 2, 0.9]);
  await expect(api.exportComparison({})).rejects.toMatchObject({ code: "invalid-argument" });
});

test.each([
  ["board", api.boards, "cyton"],
  ["unit", api.readingUnits, "mV"],
])("the settings take every listed %s, and no other", async (key, choices, one) => {
  expect(choices).toContain(one);
  for (const choice of choices) {
    expect(api.parseSettings({ input: { [key]: choice } }).input[key]).toBe(choice);
  }
  expect(() => api.parseSettings({ input: { [key]: "other" } })).toThrow(one);
});

test.each(["four-shell", "homogeneous"])("a dipole may go as far as a %s head's reach", (head) => {
  const at = (z) => () =>
    api.parseSimulation({
      version: 1,
      head,
      dipoles: [{ position: [0, 0, z], moment: [0, 0, 10] }],
    });
  expect(at(api.dipoleReach(head))).not.toThrow();
  expect(at(api.dipoleReach(head) + 0.1)).toThrow(/Move it deeper/);
});

test("a simulation has the defaults and the limits that its rules state", async () => {
  const { defaults, mostDipoles, mostSamples } = api.simulationRules;
  const dipole = { position: [0, 0, 60], moment: [0, 0, 10] };
  const { info } = await held(api.simulateRecording({ version: 1, dipoles: [dipole] }));
  expect([info.rate, info.samples]).toEqual([defaults.rate, defaults.rate * defaults.seconds]);
  const sized = (dipoles, samples) => () =>
    api.parseSimulation({
      version: 1,
      dipoles: Array(dipoles).fill(dipole),
      rate: 1024,
      seconds: samples / 1024,
    });
  expect(sized(mostDipoles, mostSamples)).not.toThrow();
  expect(sized(mostDipoles + 1, mostSamples)).toThrow(`${mostDipoles}`);
  expect(sized(mostDipoles, mostSamples + 1)).toThrow(/samples/);
});
