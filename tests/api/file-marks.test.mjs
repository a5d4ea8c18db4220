// What a file says of its data: bad marks, borders and trials.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  analyse,
  analyseErp,
  classifyTrials,
  createRecording,
  exportRecording,
  filterRecording,
  placeElectrodes,
  previewRecording,
  transformRecording,
} from "scalpfield";
import { expect, test } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { scalpfield, scratchFolder } from "../support/programs.mjs";
import {
  brainVisionFiles,
  CAP,
  closedLater,
  collect,
  edfFile,
  edfSignals,
  eeglabFile,
  matRow,
  opened,
  waves,
} from "../support/recording-files.mjs";

const operator = { quantity: "potential" };
const erpOf = async (recording, erp, more) =>
  (await analyseErp(recording, { operator, erp, ...more })).potential;
const trialsOf = async (...given) =>
  Object.fromEntries((await erpOf(...given)).conditions.map(({ name, trials }) => [name, trials]));
const missing = (row) => Array.from(row.keys()).filter((i) => Number.isNaN(row[i]));

const stimuli = [501, 1251, 2001].map((at) => `Stimulus,S  1,${at},1,0`);
const vision = (markers, more) =>
  brainVisionFiles({ data: waves(CAP, 2500), markers: [...stimuli, ...markers], ...more });
const annotated = (...more) =>
  edfFile({
    signals: edfSignals(CAP, 2500),
    annotations: [...[2, 5, 8].map((at) => [at, 0, "S1"]), ...more],
  });
const S1 = { events: ["S1"] };

test.each([
  ["Bad Interval", () => vision(["Bad Interval,Bad Min-Max,1290,130,0"])],
  ["a comment", () => vision(["Comment,BAD_move,1290,130,0"])],
  ["one channel's interval", () => vision(["Bad Interval,,1290,130,3"])],
  ...["BAD_move", "bad_move", "Bad move", "BadSegment", "BAD"].map((label) => [
    label,
    () => annotated([5.2, 0.5, label]),
  ]),
  ["an instant", () => annotated([5.2, 0, "BAD_blink"])],
])("an epoch under a bad mark is dropped, unless that is overruled: %s", async (_, files) => {
  const recording = await opened(files());
  const analysis = await analyseErp(recording, { erp: S1 });
  expect(analysis.potential.conditions).toMatchObject([{ trials: 2, dropped: { missing: 1 } }]);
  expect(analysis.report.warnings.join()).toContain("marks 1 stretch as bad");
  expect(await trialsOf(recording, S1, { signal: { fileSpans: "ignore" } })).toEqual({ S1: 3 });
});

test.each([
  ["badge", 0.5],
  ["bad", 0],
  ["Stimulus/bad", 0.5],
])("%s is a stimulus", async (label, duration) => {
  expect(await trialsOf(await opened(annotated([5.2, duration, label])), S1)).toEqual({ S1: 3 });
});

test("a bad interval takes exactly its samples, of its channel or of all", async () => {
  const recording = await opened(vision(["Bad Interval,,11,3,0", "Bad Interval,,13,4,2"]));
  const [first, second] = await closedLater(await filterRecording(recording, {})).read();
  expect([missing(first), missing(second)]).toEqual([
    [10, 11, 12],
    [10, 11, 12, 13, 14, 15],
  ]);
  expect(missing((await recording.read())[0])).toEqual([]);
});

test("the filler that we write in EDF for missing values is not averaged", async () => {
  const data = waves(CAP, 2500).map((row) => row.fill(Number.NaN, 1300, 1400));
  const events = [2, 5, 8].map((onset) => ({ onset, label: "S1" }));
  const source = closedLater(await createRecording({ labels: CAP, rate: 250, data, events }));
  const back = await opened((await collect(exportRecording(source, { format: "edf" }))).files);
  expect(await trialsOf(back, S1)).toEqual({ S1: 2 });
  const [row] = await closedLater(await filterRecording(back, {})).read();
  expect(missing(row)).toEqual(missing(data[0]));
});

const status = `name\ttype\tstatus\n${CAP.map((label) => `${label}\tEEG\t${label === "C3" ? "Bad" : "good"}`).join("\n")}`;
const list = { name: "sub-1_channels.tsv", bytes: Buffer.from(status) };
const chanlocs = CAP.map((labels) => ({ labels, status: labels === "C3" ? "bad" : "good" }));

