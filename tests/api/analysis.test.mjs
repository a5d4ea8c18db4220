import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import {
  analyse,
  buildOperator,
  createRecording,
  exportAnalysis,
  exportRecording,
  loadMontage,
  memoryUsage,
  openRecording,
  parseSettings,
  placeElectrodes,
} from "scalpfield";
import { expect, test } from "vitest";
import { dataPath, dataTest, root } from "../support/data.mjs";
import { saveChunks } from "../support/exports.mjs";
import { noise, relativeError } from "../support/numbers.mjs";
import { scratchFolder } from "../support/programs.mjs";

const labels = "Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2".split(" ");
const random = () => labels.map((_, i) => noise(400, i).map((x) => 30 * x));
const events = [{ onset: 1.5, duration: 0.25, label: "Stimulus/S  1" }];
const capOf = (data = random()) => createRecording({ labels, rate: 100, data, events });
const fixed = { method: "spherical", lambda: 1e-5 };

async function resultOf(recording, settings) {
  const analysis = await analyse(recording, settings);
  const values = await analysis.result.read();
  analysis.close();
  return { values, report: analysis.report };
}

dataTest("GCV on the EEGLAB sample gives the published degrees of freedom", async () => {
  const recording = await openRecording(dataPath("eeglab/eeglab_data.set"));
  const input = { montage: await loadMontage(dataPath("eeglab/eeglab_chan32.locs")) };
  const operator = { method: "spherical", lambda: "gcv" };
  const whole = await resultOf(recording, { input, operator });
  const frame = await resultOf(recording, { input, operator, fitSpan: [199 / 128, 199 / 128] });
  expect(whole.report.df).toBeCloseTo(14.0329, 3);
  expect(frame.report.df).toBeCloseTo(8.8242, 3);
  recording.close();
});

test("a missing value gives the map of the other electrodes", async () => {
  const data = random();
  data[9][50] = Number.NaN;
  const recording = await capOf(data);
  const at50 = ({ values }) => values.map((row) => row[50]);
  const gap = await resultOf(recording, { operator: fixed });
  const without = await resultOf(recording, { operator: fixed, input: { bad: ["Cz"] } });
  expect(gap.values.flatMap((row) => [...row]).filter(Number.isNaN)).toHaveLength(1);
  expect(relativeError(at50(gap).toSpliced(9, 1), at50(without).toSpliced(9, 1))).toBeLessThan(
    1e-5,
  );
  recording.close();
});

test("an empty channel counts as bad rather than stopping the fit", async () => {
  const data = random();
  data[3].fill(Number.NaN);
  const recording = await capOf(data);
  const { values, report } = await resultOf(recording);
  expect(report.interpolated).toEqual(["F3"]);
  expect(values.every((row) => row.every(Number.isFinite))).toBe(true);
  recording.close();
});

test("without positions there is no CSD, but the potential is there as read", async () => {
  const data = [
    [1e5 + 0.01, 2],
    [3, 4],
  ];
  const recording = await createRecording({ labels: ["left", "right"], rate: 1, data });
  await expect(analyse(recording)).rejects.toMatchObject({ code: "no-positions" });
  const { values, report } = await resultOf(recording, { operator: { quantity: "potential" } });
  expect(values.map((row) => [...row])).toEqual(data);
  expect(report).toMatchObject({ unit: "µV", lambda: null, excluded: [] });
  recording.close();
});

test.each(["edf", "bdf", "vhdr"])(
  "a %s export reads back, and is not transformed twice",
  async (format) => {
    const folder = scratchFolder();
    const recording = await capOf();
    const analysis = await analyse(recording, { operator: fixed });
    await saveChunks(exportAnalysis(analysis, { format, name: "out" }), folder);
    const back = await openRecording(join(folder, `out.${format}`));
    expect(back.info.channels).toEqual(analysis.result.info.channels);
    expect(await back.events()).toEqual(events);
    expect(relativeError(await back.read(), await analysis.result.read())).toBeLessThan(1e-4);
    await expect(analyse(back)).rejects.toThrow(/transformed already/);
    for (const open of [back, analysis, recording]) open.close();
  },
);

