// Runs, events with fields, and the conditions that select by them.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { analyseErp, createRecording, joinRuns, loadEvents, openRecording } from "scalpfield";
import { expect, onTestFinished, test } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { relativeError } from "../support/numbers.mjs";
import { scalpfield, scratchFolder } from "../support/programs.mjs";
import { writeSimulatedEdf } from "../support/simulated-file.mjs";

const asRead = { operator: { quantity: "potential" } };

async function closed(making) {
  const recording = await making;
  onTestFinished(() => recording.close());
  return recording;
}

/** One channel that tells the time, plus `offset`. */
const clock = (events, offset = 0, rate = 10) =>
  closed(
    createRecording({
      labels: ["A"],
      rate,
      data: [Float64Array.from({ length: 20 * rate }, (_, i) => offset + i / rate)],
      events,
    }),
  );

const onsetsOf = async (recording, name, rest) =>
  (await analyseErp(recording, { ...asRead, ...rest, erp: { events: [name] } })).result
    .conditions[0].onsets;

const eventsAt = (label, ...onsets) => onsets.map((onset) => ({ onset, label }));
const task = [...eventsAt("cue", 2, 6, 10, 14), ...eventsAt("press", 2.5, 6.1, 15.5)];

test.each([
  ["cue[then press within 1]", [2, 6]],
  ["cue[then press within 0.2-1]", [2]],
  ["cue[not then press within 2]", [10]],
  ["press[after cue within 1-2]", [15.5]],
])("%s", async (name, onsets) => {
  expect(await onsetsOf(await clock(task), name)).toEqual(onsets);
});

test("a response's epoch takes its baseline before its stimulus", async () => {
  const erp = { events: ["press[after cue within 0.4-0.6]"], baselineEvent: "cue" };
  const { times, conditions } = (await analyseErp(await clock(task), { ...asRead, erp })).result;
  expect(conditions[0].data[0][times.indexOf(0)]).toBeCloseTo(2.5 - 1.9, 5);
});

test("runs follow each other, and no epoch crosses between them", async () => {
  const runs = [await clock(eventsAt("cue", 5, 19.8)), await clock(eventsAt("cue", 7), 100)];
  const joined = await closed(joinRuns(runs));
  const erp = { events: ["cue"], baseline: "none" };
  const {
    times,
    conditions: [cue],
  } = (await analyseErp(joined, { ...asRead, erp })).result;
  expect([cue.trials, cue.dropped.edge, cue.data[0][times.indexOf(0)]]).toEqual([2, 1, 56]);
  expect((await onsetsOf(joined, "cue[run=2]")).length).toBe(1);
  await expect(joinRuns([runs[0], await clock([], 0, 20)])).rejects.toThrow(/Hz/);
});

const TABLE =
  "onset\tduration\ttrial_type\tside\trt\n1\tn/a\tgo\tleft\t0.3\n2.5\t0\tgo\tright\tn/a\n4\t0\tgo\tleft\t0.6\n";

test.each([
  TABLE,
  TABLE.replace("onset", "Onset (s)").replace("trial_type", "Trial Type").replaceAll("n/a", "NaN"),
  `\ufeff${TABLE.replaceAll("\n", "\r\n")}`,
  TABLE.replaceAll("\t", ",").replaceAll("go", '"go"'),
  TABLE.replaceAll("\t", ";").replace("2.5", "2,5").trim(),
])("a table of events, spelling %#", async (text) => {
  const eventTable = await loadEvents(new File([text], "events.txt"));
  const recording = await closed(
    openRecording(new File(["A,B\n", "1,2\n".repeat(60)], "a.csv"), { rate: 10, eventTable }),
  );
  expect(await onsetsOf(recording, "go[side=left]")).toEqual([1, 4]);
  expect(await onsetsOf(recording, "go[side!=left]")).toEqual([2.5]);
  expect(await onsetsOf(recording, "go[side=left|right & rt>0.5]")).toEqual([4]);
  await expect(onsetsOf(recording, "go[hand=left]")).rejects.toThrow(/side/);
});

test.each([
  ["time,label\n1,a\n", /must name the columns/],
  ["onset,label\nsoon,a\n", /Line 2.*seconds/],
  ["onset,label\n1,a,b\n", /3 cells under 2/],
])("the table %j is refused", (text, message) =>
  expect(loadEvents(new File([text], "events.csv"))).rejects.toThrow(message),
);

test("a BIDS recording finds its events", async () => {
  const folder = scratchFolder();
  const path = join(folder, "sub-1_task-a_eeg.edf");
  await writeSimulatedEdf(path);
  writeFileSync(join(folder, "sub-1_task-a_events.tsv"), TABLE);
  expect(await onsetsOf(await closed(openRecording(path)), "go[side=left]")).toEqual([1, 4]);
});

dataTest("EEGLAB's squares part by position, and their mean is that of all", async () => {
  const recording = await closed(openRecording(dataPath("eeglab/eeglab_data.set")));
  const events = ["square[position=1]", "square[position=2]", "square"];
  const [one, two, all] = (await analyseErp(recording, { ...asRead, erp: { events } })).result
    .conditions;
  expect([one.trials, two.trials, all.trials]).toEqual([40, 40, 80]);
  const mean = one.data.map((row, i) => row.map((value, j) => (value + two.data[i][j]) / 2));
  expect(relativeError(mean, all.data)).toBeLessThan(1e-9);
});

dataTest("--runs pools the trials of three files", () => {
  const runs = ["03", "07", "11"].map((run) => dataPath(`physionet/S001R${run}.edf`));
  const { stdout, stderr } = scalpfield(
    "erp",
    ...runs,
    "--runs",
    "--events",
    "T1,T2",
    "--method",
    "spherical",
    "--json",
  );
  expect(
    JSON.parse(stdout).conditions.map(({ trials }) => trials),
    stderr,
  ).toEqual([23, 22]);
});
