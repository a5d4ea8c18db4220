import { closeSync, openSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { openRecording, placeElectrodes } from "scalpfield";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../support/programs.mjs";

const SAMPLES = 3000;
const stored = [0, 1, 2].map((c) =>
  Array.from({ length: SAMPLES }, (_, i) => (i * 7 + c * 900) % 2999),
);
const frames = stored[0].map((_, i) => stored.map((channel) => channel[i]));
const gains = [0.5, 1, 2000];

function header({ common = "", binary = "BinaryFormat=INT_16", channels, rest = "" } = {}) {
  return `Brain Vision Data Exchange Header File Version 1.0
[Common Infos]
${common}
DataFile=a.eeg
MarkerFile=a.vmrk
DataFormat=BINARY
NumberOfChannels=3
SamplingInterval=2000
[Binary Infos]
${binary}
[Channel Infos]
${channels ?? "Ch1=Fz,,0.5,µV\nCh2=Cz\nCh3=P\\1z,,2,mV"}
${rest}`;
}

const markers = (...list) =>
  `Brain Vision Data Exchange Marker File, Version 1.0\n[Marker Infos]\n${list.map((line, i) => `Mk${i + 1}=${line}\n`).join("")}`;
const binary = (Type, rows) => Buffer.from(Type.from(rows.flat()).buffer);

async function open(changes = {}) {
  const usual = { "a.vhdr": header(), "a.vmrk": markers(), "a.eeg": binary(Int16Array, frames) };
  const files = Object.entries({ ...usual, ...changes }).filter(([, content]) => content !== null);
  const recording = await openRecording(
    files.map(([name, content]) => ({ name, bytes: Buffer.from(content) })),
  );
  onTestFinished(() => recording.close());
  return recording;
}

const vectorised = "DataOrientation=VECTORIZED";
const ascii = (common, infos) => ({
  common: `DataFormat=ASCII\n${common}`,
  rest: `[ASCII Infos]\n${infos}`,
});

test.each([
  ["16-bit frames", {}, binary(Int16Array, frames)],
  [
    "32-bit channels",
    { common: vectorised, binary: "BinaryFormat=INT_32" },
    binary(Int32Array, stored),
  ],
  ["floats", { binary: "binaryformat = ieee_float_32" }, binary(Float32Array, frames)],
  [
    "big-endian integers between a preamble and a trailer",
    { binary: "BinaryFormat=UINT_16\nUseBigEndianOrder=YES\nDataOffset=3\nTrailerSize=6" },
    Buffer.concat([Buffer.alloc(3), binary(Uint16Array, frames).swap16(), Buffer.alloc(6)]),
  ],
  [
    "ASCII frames",
    ascii("", "SkipLines=1"),
    `Fz Cz Pz\r\n${frames.map((row) => row.join(" ")).join("\r\n")}`,
  ],
  [
    "ASCII channels with decimal commas",
    ascii(vectorised, "DecimalSymbol=,\nSkipColumns=1"),
    stored.map((row) => `name  ${row.map((x) => `${x},00`).join("\t")}\n`).join(""),
  ],
])("reads any window of %s", async (_, options, data) => {
  const recording = await open({ "a.vhdr": header(options), "a.eeg": data });
  expect(recording.info).toMatchObject({ rate: 500, samples: SAMPLES, warnings: [] });
  for (const [start, count] of [
    [2040, 960],
    [0, SAMPLES],
    [683, 1],
  ]) {
    const window = await recording.read({ labels: ["P,z", "Fz"], start, count });
    expect(window.map((row) => Array.from(row))).toEqual(
      [2, 0].map((c) => stored[c].slice(start, start + count).map((x) => x * gains[c])),
    );
  }
});

test.each(["latin1", "utf8", "utf16le"])(
  "keeps units that are no voltage, in %s",
  async (encoding) => {
    const text = header({ channels: "Ch1=Fz,,1,µV/cm²\nCh2=Cz,,1,µV\nCh3=Händ,,1,µS" });
    const bytes = Buffer.from((encoding === "latin1" ? "" : "\ufeff") + text, encoding);
    expect((await open({ "a.vhdr": bytes })).info.channels).toMatchObject([
      { kind: "eeg", unit: "µV/cm²" },
      { kind: "eeg", unit: "µV" },
      { kind: "other", unit: "µS", label: "Händ" },
    ]);
  },
);

test("a comment in a code page does not spoil units in UTF-8", async () => {
  const bytes = Buffer.concat([Buffer.from(header()), Buffer.from("[Comment]\nMüller", "latin1")]);
  expect((await open({ "a.vhdr": bytes })).info.channels[0].unit).toBe("µV");
});

test("a pause moves later samples and events, across midnight too", async () => {
  const recording = await open({
    "a.vmrk": markers(
      "New Segment,,1,1,0,20231231235959000000",
      "Stimulus,S  1,1501,50,0",
      "New Segment,,1001,1,0,20240101000009000000",
      "New Segment,,2001,1,0,00000000000000000000",
      "Comment,late,9000,1,0",
      "Comment,a\\1b,251,0,0",
    ),
  });
  expect(recording.info.segments).toEqual([
    { start: 0, count: 1000, onset: 0 },
    { start: 1000, count: 1000, onset: 10 },
    { start: 2000, count: 1000, onset: 12 },
  ]);
  const events = (await recording.events()).filter(({ label }) => label !== "New Segment/");
  expect(events).toEqual([
    { onset: 0.5, duration: 0, label: "Comment/a,b" },
    { onset: 11, duration: 0.1, label: "Stimulus/S  1" },
  ]);
  expect(recording.info.warnings.join()).toContain("left out: 1");
});

test("segmented data is epoched", async () => {
  const common = "SegmentationType=MARKERBASED\nSegmentDataPoints=600";
  const { info } = await open({ "a.vhdr": header({ common }) });
  expect([info.epoched, info.segments.length]).toEqual([true, 5]);
});

test("coordinates place channels whatever they are called", async () => {
  const channels = "Ch1=one\nCh2=two\nCh3=three";
  const rest = "[Coordinates]\nCh1=1,-90,0\nCh2=0,0,0\nCh3=1,90,90";
  const placement = await placeElectrodes(await open({ "a.vhdr": header({ channels, rest }) }));
  expect(placement.labels).toEqual(["one", "three"]);
  expect(Array.from(placement.positions)).toEqual(
    [-92, 0, 0, 0, 92, 0].map((x) => expect.closeTo(x)),
  );
});

test("finds companions that were renamed or differ in case, and asks for missing ones", async () => {
  const data = binary(Int16Array, frames);
  const without = { "a.vhdr": null, "a.vmrk": null, "a.eeg": null };
  const renamed = await open({
    ...without,
    "b.vhdr": header(),
    "B.VMRK": markers(),
    "b.eeg": data,
  });
  expect(renamed.info.warnings.join()).toContain("b.eeg is read instead");
  await expect(open({ ...without, "a.vhdr": header() })).rejects.toMatchObject({
    code: "missing-file",
    message: expect.stringContaining("a.eeg and a.vmrk"),
  });
});

test("a file cut short opens if its frames are whole, and is refused if not", async () => {
  const cut = binary(Int16Array, frames).subarray(0, 601);
  const { info } = await open({ "a.eeg": cut });
  expect([info.samples, info.warnings.length]).toEqual([100, 1]);
  const opening = open({ "a.eeg": cut, "a.vhdr": header({ common: vectorised }) });
  await expect(opening).rejects.toMatchObject({ code: "damaged-file" });
});

test.each([
  [{ common: "NumberOfChannels=2000000000" }, "limit-exceeded", "1024"],
  [{ common: "NumberOfChannels=4" }, "damaged-file", "Ch4 is missing"],
  [{ common: "SamplingInterval=0" }, "damaged-file", "SamplingInterval"],
  [{ common: "DataType=FREQUENCYDOMAIN" }, "unsupported-file", "FREQUENCYDOMAIN"],
  [{ binary: "BinaryFormat=INT_24" }, "unsupported-file", "INT_24"],
  [{ channels: "Ch1=Fz,,0,5,µV" }, "damaged-file", "decimal point"],
])("refuses %j", async (options, code, part) => {
  const message = expect.stringContaining(part);
  await expect(open({ "a.vhdr": header(options) })).rejects.toMatchObject({ code, message });
});

test("reads past 4 GB", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "a.vhdr"), header());
  writeFileSync(join(folder, "a.vmrk"), markers());
  const sparse = openSync(join(folder, "a.eeg"), "w");
  writeSync(sparse, binary(Int16Array, [[2, 3, 4]]), 0, 6, 6 * 800e6);
  closeSync(sparse);
  const recording = await openRecording(join(folder, "a.vhdr"));
  const last = await recording.read({ start: 800e6 });
  recording.close();
  expect(last.map((row) => Array.from(row))).toEqual([[1], [3], [8000]]);
});
