// npm run bench -- accuracy-spheres [--seed N] [--samples N] [--electrodes 19,32] [--crowded]
//   [--plot FILE.svg] [--save FILE.json] [SAVED.json...]
// Scores every estimator against the exact Laplacian of simulated EEG. Given saved results, it
// reports on those instead, so a run can be split by cap over several processes.
import { readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { listCrowdedScenes, listScenes, noiseKinds } from "./accuracy/cases.mjs";
import { plotRatios } from "./accuracy/plot.mjs";
import { estimators, geometricMean, ratiosOf, scoreScenes } from "./accuracy/score.mjs";
import { printTable } from "./accuracy/table.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: "string", default: "1" },
    samples: { type: "string", default: "500" },
    electrodes: { type: "string" },
    crowded: { type: "boolean" },
    save: { type: "string" },
    plot: { type: "string" },
  },
});
const scenes = (values.crowded ? listCrowdedScenes : listScenes)({
  seed: Number(values.seed),
  electrodes: values.electrodes?.split(",").map(Number),
});
const results =
  positionals.length > 0
    ? positionals.flatMap((file) => JSON.parse(readFileSync(file, "utf8")))
    : await scoreScenes(scenes, { samples: Number(values.samples) });
if (values.save) writeFileSync(values.save, JSON.stringify(results));
const kinds = Object.keys(noiseKinds);

const summarise = (name, where) =>
  kinds.map((kind) => {
    const ratios = ratiosOf(results, name, { ...where, kind });
    return `${geometricMean(ratios).toFixed(2)} (${Math.max(...ratios).toFixed(2)})`;
  });

console.log(
  `Error over that of m = 4, λ = 1e-5 in ${results.length} cases: geometric mean (worst)`,
);
printTable(
  ["Estimator", ...kinds],
  Object.keys(estimators).map((name) => [name, ...summarise(name, {})]),
);

const factors = ["electrodes", "depth", "sources", "level", "misplacement", "head"];
printTable(
  ["auto, by", ...kinds, "usual spline's error"],
  factors.flatMap((factor) =>
    [...new Set(results.map((result) => result[factor]))].map((value) => {
      const errors = results.filter((result) => result[factor] === value).map(({ peer }) => peer);
      const ratios = summarise("auto", { [factor]: value });
      return [`${factor} ${value}`, ...ratios, geometricMean(errors).toFixed(2)];
    }),
  ),
);

const over = results.filter(({ ratios }) => ratios.auto > 1.1).length;
console.log(`\nauto is above 1.1 in ${over} of ${results.length} cases`);
const worst = results.toSorted((a, b) => b.ratios.auto - a.ratios.auto).slice(0, 5);
printTable(
  ["auto's worst cases", ...factors, "noise"],
  worst.map((result) => [
    result.ratios.auto.toFixed(2),
    ...factors.map((f) => result[f]),
    result.kind,
  ]),
);

if (values.plot) writeFileSync(values.plot, plotRatios(results));
