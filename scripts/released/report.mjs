// The report of what is released: types.d.ts and names.json.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { root, StepFailed } from "../lib/run.mjs";
import { compareNames } from "./compare-names.mjs";
import { compareTypes } from "./compare-types.mjs";
import { rollUpDeclarations } from "./declarations.mjs";

export const REPORT = join(root, "tests", "package", "samples", "released");

/** The declaration file of each entry, by a name that can be a namespace. @param {string} folder */
function typedEntries(folder) {
  const { exports } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return Object.fromEntries(
    Object.entries(exports)
      .filter(([, { types }]) => types)
      .map(([entry, { types }]) => [
        entry === "." ? "scalpfield" : basename(entry).replace(/\W/g, "_"),
        join(folder, types),
      ]),
  );
}

/**
 * @param {string} folder
 * @returns {import("./compare-names.mjs").Names}
 */
function probe(folder) {
  if (!["dist", "site"].every((name) => existsSync(join(folder, name)))) {
    throw new StepFailed(`${folder} lacks dist/ or site/. Run "npm run build" first.`);
  }
  const script = fileURLToPath(new URL("probe.mjs", import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [script, folder], { encoding: "utf8" }));
}

/** Describes the built package in `folder`. @param {string} folder */
export function writeReport(folder, report = REPORT) {
  const lists = Object.entries(probe(folder)).map(([name, items]) => {
    const lines = items.map((item) => `    ${JSON.stringify(item)}`);
    return `  "${name}": [\n${lines.join(",\n")}\n  ]`;
  });
  const types = rollUpDeclarations(folder, typedEntries(folder));
  mkdirSync(report, { recursive: true });
  writeFileSync(join(report, "names.json"), `{\n${lists.join(",\n")}\n}\n`);
  writeFileSync(join(report, "types.d.ts"), types);
}

/** What the built package in `folder` has lost or narrowed since the report. @param {string} folder */
export function findLosses(folder, report = REPORT) {
  const released = JSON.parse(readFileSync(join(report, "names.json"), "utf8"));
  const names = compareNames(released, probe(folder));
  const types = compareTypes(join(report, "types.d.ts"), typedEntries(folder));
  return [...new Set([...names, ...types])];
}
