import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scalpfield, scratchFolder } from "../support/programs.mjs";
import {
  capOf,
  correlation,
  pairError,
  potentialsOf,
  RATE,
  temporalPair,
} from "../support/sources.mjs";

const dipoles = temporalPair(5);

async function simulatedFile() {
  const cap = await capOf("biosemi128");
  const data = await potentialsOf(cap, { dipoles, noise: 0.005 });
  const rows = Array.from(data[0], (_, i) => [i / RATE, ...data.map((row) => row[i])]);
  const file = join(scratchFolder(), "simulated.csv");
  writeFileSync(file, [["time", ...cap.labels], ...rows].join("\n"));
  return file;
}

function run(command, file, ...flags) {
  const { status, stdout, stderr } = scalpfield(command, file, "--unit", "uV", "--json", ...flags);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

const tableIn = (path) =>
  readFileSync(path, "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));

test("dipoles are given from the sphere's centre", async () => {
  const file = await simulatedFile();
  const found = run("dipoles", file, "--count", "2", "--at", "0.024", "--head", "four-shell");
  expect(pairError(found.dipoles, dipoles)).toBeLessThan(3);
  expect(found.explained).toBeGreaterThan(0.99);
  const moved = run("dipoles", file, "--window", "0:0.1", "--sphere", "0,0,1,92");
  expect(moved.head.origin).toEqual([0, 0, 1]);
});

test("beamform prints peaks and writes courses and the index", async () => {
  const file = await simulatedFile();
  expect(pairError(run("beamform", file, "--head", "four-shell").peaks, dipoles)).toBeLessThan(10);
  const [courses, maps] = [`${file}.courses.csv`, `${file}.index.csv`];
  const flags = ["--electrodes", "left", "--spacing", "10", "--courses", courses, "--maps", maps];
  const { index } = run("beamform", file, "--full", ...flags);
  const course = tableIn(courses)
    .slice(1)
    .map((row) => Number(row[1]));
  expect(Math.abs(correlation(course, dipoles[0].course))).toBeGreaterThan(0.95);
  expect(tableIn(maps)).toHaveLength(index.length + 1);
});

test("components are printed beside the potential's", async () => {
  const { components, potential, labels } = run(
    "components",
    await simulatedFile(),
    "--count",
    "3",
  );
  expect(components.map(({ map }) => map.length)).toEqual([128, 128, 128]);
  expect(labels).toContain(components[0].peak);
  expect(potential.explained).toBeGreaterThan(0.999);
});

test("a failure names its flag, writes nothing and spares the input", async () => {
  const file = await simulatedFile();
  const output = `${file}.out.csv`;
  const late = scalpfield("dipoles", file, "--unit", "uV", "--at", "9", "--courses", output);
  expect([late.status, existsSync(output)]).toEqual([1, false]);
  expect(late.stderr).toMatch(/no data at 9 s.*--at/);
  expect(scalpfield("dipoles", file, "--unit", "uV", "--count", "5").stderr).toMatch(
    /1 to 4.*--count/,
  );
  expect(scalpfield("components", file, "--maps", file).stderr).toContain("it is an input");
});
