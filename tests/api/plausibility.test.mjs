// Binary files whose header cannot be taken at its word.
import { expect, test } from "vitest";
import { noise, relativeError } from "../support/numbers.mjs";
import {
  brainVisionFiles,
  CAP,
  edfFile,
  edfSignals,
  eeglabFile,
  opened,
  waves,
} from "../support/recording-files.mjs";

const withHidden = (samples) => [...waves(CAP, samples), new Float64Array(samples)];

// With 950 samples, the size fits 19 channels as well as 20.
test.each([1000, 950])("a V-Amp's hidden channel is left out, in %i samples", async (samples) => {
  const data = withHidden(samples);
  const recording = await opened(brainVisionFiles({ data, kind: "V-Amp Data" }));
  expect(recording.info.samples).toBe(samples);
  expect(relativeError(await recording.read(), data.slice(0, -1))).toBeLessThan(1e-6);
});

test("a V-Amp header without the hidden channel is read as it is", async () => {
  const data = waves(CAP, 1000);
  const recording = await opened(brainVisionFiles({ data, kind: "V-Amp Data" }));
  expect(relativeError(await recording.read(), data)).toBeLessThan(1e-6);
});

test.each([
  [20, withHidden(1000), ""],
  [20, withHidden(950), ""],
  [20, Array.from({ length: 20 }, (_, c) => noise(1000, c * c)), ""],
  [16, waves(CAP.slice(3), 1000), ""],
  [18, waves(CAP.slice(1), 950), "DataPoints=950"],
])(
  "a data file that fits %i channels, not the 19 listed, is refused",
  async (count, data, common) => {
    await expect(opened(brainVisionFiles({ data, common }))).rejects.toMatchObject({
      code: "damaged-file",
      message: expect.stringContaining(`fits exactly ${count} channels`),
    });
  },
);

test("a file that is cut short at a size that another count fits still opens", async () => {
  const data = waves(CAP, 1000);
  const [header, markers, samples] = brainVisionFiles({ data });
  const recording = await opened([
    header,
    markers,
    { ...samples, bytes: samples.bytes.subarray(0, 4 * 20 * 18 * 40) },
  ]);
  expect(recording.info.warnings.join()).toContain("ends inside a frame");
  expect(
    relativeError(
      await recording.read(),
      data.map((row) => row.subarray(0, 757)),
    ),
  ).toBeLessThan(1e-6);
});

test("an EDF file whose records hold a signal more than its header is refused", async () => {
  const signals = edfSignals([...CAP, "Oz"], 2500);
  const [fewer, more] = [edfFile({ signals: signals.slice(0, -1) }), edfFile({ signals })];
  const bytes = Buffer.concat([fewer.bytes.subarray(0, 256 * 20), more.bytes.subarray(256 * 21)]);
  await expect(opened({ name: "a.edf", bytes })).rejects.toThrow("10 records of 20 signals");
  // Half a record short, its size is that of 19 signals.
  const cut = await opened({ name: "a.edf", bytes: more.bytes.subarray(0, -10 * 500) });
  expect(cut.info.samples).toBe(2250);
});

const inEveryFormat = (labels, data) => [
  brainVisionFiles({ labels, data }),
  eeglabFile({ labels, data }),
  edfFile({
    signals: data.map((values, i) => {
      const step = 10 ** Math.ceil(Math.log10(Math.max(...values.map(Math.abs)) / 30000));
      return { label: labels[i], values, step };
    }),
  }),
];

test("a channel that counts up is not EEG", async () => {
  const counter = Float64Array.from({ length: 500 }, (_, i) => i % 128);
  for (const files of inEveryFormat([...CAP, "Ch20"], [...waves(CAP, 500), counter])) {
    const { info } = await opened(files);
    expect(info.channels.filter(({ kind }) => kind !== "eeg")).toMatchObject([{ label: "Ch20" }]);
    expect(info.warnings.join()).toContain("count up");
  }
});

test.each([
  [1000, "nV", "far too much"],
  [1e-3, "mV", "far too little"],
])(
  "amplitudes %d times EEG's are told, and the unit %s mends them",
  async (factor, unit, words) => {
    const data = waves(CAP, 500);
    for (const files of inEveryFormat(
      CAP,
      data.map((row) => row.map((x) => x * factor)),
    )) {
      expect((await opened(files)).info.warnings.join()).toContain(words);
      const mended = await opened(files, { unit });
      expect(mended.info.warnings.join()).not.toContain("far too");
      expect(relativeError(await mended.read(), data)).toBeLessThan(1e-3);
    }
  },
);

test("large offsets are plausible, and a plausible file keeps its own unit", async () => {
  const data = waves(CAP, 500).map((row, c) => row.map((x) => x + 20000 * (c - 9)));
  const recording = await opened(brainVisionFiles({ data }), { unit: "mV" });
  expect(recording.info.warnings).toEqual([]);
  expect(relativeError(await recording.read(), data)).toBeLessThan(1e-6);
});

test("BrainVision tells what it had to assume: a code page, and a time zero", async () => {
  const saved = (encoding, more, change = (text) => text) => {
    const [header, markers, samples] = brainVisionFiles({ data: waves(CAP, 500), ...more });
    const again = ({ name, bytes }) => ({
      name,
      bytes: Buffer.from(change(String(bytes)), encoding),
    });
    return [again(header), again(markers), samples];
  };
  const warningsOf = async (files) => (await opened(files)).info.warnings.join();
  expect(await warningsOf(saved("latin1"))).toBe("");
  expect(await warningsOf(saved("utf8", {}, (text) => text.replaceAll(" ", "\u00A0")))).toBe("");
  const markers = ["Comment,Müller,5,1,0"];
  expect(await warningsOf(saved("latin1", { markers }))).toContain("A marker's text");
  expect(await warningsOf(saved("latin1", { labels: CAP.with(0, "Händ") }))).toContain(
    "header's text",
  );
  const common = "SegmentationType=MARKERBASED\nSegmentDataPoints=250";
  expect(await warningsOf(saved("utf8", { common }))).toContain("No marker gives Time 0");
});
