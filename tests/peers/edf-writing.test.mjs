import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { analyse, exportAnalysis, exportRecording } from "scalpfield";
import { expect, test } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { generatedRecording } from "../support/generated-recordings.mjs";
import { relativeError } from "../support/numbers.mjs";
import { askPeer, scratchFolder } from "../support/programs.mjs";
import {
  CAP,
  closedLater,
  collect,
  edfFile,
  edfSignals,
  opened,
} from "../support/recording-files.mjs";

/** Gives the main file's path, and what the export returned. */
async function saved(chunks, folder = scratchFolder()) {
  const { files, returned } = await collect(chunks);
  for (const { name, bytes } of files) writeFileSync(join(folder, name), bytes);
  return { path: join(folder, files[0].name), returned };
}

async function expectAllToOpen(recordings) {
  const folder = scratchFolder();
  const cases = [];
  for (const [name, recording] of recordings) {
    const [first] = await recording.read({ labels: [recording.info.channels[0].label] });
    for (const format of ["edf", "bdf"]) {
      const options = { format, name, keepIdentity: format === "edf" };
      cases.push({ first, ...(await saved(exportRecording(recording, options), folder)) });
    }
  }
  const paths = cases.map(({ path }) => path);
  askPeer("edf_writing.py", paths).forEach((found, i) => {
    const { first, path } = cases[i];
    expect(found.refusal, path).toBeUndefined();
    const values = Array.from(first, (value, k) => (Number.isNaN(value) ? found.first[k] : value));
    expect(relativeError(found.first.slice(0, first.length), values), path).toBeLessThan(1e-3);
  });
}

test("pyEDFlib opens generated recordings, with and without their identity", async () => {
  const recordings = [];
  for (let seed = 0; seed < 100; seed++) {
    recordings.push([`seed-${seed}`, closedLater(await generatedRecording(seed))]);
  }
  await expectAllToOpen(recordings);
});

dataTest("pyEDFlib opens what we write of public recordings", async () => {
  const names = [
    "edf/biosemi64_2048Hz.bdf",
    "edf/nihonkohden_edfplusD.edf",
    "edf/neurocom_19ch.edf",
    "edf/sleepedf_bipolar_psg.edf",
    "edf/uneven_rates.edf",
    "brainvision/bv_segexport_bin.vhdr",
    "brainvision/test.vhdr",
    "eeglab/eeglab_data_epochs_ica.set",
    "csv/muse_muselsl_n170.csv",
  ];
  const recordings = [];
  for (const name of names) recordings.push([name.replace("/", "-"), await opened(dataPath(name))]);
  await expectAllToOpen(recordings);
});

test("pyEDFlib finds the patient and the filters of an analysis", async () => {
  const source = await opened(
    edfFile({ signals: edfSignals(CAP, 1000), patient: "P01 M 1980 Test" }),
  );
  const settings = { signal: { band: [1, 40] }, operator: { preset: "mne" } };
  const analysis = closedLater(await analyse(source, settings));
  const { path } = await saved(exportAnalysis(analysis, { format: "edf", keepIdentity: true }));
  expect(askPeer("edf_writing.py", [path])).toMatchObject([
    { patient: ["P01", "Test"], prefiltering: "HP:1Hz LP:40Hz" },
  ]);
});

test("gaps are closed, and MNE finds each event on its sample, unless EDF+D is chosen", async () => {
  const onsets = [0, 1, 10, 11, 12, 40, 41, 42];
  const annotations = onsets.map((onset) => [onset + 0.5, 0, "go"]);
  const source = await opened(edfFile({ signals: edfSignals(CAP, 2000), onsets, annotations }));
  const closed = await saved(exportRecording(source, { format: "edf" }));
  const kept = await saved(exportRecording(source, { format: "edf", discontinuous: true }));
  expect(closed.returned.join()).toContain("2 gaps are closed");
  expect(kept.returned.join()).toContain("pyEDFlib refuses");
  expect(askPeer("edf_writing.py", [closed.path, kept.path])).toMatchObject([
    { annotations: expect.arrayContaining(["EDGE boundary: gap 8 s", "BAD boundary"]) },
    { refusal: expect.stringContaining("discontinuous") },
  ]);
  const [{ events }] = askPeer("exports.py", [closed.path]);
  const times = (label) =>
    events.filter((event) => event.label === label).map(({ onset }) => onset);
  expect(times("go")).toEqual(onsets.map((_, record) => record + 0.5));
  expect(times("BAD boundary")).toEqual([2, 5]);
  for (const { path } of [closed, kept]) {
    expect((await opened(path)).info.segments).toEqual(source.info.segments);
  }
});
