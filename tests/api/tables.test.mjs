import { readdirSync, readFileSync } from "node:fs";
import { createRecording, exportRecording, openRecording, previewTable } from "scalpfield";
import { expect, test } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { noise, relativeError } from "../support/numbers.mjs";

const file = (text, name = "table.csv") => ({ name, bytes: new TextEncoder().encode(text) });
const range = (from, count) => Array.from({ length: count }, (_, i) => from + i);

// `cells` are the columns (or rows) of the channels, and `skip` the lines above them.
const TABLES = {
  "brainflow_raw_5rows.csv": {
    asks: "columns",
    answer: { columns: ["2-17"], rate: 250 },
    skip: 0,
    cells: range(1, 16),
    rate: 250,
  },
  "eeglab_pnas_erp.adt": {
    asks: "rate",
    answer: { rate: 312.5 },
    inRows: true,
    cells: range(0, 28),
    rate: 312.5,
  },
  "egi_netstation_256ch.txt": { inRows: true, cells: range(1, 256), rate: 250 },
  "emotiv_uci_eye_state.csv": {
    asks: "rate",
    answer: { rate: 128 },
    cells: range(0, 14),
    rate: 128,
    first: "AF3",
    events: 14,
  },
  "muse_mindmonitor.csv": { cells: range(21, 4), rate: 0.98, first: "RAW_TP9" },
  "muse_muselsl_n170.csv": { cells: range(1, 4), rate: 256, first: "TP9", events: 6 },
  "neurosity_notion2_eegexpy.csv": { cells: range(1, 8), rate: 250, first: "CP5", events: 9 },
  "neurosity_samples.csv": { skip: 0, cells: range(1, 8), rate: 250 },
  "openbci_gui_old.txt": { skip: 6, cells: range(1, 8), rate: 250 },
  "openbci_gui_v6.txt": { skip: 5, cells: range(1, 8), rate: 250, first: "EXG Channel 0" },
  "unicorn_recorder.csv": { cells: range(0, 8), rate: 250, first: "Fz" },
};

function seriesInFile(path, { inRows, skip = inRows ? 0 : 1 }) {
  const lines = readFileSync(path, "utf8").trim().split(/\r?\n/).slice(skip);
  const rows = lines.map((line) => line.trim().split(line.includes(",") ? "," : /\s+/));
  return (i) => (inRows ? rows[i] : rows.map((row) => row[i])).map(Number);
}

dataTest("every public table is listed here, or is electrode positions", async () => {
  const others = readdirSync(dataPath("csv")).filter((name) => !TABLES[name]);
  expect(others).toEqual(["eeglab_pnas_chan14.locs"]);
  await expect(openRecording(dataPath(`csv/${others[0]}`))).rejects.toThrow(/electrode positions/);
});

dataTest.each(Object.entries(TABLES))("%s gives the numbers in it", async (name, expected) => {
  const path = dataPath(`csv/${name}`);
  expect((await previewTable(path)).question?.setting).toBe(expected.asks);
  if (expected.asks) {
    const question = { code: "needs-answer", setting: expected.asks };
    await expect(openRecording(path)).rejects.toMatchObject(question);
  }
  const recording = await openRecording(path, expected.answer);
  const { channels, rate, segments } = recording.info;
  expect(rate).toBeCloseTo(expected.rate, 2);
  expect(segments).toHaveLength(1);
  expect(channels[0].label).toBe(expected.first ?? "Channel 1");
  expect(channels.map(({ kind }) => kind)).toEqual(expected.cells.map(() => "eeg"));

  const series = seriesInFile(path, expected);
  const withoutRails = (i) => series(i).map((x) => (x === -375000.044703 ? NaN : x));
  const data = await recording.read();
  expect(data.map((values) => [...values])).toEqual(expected.cells.map(withoutRails));

  const codes = expected.events ? series(expected.events) : [];
  const starts = (code, i) => code !== codes[i - 1] && (code !== 0 || name.includes("eye_state"));
  const events = codes.flatMap((code, i) => (starts(code, i) ? [[i, String(code)]] : []));
  const found = (await recording.events()).map(({ onset, label }) => [
    Math.round(onset * rate),
    label,
  ]);
  expect(found).toEqual(events);
  recording.close();
});

