// npm run bench -- accuracy [PART...] [--seed N] [--draws N] [--head FOLDER]
//   [--background FILE]... [--against OTHER/dist/src/index.js]
// Scores the default method on a head that is no sphere, in real EEG, and on a real ERP.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { openRecording } from "scalpfield";
import { dataPath } from "../support/data.mjs";
import * as work from "./accuracy/real-work.mjs";
import { geometricMean } from "./accuracy/score.mjs";
import { printTable } from "./accuracy/table.mjs";
import { capLabels, loadHead, randomOf } from "./accuracy/truth.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: "string", default: "11" },
    draws: { type: "string", default: "6" },
    head: { type: "string", default: dataPath("truth") },
    background: { type: "string", multiple: true },
    against: { type: "string" },
  },
});
const head = loadHead(values.head);
const physionet = (...names) => names.map((name) => dataPath(`physionet/${name}.edf`));
const EEGLAB = dataPath("eeglab/eeglab_data.set");
const backgrounds = values.background
  ? Object.fromEntries(values.background.map((file) => [file, [file]]))
  : {
      "S001, eyes open": physionet("S001R03", "S001R04", "S001R07"),
      "S001, eyes closed": physionet("S001R02_first60s"),
      "S003, eyes open": physionet("S003R01"),
      "S003, eyes closed": physionet("S003R02"),
      "EEGLAB sample": [EEGLAB],
    };
const scenes = [5, 30, 300].flatMap((patches) => [0.02, 0.08].map((level) => ({ patches, level })));

const median = (list) => list.toSorted((a, b) => a - b)[list.length >> 1];
const withWorst = (list) => `${geometricMean(list).toFixed(2)} (${Math.max(...list).toFixed(2)})`;

async function repeat(list, score, draws = Number(values.draws)) {
  const results = [];
  for (const item of list) for (let i = 0; i < draws; i++) results.push(await score(item));
  return results;
}

const parts = {
  async averages(random) {
    const rows = [];
    for (const [name, files] of Object.entries(backgrounds)) {
      const background = await work.loadBackground(files);
      const score = (trials) => work.scorePlanted(head, background, trials, random);
      for (const trials of [30, 150, 600]) {
        rows.push({ name, trials, scores: await repeat([trials], score) });
      }
    }
    const summary = (title, some) => {
      const of = (way, key) => some.flatMap(({ scores }) => scores.map((own) => own[way][key]));
      const ways = ["trials", "baseline", "head"].map(
        (way) => `${withWorst(of(way, "ratio"))}; ${median(of(way, "gain")).toFixed(2)}`,
      );
      const peer = [geometricMean(of("trials", "peerError")), median(of("trials", "peerGain"))];
      return [title, ...ways, peer.map((value) => value.toFixed(2)).join("; ")];
    };
    const by = (key, unit = "") =>
      [...new Set(rows.map((row) => row[key]))].map((value) =>
        summary(
          `${value}${unit}`,
          rows.filter((row) => row[key] === value),
        ),
      );
    printTable(
      ["Error (worst); gain", "auto", "auto, average alone", "head", "Usual spline's own"],
      [summary("All", rows), ...by("name"), ...by("trials", " trials")],
    );
  },

  async continuous(random) {
    const methods = { auto: {}, head: { operator: { method: "head" } } };
    if (values.against) {
      methods["other build"] = { api: await import(pathToFileURL(resolve(values.against))) };
    }
    const names = Object.keys(methods);
    const rows = [];
    for (const [count, labels] of Object.entries(capLabels)) {
      const score = (scene) => work.scoreContinuous(head, labels, scene, random, methods);
      const scores = await repeat(scenes, score);
      const cell = (name, where) => withWorst(scores.map((own) => own[name][where]));
      rows.push([count, ...names.flatMap((name) => [cell(name, "at"), cell(name, "between")])]);
    }
    printTable(["Electrodes", ...names.flatMap((name) => [name, `${name}, between`])], rows);
  },

  async artefacts(random) {
    const blink = work.blinkMap(await work.loadBackground(physionet("S003R01")));
    const columns = [];
    for (const labels of Object.values(capLabels)) {
      const score = (scene) => work.scoreArtefacts(head, labels, scene, random, blink);
      columns.push(await repeat(scenes, score, 2));
    }
    printTable(
      ["Error with it in the fit, over without", ...Object.keys(capLabels)],
      Object.keys(work.artefacts).map((name) => [
        name,
        ...columns.map((scores) => withWorst(scores.map((own) => own[name]))),
      ]),
    );
  },

  async pooled(random) {
    const row = (title, scores) => [
      title,
      ...["pooled", "own"].map((key) => withWorst(scores.flat().map((own) => own[key]))),
    ];
    const rows = [];
    for (const [count, labels] of Object.entries(capLabels)) {
      const score = (scene) => work.scorePooled(head, labels, scene, random);
      rows.push(row(`Continuous, ${count} electrodes`, await repeat(scenes, score, 1)));
    }
    const background = await work.loadBackground(Object.values(backgrounds)[0]);
    const score = (trials) => work.scorePooledAverages(head, background, trials, random);
    rows.push(row("Averages of 40 and 150 trials", await repeat([40, 150], score, 1)));
    printTable(["Twelve participants", "One pooled fit", "Each one's own"], rows);
  },

  async halves() {
    const recording = await openRecording(EEGLAB);
    const events = (await recording.events()).filter(({ label }) => label === "square");
    recording.close();
    const rows = [];
    for (const band of [
      [1, 30],
      [null, 40],
    ]) {
      const eeg = await work.loadBackground([EEGLAB], band);
      const splits = [(k) => k % 2 === 0, (k) => 2 * k < events.length];
      const ratios = await repeat(splits, (split) => work.scoreSplitHalves(eeg, events, split), 1);
      rows.push([`${band[0] ?? 0}-${band[1]} Hz`, ...ratios.map((ratio) => ratio.toFixed(3))]);
    }
    printTable(["Left-out electrode", "Odd and even trials", "Early and late trials"], rows);
  },
};

console.log("Error over that of the usual spline (m = 4, λ = 1e-5): geometric mean (worst case)");
for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) {
  if (!parts[name]) throw new Error(`"${name}" is not one of ${Object.keys(parts).join(", ")}.`);
  await parts[name](randomOf(Number(values.seed)));
}
