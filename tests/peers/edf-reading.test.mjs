import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { openRecording } from "scalpfield";
import { expect } from "vitest";
import { dataPath, dataTest, needData } from "../support/data.mjs";
import { askPeer, scratchFolder } from "../support/programs.mjs";

const REFUSED = {
  "edf/bids_short_header.edf": /header is shifted by 1 byte/,
  "edf/hypnogram_annotations_only.edf": /annotations only/,
};

const listFiles = () =>
  ["edf", "physionet"]
    .flatMap((folder) => readdirSync(dataPath(folder)).map((name) => `${folder}/${name}`))
    .filter((name) => /\.[eb]df$/.test(name) && !REFUSED[name]);

async function readAll(name) {
  const recording = await openRecording(dataPath(name));
  const { channels } = recording.info;
  const rates = [...new Set(channels.map(({ rate }) => rate))];
  const groups = rates.map((rate) => channels.filter((channel) => channel.rate === rate));
  const result = { name, rate: recording.info.rate, groups, events: await recording.events() };
  result.data = await Promise.all(
    groups.map((group) => recording.read({ labels: group.map(({ label }) => label) })),
  );
  recording.close();
  return result;
}

/** The largest difference at the instants where the channel has a sample of its own. */
function worstDifference(ours, theirs, ratio, convert) {
  let worst = 0;
  for (let i = 0; i < theirs.length; i++) {
    const at = Math.round(i * ratio);
    if (Math.abs(at - i * ratio) < 1e-6) {
      worst = Math.max(worst, Math.abs(ours[at] - convert(theirs[i])));
    }
  }
  return worst;
}

function compareGroup(ours, index, { labels, rate, file }) {
  const group = ours.groups[index];
  const values = new Float64Array(new Uint8Array(readFileSync(file)).buffer);
  const length = values.length / labels.length;
  expect(labels.length, ours.name).toBe(group.length);
  expect(group[0].rate, ours.name).toBeCloseTo(rate, 9);
  expect(ours.data[index][0].length / ours.rate, ours.name).toBeCloseTo(length / rate, 9);
  group.forEach(({ label, unit }, i) => {
    expect(label.replace(/ #\d$/, "")).toBe(labels[i].replace(/(?<=Ref)-\d$/, ""));
    const convert = (x) => (label === "Status" ? x & 0xffff : unit === "µV" ? x * 1e6 : x);
    const theirs = values.subarray(i * length, (i + 1) * length);
    const worst = worstDifference(ours.data[index][i], theirs, ours.rate / rate, convert);
    expect(worst, `${ours.name} ${label}`).toBeLessThan(1e-6);
  });
}

const showEvents = (events) =>
  events.map(([onset, duration, label]) => `${onset.toFixed(5)} ${duration.toFixed(5)} ${label}`);

dataTest("every EDF and BDF file has MNE's samples and events", async () => {
  // The count below includes files that are not pinned.
  needData("edf/neurocom_19ch.edf");
  const folder = scratchFolder();
  const files = [];
  for (const name of listFiles()) files.push(await readAll(name));
  expect(files.length).toBeGreaterThanOrEqual(23);
  const answers = askPeer(
    "edf_reading.py",
    files.map(({ name, groups }, i) => ({
      path: dataPath(name),
      groups: groups.map((group) => group.map(({ label }) => label)),
      out: join(folder, String(i)),
    })),
  );
  files.forEach((ours, i) => {
    answers[i].groups.forEach((group, index) => {
      compareGroup(ours, index, group);
    });
    // Nihon Kohden leaves out the separators, and MNE then takes onsets for texts.
    const expected = ours.name.includes("nihonkohden")
      ? [
          [0, 0, "Segment: REC START ALLE EEG"],
          [1.14, 0, "A1+A2 OFF"],
        ]
      : answers[i].events;
    const found = ours.events.map(({ onset, duration, label }) => [onset, duration, label]);
    expect(showEvents(found).sort(), ours.name).toEqual(showEvents(expected).sort());
  });
});

dataTest.each(Object.entries(REFUSED))("%s is refused for its true cause", async (name, cause) => {
  await expect(openRecording(dataPath(name))).rejects.toThrow(cause);
});
