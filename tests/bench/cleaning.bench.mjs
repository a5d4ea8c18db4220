// What `--clean eyes` does to planted blinks, and how its suggestions agree with ICLabel's.
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { findIca, openRecording } from "scalpfield";
import { dataFolder } from "../../scripts/lib/data-folder.mjs";
import { root } from "../../scripts/lib/run.mjs";
import { blinkOf, cleanPlanted, patternOf, readMinute } from "../support/planted-blinks.mjs";
import { figure } from "./support/compare.mjs";

const run = (name) => join(dataFolder, "physionet", `${name}.edf`);
const CLASSES = ["brain", "muscle", "eye", "heart", "mains", "channel", "other"];

const closed = await Promise.all(
  ["S001R02_first60s", "S003R02"].map((name) => readMinute(run(name))),
);
const open = await Promise.all(["S001R01", "S003R01"].map((name) => readMinute(run(name))));
const means = await Promise.all(open.map(blinkOf));
const patterns = means.map((blink, i) => patternOf(blink, open[i].labels));
for (const [name, blinks] of Object.entries({ "one pattern": patterns, "the whole mean": means })) {
  const cases = [];
  for (const recording of closed) {
    for (const blink of blinks)
      cases.push(await cleanPlanted(recording, blink, { seed: 2 + cases.length }));
  }
  console.log(`Planted blinks, ${name}: least to most of ${cases.length} cases`);
  for (const key of Object.keys(cases[0])) {
    const values = cases.map((each) => each[key]);
    console.log(`  ${key}: ${figure(Math.min(...values))} to ${figure(Math.max(...values))}`);
  }
}

const paths = [
  ...readdirSync(join(dataFolder, "physionet")).map((name) => join(dataFolder, "physionet", name)),
  join(dataFolder, "eeglab/eeglab_data.set"),
  join(dataFolder, "edf/neurocom_19ch.edf"),
];
const fits = [];
for (const path of paths) {
  const recording = await openRecording(path);
  fits.push({ path, ica: (await findIca(recording)).ica });
  recording.close();
}
const python = process.env.SCALPFIELD_PYTHON ?? join(root, ".venv/bin/python");
const chances = JSON.parse(
  execFileSync(python, [join(root, "tests/bench/peers/iclabel.py")], {
    input: JSON.stringify(fits),
  }),
);
const tally = {};
for (const [i, { ica }] of fits.entries()) {
  for (const [k, { kind = "none" }] of ica.components.entries()) {
    const most = Math.max(...chances[i][k]);
    const theirs = CLASSES[chances[i][k].indexOf(most)] + (most >= 0.8 ? " (0.8 or more)" : "");
    const ours = kind === "blink" || kind === "saccade" ? "eye" : kind;
    tally[theirs] ??= {};
    tally[theirs][ours] = (tally[theirs][ours] ?? 0) + 1;
  }
}
console.log(
  `Our suggestions (columns) by ICLabel's class (rows, model-labelled), ${fits.length} recordings`,
);
console.table(Object.fromEntries(Object.entries(tally).sort()));