test.each([
  ["BIDS beside BrainVision", () => [...vision([], { stem: "sub-1_eeg" }), list]],
  ["BIDS beside EDF", () => [{ ...annotated(), name: "sub-1_eeg.edf" }, list]],
  ["a whole Bad Interval", () => vision(["Bad Interval,,1,2500,9"])],
  ["a whole annotation", () => annotated([0, 10, "BAD@@C3"])],
  [
    "EEGLAB",
    () => eeglabFile({ data: waves(CAP, 2500), chanlocs, event: [{ type: "S1", latency: 500 }] }),
  ],
])("a bad channel is left out and estimated, unless that is overruled: %s", async (_, files) => {
  const recording = await opened(files());
  expect(recording.info.channels.filter(({ bad }) => bad)).toMatchObject([{ label: "C3" }]);
  const spline = { method: "spherical", lambda: 1e-5 };
  const run = async (input) => closedLater(await analyse(recording, { input, operator: spline }));
  const [marked, named] = [await run({}), await run({ fileBad: "ignore", bad: ["C3"] })];
  expect(marked.report.interpolated).toEqual(["C3"]);
  expect(marked.report.warnings).toContain("The file marks as bad: C3.");
  expect(await marked.result.read()).toEqual(await named.result.read());
  expect((await placeElectrodes(recording, { fileBad: "ignore" })).bad).toEqual([]);
  const { report } = await analyseErp(recording, { erp: S1, operator: spline });
  expect(report.interpolated).toEqual(["C3"]);
});

test("trials that EEGLAB marks for rejection are dropped", async () => {
  const reject = { rejmanual: matRow([0, 1, 0, 0]), rejthresh: matRow([0, 1, 0, 1]) };
  const file = eeglabFile({ data: waves(CAP, 400), trials: 4, xmin: -0.1, reject });
  expect(await trialsOf(await opened(file))).toEqual({ all: 2 });
});

const SEGMENTED = "SegmentationType=MARKERBASED\nSegmentDataPoints=250";
const peaks = (trials) =>
  CAP.map(() => Float64Array.from({ length: 250 * trials }, (_, i) => Number(i % 250 === 125)));
const latency = ({ times, conditions: [{ data }] }) => times[data[0].indexOf(Math.max(...data[0]))];

test.each([`${SEGMENTED}\nAveraged=YES`, ""])(
  "an average counts from Time 0: %j",
  async (common) => {
    const markers = ["New Segment,,1,1,0", "Time 0,,51,1,0"];
    const recording = await opened(brainVisionFiles({ data: peaks(1), markers, common }));
    expect(latency(await erpOf(recording))).toBeCloseTo(0.3, 9);
    expect(await trialsOf(recording)).toEqual({ average: 1 });
    expect(recording.info.segments[0].onset).toBe(-0.2);
  },
);

test.each([0, 50])("trials are named by their stimulus, %i samples in", async (zero) => {
  const markers = [0, 1, 2, 3, 4, 5].flatMap((trial) => [
    `Time 0,,${250 * trial + zero + 1},1,0`,
    `New Segment,,${250 * trial + 1},1,0`,
    `Stimulus,S${1 + (trial % 2)},${250 * trial + zero + 1},1,0`,
  ]);
  const recording = await opened(brainVisionFiles({ data: peaks(6), markers, common: SEGMENTED }));
  expect(await trialsOf(recording)).toEqual({ "Stimulus/S1": 3, "Stimulus/S2": 3 });
  expect(latency(await erpOf(recording))).toBeCloseTo(0.5 - zero / 250, 9);
});

test("a continuous export with Time 0 at its start stays continuous", async () => {
  expect((await opened(vision(["Time 0,,1,1,0"]))).info.epoched).toBe(false);
});

dataTest("Analyzer's segmented export has three conditions of four trials", async () => {
  expect(await trialsOf(await opened(dataPath("brainvision/bv_segexport_bin.vhdr")))).toEqual({
    "Stimulus/s10": 4,
    "Stimulus/s11": 4,
    "Stimulus/s12": 4,
  });
});

dataTest("the filters that a file states are read", async () => {
  const filtersOf = async (name) => (await opened(dataPath(name))).info.channels[0].filters;
  expect(await filtersOf("edf/biosemi64_2048Hz.bdf")).toEqual({ lowPass: 417 });
  expect(await filtersOf("edf/sleepedf_bipolar_psg.edf")).toEqual({ highPass: 0.5, lowPass: 100 });
  expect(await filtersOf("brainvision/test_old_layout_latin1_software_filter.vhdr")).toEqual({
    highPass: expect.closeTo(1 / (2 * Math.PI * 0.9), 9),
    lowPass: 50,
    notches: [50],
  });
});

test.each([
  ["correction", () => vision(["DC Correction,,1301,1,0"])],
  ["pause", () => vision(["New Segment,,1301,1,0"])],
  ["cut", () => annotated([5.2, 0, "BAD boundary"], [5.2, 0, "EDGE boundary"])],
  ["cut", () => annotated([5.2, 0, "boundary"])],
])("a %s ends a segment, and no epoch crosses it", async (cause, files) => {
  const recording = await opened(files());
  expect(recording.info).toMatchObject({
    segments: [{ count: 1300 }, { count: 1200 }],
    breaks: [cause],
  });
  expect((await erpOf(recording, S1)).conditions).toMatchObject([
    { trials: 2, dropped: { edge: 1 } },
  ]);
});

