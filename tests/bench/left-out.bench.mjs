// npm run bench -- left-out [FILE...]
// How well each method predicts an electrode of a real recording from the others.
import { basename, join } from "node:path";
import { filterRecording, measureMoments, openRecording, placeElectrodes } from "scalpfield";
import { dataFolder as folder } from "../../scripts/lib/data-folder.mjs";
import { leftOutError } from "./accuracy/left-out.mjs";
import { estimators, peerDefault } from "./accuracy/score.mjs";
import { printTable } from "./accuracy/table.mjs";

const samples = ["physionet/S001R04.edf", "physionet/S003R02.edf", "eeglab/eeglab_data.set"];
const given = process.argv.slice(2);
const files = given.length > 0 ? given : samples.map((name) => join(folder, name));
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
  const raw = await openRecording(file);
  const filtered = await filterRecording(raw, { band: [1, 40] });
  rows.push(
    [basename(file), "none", ...(await compare(raw))],
    [basename(file), "1-40 Hz", ...(await compare(filtered))],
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
