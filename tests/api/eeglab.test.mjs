import { constants } from "node:zlib";
import { memoryUsage, openRecording, placeElectrodes } from "scalpfield";
import { expect, onTestFinished, test } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { matFile } from "../support/mat.mjs";
import { noise, relativeError } from "../support/numbers.mjs";

/** Noise, steps and silence, so that the compressor uses literals and both short and long copies. */
function dataset(samples, changes = {}) {
  const pattern = noise(90_000, 5).map(
    (x, i) => [x, Math.round(9 * x), 0][Math.floor(i / 1000) % 3],
  );
  const values = new Float32Array(4 * samples);
  for (let at = 0; at < values.length; at += pattern.length) {
    values.set(pattern.subarray(0, values.length - at), at);
    values[at] = at;
  }
  return {
    nbchan: 4,
    pnts: samples,
    trials: 1,
    srate: 100,
    xmin: 0,
    data: { shape: [4, samples], values },
    chanlocs: [
      { labels: "vörn", type: "EEG", X: 90, Y: 0, Z: 0 },
      { labels: "links", X: 0, Y: 90, Z: 0 },
      { labels: "oben", X: 0, Y: 0, Z: 90 },
      { labels: "Auge", type: "EOG" },
    ],
    event: [
      { type: 12, latency: 51, duration: 20 },
      { type: "boundary", latency: 100.5 },
      { type: "lost", latency: NaN },
    ],
    ...changes,
  };
}

async function open(bytes, ...companions) {
  const recording = await openRecording([{ name: "a.set", bytes }, ...companions]);
  onTestFinished(() => recording.close());
  return recording;
}

async function expectWindow(recording, values, start, count) {
  const expected = [0, 1, 2, 3].map((c) =>
    Float64Array.from({ length: count }, (_, i) => values[4 * (start + i) + c]),
  );
  expect(relativeError(await recording.read({ start, count }), expected)).toBe(0);
}

test.each([
  {},
  { bigEndian: true },
  { compress: {} },
  { compress: { level: 0 } },
  { compress: { strategy: constants.Z_FIXED }, bigEndian: true },
  { compress: { strategy: constants.Z_HUFFMAN_ONLY, memLevel: 1 } },
])("reads both layouts, stored as %j", async (options) => {
  const EEG = dataset(5000);
  for (const variables of [{ EEG }, EEG]) {
    const recording = await open(matFile(variables, options));
    expect(recording.info).toMatchObject({ rate: 100, samples: 5000, epoched: false });
    expect(recording.info.segments.map(({ start }) => start)).toEqual([0, 100]);
    expect(recording.info.channels[3].kind).toBe("eog");
    await expectWindow(recording, EEG.data.values, 0, 5000);
    expect(await recording.events()).toEqual([
      { onset: 0.5, duration: 0.2, label: "12" },
      { onset: 0.995, duration: 0, label: "boundary", kind: "structure" },
    ]);
    const { labels, positions } = await placeElectrodes(recording);
    expect(labels).toEqual(["vörn", "links", "oben"]);
    expect(relativeError(positions, [0, 90, 0, -90, 0, 0, 0, 0, 90])).toBeLessThan(1e-12);
  }
});

test("compressed samples are read by windows, in any order, and not held in memory", async () => {
  const EEG = dataset(1_600_000);
  const bytes = matFile({ EEG }, { compress: { level: 1 } });
  expect(bytes.length).toBeGreaterThan(8 << 20);
  const before = await memoryUsage();
  const recording = await open(bytes);
  for (const start of [1_590_000, 0, 65_000, 800_000, 799_000]) {
    await expectWindow(recording, EEG.data.values, start, 10_000);
  }
  expect((await memoryUsage()).used - before.used).toBeLessThan(EEG.data.values.byteLength / 10);
});

test("no damaged byte of compressed samples goes unnoticed", async () => {
  const bytes = matFile({ EEG: dataset(400) }, { compress: {} });
  for (let at = 400; at < bytes.length; at += 97) {
    const damaged = Buffer.from(bytes);
    damaged[at] ^= 0x10;
    await expect(open(damaged)).rejects.toMatchObject({ code: "damaged-file" });
  }
  await expect(open(bytes.subarray(0, 2000))).rejects.toMatchObject({ code: "damaged-file" });
});

test("trials become segments", async () => {
  const EEG = dataset(600, { trials: 3, pnts: 200, xmin: -0.5 });
  EEG.data.shape = [4, 200, 3];
  const { info } = await open(matFile(EEG));
  expect([info.epoched, info.segments.map(({ count }) => count)]).toEqual([true, [200, 200, 200]]);
});

test("the nose can point along another axis", async () => {
  const recording = await open(matFile(dataset(200, { chaninfo: { nosedir: "+Y" } })));
  const { positions } = await placeElectrodes(recording);
  expect(relativeError(positions, [90, 0, 0, 0, 90, 0, 0, 0, 90])).toBeLessThan(1e-12);
});

test("the .fdt is asked for by name, found if renamed, and must fit", async () => {
  const { values } = dataset(300).data;
  const set = matFile({ EEG: dataset(300, { data: "C:\\old\\first.fdt" }) });
  const fdt = (numbers) => ({ name: "a.fdt", bytes: new Float32Array(numbers).buffer });
  await expect(open(set)).rejects.toMatchObject({
    code: "missing-file",
    message: expect.stringContaining("needs first.fdt"),
  });
  await expectWindow(await open(set, fdt(values)), values, 7, 293);
  expect((await open(set, fdt(values.subarray(0, 1001)))).info.samples).toBe(250);
  for (const channels of [3, 5]) {
    await expect(open(set, fdt(channels * 300))).rejects.toThrow(/not saved together/);
  }
});

test.each([
  [{ data: "a.fdt", nbchan: 1e9 }, "limit-exceeded", "channels"],
  [{ srate: 0 }, "damaged-file", "srate"],
  [{ nbchan: 300 }, "damaged-file", "nbchan"],
  [{ data: null }, "damaged-file", "no real samples"],
])("refuses %j", async (changes, code, part) => {
  const message = expect.stringContaining(part);
  await expect(open(matFile(dataset(300, changes)))).rejects.toMatchObject({ code, message });
});

dataTest("other MATLAB files are told what to do", async () => {
  await expect(openRecording(dataPath("eeglab/test_raw_h5.set"))).rejects.toThrow(/7\.3.*'-v7'/);
  await expect(open(matFile({ x: 1 }))).rejects.toThrow(/no EEGLAB dataset/);
});