/** Saving resumes at 10 s, with every channel 500 µV higher. */
function paused(seconds, annotations) {
  const signals = edfSignals(CAP, 250 * seconds);
  for (const { values } of signals)
    values.set(
      values.subarray(2500).map((x) => x + 500),
      2500,
    );
  const values = new Float64Array(250 * seconds).fill(0x100000);
  for (const at of [0, 2500]) values.fill(0x110000, at, at + 10);
  for (const at of [1000, 2450, 4000]) values.fill(0x100001, at, at + 5);
  return edfFile({ signals: [...signals, { label: "Status", values }], bdf: true, annotations });
}

test("BioSemi's pause ends a segment", async () => {
  const recording = await opened(paused(20));
  expect(recording.info).toMatchObject({
    segments: [{ count: 2500 }, { count: 2500 }],
    breaks: ["pause"],
  });
  expect((await erpOf(recording, { events: ["1"] })).conditions).toMatchObject([
    { onsets: [4, 16], dropped: { edge: 1 } },
  ]);
  const filtered = closedLater(await filterRecording(recording, { band: [1, 40] }));
  const [row] = await filtered.read({ start: 2400, count: 200 });
  expect(Math.max(...row.map(Math.abs))).toBeLessThan(60);
});

test("marks mean the same in a table and among arrays", async () => {
  const events = [2, 5, 8].map((onset) => ({ onset, label: "S1" }));
  events.push({ onset: 2.4, label: "BAD_blink" }, { onset: 5.2, label: "boundary" });
  const data = waves(CAP, 2500);
  const arrays = closedLater(await createRecording({ labels: CAP, rate: 250, data, events }));
  const rows = Array.from(data[0], (_, i) => [
    i / 250,
    ...data.map((row) => row[i].toFixed(2)),
    events.find(({ onset }) => Math.round(onset * 250) === i)?.label,
  ]);
  const table = await opened(Buffer.from([["time", ...CAP, "event"], ...rows].join("\n")));
  for (const recording of [arrays, table]) {
    expect((await erpOf(recording, S1)).conditions).toMatchObject([
      { onsets: [8], dropped: { edge: 1, missing: 1 } },
    ]);
  }
});

test("a channel that a later run marks bad is left out of a classification", async () => {
  const markers = Array.from({ length: 20 }, (_, i) => `Stimulus,S${i % 2},${100 * i + 50},1,0`);
  const run = (samples, more) =>
    opened(
      brainVisionFiles({
        data: waves(CAP, samples).map((row) => row.slice(-2500)),
        markers: [...markers, ...more],
      }),
    );
  const runs = [await run(2500, []), await run(3000, ["Bad Interval,,1,2500,9"])];
  const settings = {
    events: ["S0", "S1"],
    window: [0, 0.2],
    signals: ["potential"],
    permutations: 0,
  };
  const { warnings } = await classifyTrials(runs, { classify: settings });
  expect(warnings).toContain("A later run marks as bad: C3.");
});

test("a long file opens without its events, and every analysis waits for them", async () => {
  const file = paused(600, [[15.9, 1, "BAD_late"]]);
  const recording = await opened(file);
  const preview = closedLater(await filterRecording(closedLater(previewRecording(recording)), {}));
  expect([recording.info.segments.length, preview.info.segments.length]).toEqual([1, 1]);
  const weights = { weights: [1], inputs: ["Cz"], outputs: ["Cz"], unit: "µV" };
  const early = closedLater(await transformRecording(recording, weights));
  expect((await erpOf(recording, { events: ["1"] })).conditions).toMatchObject([
    { onsets: [4], dropped: { edge: 1, missing: 1 } },
  ]);
  await early.events();
  expect([recording.info.breaks, early.info.breaks]).toEqual([["pause"], ["pause"]]);
});

test("the command line shows a file's marks, and overrules them", () => {
  const folder = scratchFolder();
  const files = vision([
    "Bad Interval,Min-Max,1291,130,0",
    "Bad Interval,,1,2500,9",
    "DC Correction,,2400,1,0",
  ]);
  for (const { name, bytes } of files) writeFileSync(join(folder, name), bytes);
  const path = join(folder, "a.vhdr");
  const { stdout } = scalpfield("info", path);
  expect(stdout).toMatch(/C3 .*marked bad/);
  expect(stdout).toContain("Bad stretches: 5.16 to 5.68 s (Bad Interval/Min-Max)");
  expect(stdout).toContain("Stretches end at: correction (1)");
  const run = (...flags) => {
    const erp = JSON.parse(scalpfield("erp", path, "--events", "S1", "--json", ...flags).stdout);
    return [erp.conditions[0].trials, erp.interpolated];
  };
  expect(run()).toEqual([2, ["C3"]]);
  expect(run("--file-spans", "ignore", "--file-bad", "ignore")).toEqual([3, []]);
});