dataTest("the patient and the start date are written only on request", async () => {
  const recording = await openRecording(dataPath("edf/nihonkohden_edfplusD.edf"));
  const header = async (keepIdentity) => {
    const { value } = await exportRecording(recording, { format: "edf", keepIdentity }).next();
    return Buffer.from(value.bytes).toString("latin1", 8, 184);
  };
  const original = readFileSync(dataPath("edf/nihonkohden_edfplusD.edf")).toString(
    "latin1",
    8,
    184,
  );
  expect((await header(false)).replace(/ +/g, " ")).toBe(
    "X X X X Startdate X X X X 01.01.8500.00.00",
  );
  expect((await header(true)).slice(0, 80)).toBe(original.slice(0, 80));
  expect((await header(true)).slice(160)).toBe(original.slice(160));
  recording.close();
});

test("analysing and exporting 200 times, failures included, does not grow the heap", async () => {
  async function cycle(i) {
    const recording = await capOf();
    await expect(
      analyse(recording, { signal: { band: [1, 30] }, operator: { df: 99 } }),
    ).rejects.toThrow();
    const analysis = await analyse(recording, {
      signal: { band: [1, 30] },
      operator: { lambda: "gcv" },
    });
    for await (const _ of exportAnalysis(analysis, { format: ["csv", "edf", "vhdr"][i % 3] })) {
      if (i % 2) break;
    }
    analysis.close();
    recording.close();
  }
  for (let i = 0; i < 6; i++) await cycle(i);
  const before = await memoryUsage();
  for (let i = 0; i < 200; i++) await cycle(i);
  const after = await memoryUsage();
  expect(after.reserved).toBe(before.reserved);
  // The allocator's rounding moves this a little; a leak of 8 bytes a cycle would exceed it.
  expect(after.used - before.used).toBeLessThan(1600);
});

test.each([
  [{ version: 2 }, /update Scalpfield/],
  [{ signal: { band: [1] } }, /settings.signal.band/],
  [{ operator: { lamda: 1 } }, /settings.operator.lamda is not known/],
  [{ operator: { lambda: 1, df: 5 } }, /df/],
  ["csd", /must be an object/],
])("settings %j are refused", (settings, message) => {
  expect(() => parseSettings(settings)).toThrow(message);
});

const samples = join(root, "tests/api/samples/sidecars");
test.each(readdirSync(samples))("the stored %s opens whole and gives its result", async (name) => {
  const sidecar = JSON.parse(readFileSync(join(samples, name), "utf8"));
  expect(parseSettings(sidecar)).toEqual(sidecar.settings);
  const recording = await capOf();
  const { report, values } = await resultOf(recording, parseSettings(sidecar));
  expect(report.lambda / sidecar.lambda).toBeCloseTo(1, 5);
  const { input, signal } = sidecar.settings;
  const refitted = await resultOf(recording, { input, signal, operator: { fit: sidecar.fit } });
  // The sample's bad stretch, from 1 to 1.2 s, is missing from both.
  expect(values[0].filter(Number.isNaN)).toHaveLength(20);
  const present = (rows) => rows.map((row) => row.filter(Number.isFinite));
  expect(relativeError(present(refitted.values), present(values))).toBeLessThan(1e-5);
  recording.close();
});

const fits = join(root, "tests/api/samples/fits");
test.each(readdirSync(fits))("the stored fit %s gives the operator that it gave", async (name) => {
  const { fit, weights } = JSON.parse(readFileSync(join(fits, name), "utf8"));
  const operator = await buildOperator(await placeElectrodes(labels), { fit });
  expect(relativeError(operator.weights, weights)).toBeLessThan(1e-8);
});
