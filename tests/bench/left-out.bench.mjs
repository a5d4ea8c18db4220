// npm run bench -- left-out
// How well each method predicts an electrode of a real recording from the others.
import { join } from "node:path";
import { filterRecording, measureMoments, openRecording, placeElectrodes } from "scalpfield";
import { leftOutError } from "./accuracy/left-out.mjs";
import { estimators, peerDefault } from "./accuracy/score.mjs";
import { printTable } from "./accuracy/table.mjs";

const folder = process.env.SCALPFIELD_DATA ?? "../shared/data";
const files = [
  "physionet/S001R01.edf",
  "physionet/S001R02_first60s.edf",
  "physionet/S001R03.edf",
  "physionet/S001R04.edf",
  "physionet/S003R01.edf",
  "physionet/S003R02.edf",
  "eeglab/eeglab_data.set",
];
const methods = [peerDefault, estimators["spherical m = 4, GCV"], estimators.auto];

async function compare(recording) {
  const { labels } = await placeElectrodes(recording);
  const moments = await measureMoments(recording, { labels });
  const errors = methods.map(() => []);
  for (const label of labels) {
    for (const [k, method] of methods.entries()) {
      errors[k].push(await leftOutError(recording, {}, moments, label, method));
    }
  }
  const [usual, gcv, auto] = errors.map((list) => Math.hypot(...list) / Math.sqrt(list.length));
  const wins = errors[2].filter((error, i) => error < errors[0][i]).length;
  const figures = [usual, gcv / usual, auto / usual].map((figure) => figure.toFixed(2));
  return [...figures, `${wins} of ${labels.length}`];
}

const rows = [];
for (const file of files) {
  const raw = await openRecording(join(folder, file));
  const filtered = await filterRecording(raw, { band: [1, 40] });
  rows.push(
    [file, "none", ...(await compare(raw))],
    [file, "1-40 Hz", ...(await compare(filtered))],
  );
  filtered.close();
  raw.close();
}
printTable(
  [
    "Recording",
    "Filter",
    "Usual spline, µV",
    "GCV / usual",
    "auto / usual",
    "Electrodes auto wins",
  ],
  rows,
);