async function exportedCsv(recording) {
  const parts = [];
  for await (const { bytes } of exportRecording(recording, { format: "csv", name: "out" })) {
    parts.push(bytes);
  }
  recording.close();
  return new Blob(parts);
}

test("our own CSV reads back, with odd labels and missing values", async () => {
  const labels = ["=Fp1", "-C3", 'C4, "left"', "@Oz;2", "Cz θ"];
  const data = labels.map((_, i) => noise(700, i).map((x) => 50 * x));
  for (const values of data) values.fill(NaN, 0, 3).fill(NaN, 300, 320);
  data[4][699] = NaN;
  const back = await openRecording(
    await exportedCsv(await createRecording({ labels, rate: 1017.25, data })),
  );
  expect(back.info.channels.map(({ label }) => label)).toEqual(labels);
  expect(back.info).toMatchObject({ rate: 1017.25, samples: 700 });
  const marked = (rows) => rows.map((row) => row.map((x) => (Number.isNaN(x) ? 1 : x)));
  expect(relativeError(marked(await back.read()), marked(data))).toBeLessThan(1e-8);
  back.close();
});

test("our own CSV keeps its gaps and its time before zero", async () => {
  const rows = range(0, 90).map((i) => `${(i - 8 + (i >= 40 ? 256 : 0)) / 256},${i}\n`);
  const back = await openRecording(
    await exportedCsv(await openRecording(file(`time,Cz\n${rows.join("")}`))),
  );
  expect(back.info.segments).toEqual([
    { start: 0, count: 40, onset: -8 / 256 },
    { start: 40, count: 50, onset: 288 / 256 },
  ]);
  back.close();
});

test("a preview shows what was inferred, and the question that is left", async () => {
  const table = file("Run 1\nnr;C3 (mV);C4 (mV);marker\n1;0,5;2,25;0\n2;1,5;3;7\n3;1;2;0\n");
  const preview = await previewTable(table);
  expect(preview).toMatchObject({
    hasHeader: true,
    orientation: "columns",
    delimiter: ";",
    decimal: "comma",
    unit: "mV",
    question: { code: "needs-answer", setting: "rate" },
    columns: [{ role: "ignored" }, { label: "C3" }, { label: "C4" }, { role: "events" }],
  });
  expect(preview.rows[1]).toEqual(["1", "0,5", "2,25", "0"]);
  expect(structuredClone(preview)).toEqual(preview);

  const answered = await previewTable(table, { rate: 128, columns: [3], labels: ["Oz"] });
  expect(answered.question).toBeUndefined();
  expect(answered).toMatchObject({ rate: 128, shape: preview.shape });
  expect(answered.columns.map(({ label }) => label)).toEqual([
    undefined,
    undefined,
    "Oz",
    undefined,
  ]);
});

test("the shape follows a table's columns, not its values or its length", async () => {
  const shape = async (text) => (await previewTable(file(text))).shape;
  expect(await shape("C3,C4\n1,2\n")).toBe(await shape("C3,C4\n7.5,9\n4,4\n"));
  expect(await shape("C3,C4\n1,2\n")).not.toBe(await shape("C3,Cz\n1,2\n"));
});

dataTest("a preview offers the Cyton's electrodes, and skips other formats", async () => {
  const preview = await previewTable(dataPath("csv/openbci_gui_v6.txt"));
  expect(preview.suggested.labels).toEqual(["Fp1", "Fp2", "C3", "C4", "P7", "P8", "O1", "O2"]);
  expect(await previewTable(dataPath("physionet/S001R01.edf"))).toBeUndefined();
});
