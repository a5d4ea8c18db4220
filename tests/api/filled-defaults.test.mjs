// A default that one analysis filled in is kept for it, and binds no other.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { analyses, chosenSettings } from "scalpfield";
import { expect, test } from "vitest";
import { cliPath, scratchFolder } from "../support/programs.mjs";

const fromMaps = { operator: { method: "auto" }, filled: { by: "apply", keys: ["method"] } };
const fromDipoles = {
  operator: { reference: "average", method: "spherical", order: 4, lambda: 1e-5 },
  filled: { by: "dipoles", keys: ["method", "order", "lambda"] },
};

test("each analysis takes its own defaults from settings that another saved", () => {
  for (const { name, resolve } of Object.values(analyses)) {
    expect(resolve(fromMaps), name).toEqual(resolve({}));
    expect(resolve(fromDipoles), name).toEqual(resolve({ operator: { reference: "average" } }));
  }
  expect(analyses.dipoles.resolve({ operator: fromMaps.operator }).operator.method).toBe("auto");
});

test("a default is set aside only while it is still the default", () => {
  expect(chosenSettings(fromDipoles).operator).toEqual({ reference: "average" });
  const older = { ...fromDipoles, operator: { ...fromDipoles.operator, order: 5 } };
  expect(chosenSettings(older)).toEqual({
    version: 1,
    input: {},
    signal: {},
    operator: older.operator,
  });
  expect(analyses.dipoles.resolve(older).operator.order).toBe(5);
});

test("a flag is a choice, even where it repeats what was filled in", () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "saved.json"), JSON.stringify(fromDipoles));
  const rows = Array.from({ length: 40 }, (_, t) => [
    t / 100,
    ...[1, 2, 3, 4, 5, 6, 7, 8, 9].map((k) => 20 * Math.sin(k * k * t)),
  ]);
  writeFileSync(join(cwd, "in.csv"), ["time,Fz,F3,F4,C3,C4,P3,P4,Pz,Cz", ...rows].join("\n"));
  const operatorWith = (...flags) => {
    const args = [
      cliPath,
      "apply",
      "in.csv",
      "--settings",
      "saved.json",
      "-o",
      "out.csv",
      ...flags,
    ];
    expect(spawnSync(process.execPath, args, { cwd }).status).toBe(0);
    return JSON.parse(readFileSync(join(cwd, "out.json"), "utf8")).settings.operator;
  };
  expect(operatorWith()).toEqual({ reference: "average", method: "auto" });
  expect(operatorWith("--method", "spherical")).toEqual({
    reference: "average",
    method: "spherical",
  });
});
