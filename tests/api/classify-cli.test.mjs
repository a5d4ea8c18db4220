import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { scalpfield, scratchFolder } from "../support/programs.mjs";

const runs = (...numbers) => numbers.map((number) => dataPath(`physionet/S001R${number}.edf`));
const trials = ["--events", "T1,T2", "--window", "0.5:3.5"];
const quick = ["--bands", "8:30", "--electrodes", "C3,C4", "--permutations", "9"];

dataTest("classify pools runs, and its sidecar gives the result again", () => {
  const folder = scratchFolder();
  const files = runs("04", "08", "12");
  const first = scalpfield(
    "classify",
    ...files,
    ...trials,
    ...quick,
    "--json",
    "-o",
    join(folder, "out.csv"),
  );
  const found = JSON.parse(first.stdout);
  expect(found.chance).toBe(0.5);
  expect(found.classes).toMatchObject([
    { name: "T1", trials: 23 },
    { name: "T2", trials: 22 },
  ]);
  expect(found.results.map(({ signal }) => signal)).toEqual([
    "potential",
    "laplacian",
    "field",
    "both",
  ]);
  expect(readdirSync(folder).sort()).toEqual([
    "out-confusion.csv",
    "out-electrodes.csv",
    "out-trials.csv",
    "out.csv",
    "out.json",
  ]);
  const [, row] = readFileSync(join(folder, "out.csv"), "utf8").split(/\r?\n/);
  expect(Number(row.split(",")[1])).toBeCloseTo(found.results[0].accuracy, 6);

  const again = scalpfield("classify", ...files, "--settings", join(folder, "out.json"), "--json");
  expect(JSON.parse(again.stdout)).toEqual(found);
});

dataTest("classify compares participants, and goes on past one that fails", () => {
  const files = runs("03", "04", "01");
  const { status, stdout, stderr } = scalpfield(
    "classify",
    ...files,
    ...trials,
    ...quick,
    "--json",
    "--participants",
  );
  const { participants, results, classifications } = JSON.parse(stdout);
  expect([status, participants]).toEqual([1, 2]);
  expect(results[1].accuracies).toEqual(
    classifications.slice(0, 2).map((one) => one.results[1].accuracy),
  );
  expect(stderr).toMatch(/S001R01.edf: failed: .*"T1".*"T0".*--events/);
});
