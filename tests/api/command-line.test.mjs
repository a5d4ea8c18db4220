import { spawn } from "node:child_process";
import { once } from "node:events";
import { linkSync, mkdirSync, readdirSync, readFileSync, watch, writeFileSync } from "node:fs";
import { join } from "node:path";
import { analyse, openRecording } from "scalpfield";
import { beforeEach, expect, test } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { parseCsv } from "../support/exports.mjs";
import { noise, relativeError } from "../support/numbers.mjs";
import { cliPath, scalpfield, scratchFolder } from "../support/programs.mjs";

const labels = "Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2 ECG".split(" ");
let folder;
const at = (name) => join(folder, name);
const json = (name) => JSON.parse(readFileSync(at(name), "utf8"));
const files = () => readdirSync(folder).sort();

function writeTable(name, { samples = 300, seed = 0, time = true } = {}) {
  const data = labels.map((_, i) => noise(samples, seed + i));
  const row = (k) => [...(time ? [k / 100] : []), ...data.map((x) => (40 * x[k]).toFixed(3))];
  const header = [...(time ? ["time"] : []), ...labels];
  writeFileSync(
    at(name),
    [header, ...Array.from({ length: samples }, (_, k) => row(k))].join("\n"),
  );
}

function succeed(...args) {
  const { status, stdout, stderr } = scalpfield(...args);
  expect(status, stderr).toBe(0);
  return stdout;
}

function fail(...args) {
  const { status, stdout, stderr } = scalpfield(...args);
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr).not.toMatch(/^\s+at /m);
  return stderr;
}

beforeEach(() => {
  folder = scratchFolder();
  writeTable("in.csv");
});

dataTest("info and apply describe and transform a real file", async () => {
  const file = dataPath("physionet/S001R04.edf");
  const info = JSON.parse(succeed("info", file, "--json"));
  expect(info).toMatchObject({ rate: 160, samples: 20000, warnings: [] });
  expect(info.channels[0]).toEqual({ label: "Fc5.", kind: "eeg", unit: "µV", rate: 160 });
  expect(info.events[1]).toEqual({ onset: 4.2, duration: 4.1, label: "T2" });

  succeed("apply", file, "-o", at("out.csv"), "--band", "1:40");
  const { header, columns } = parseCsv(readFileSync(at("out.csv")));
  const recording = await openRecording(file);
  const analysis = await analyse(recording, { signal: { band: [1, 40] } });
  expect(header).toEqual(["time", ...info.channels.map(({ label }) => label)]);
  expect(columns[0][19999]).toBe(124.99375);
  expect(relativeError(columns.slice(1), await analysis.result.read())).toBeLessThan(1e-7);
  expect(json("out.json")).toMatchObject({
    ...analysis.report,
    unit: "µV/cm²",
    events: info.events,
  });
  analysis.close();
  recording.close();
});

test("a sidecar's settings rerun the analysis, and flags overrule them", () => {
  const flags = "--band 2: --notch 25 --resample 50 --bad Cz --order 3 --df 9".split(" ");
  succeed("apply", at("in.csv"), "-o", at("a.csv"), ...flags);
  succeed("apply", at("in.csv"), "-o", at("b.csv"), "--settings", at("a.json"));
  expect(readFileSync(at("b.csv"), "utf8")).toBe(readFileSync(at("a.csv"), "utf8"));
  expect(json("a.json")).toMatchObject({
    excluded: ["ECG"],
    interpolated: ["Cz"],
    df: expect.closeTo(9, 5),
  });
  succeed("apply", at("in.csv"), "-o", at("c.csv"), "--settings", at("a.json"), "--lambda", "1e-3");
  expect(json("c.json").lambda).toBe(1e-3);
  succeed(
    "apply",
    at("in.csv"),
    "-o",
    at("d.csv"),
    "--settings",
    at("a.json"),
    "--quantity",
    "potential",
  );
  expect(json("d.json").unit).toBe("µV");
});

test("a saved fit gives one operator for every recording", () => {
  writeTable("other.csv", { seed: 50 });
  succeed("operator", at("in.csv"), "-o", at("a.csv"), "--save-fit", at("fit.json"));
  succeed("operator", at("other.csv"), "-o", at("b.csv"), "--fit", at("fit.json"));
  expect(readFileSync(at("b.csv"), "utf8")).toBe(readFileSync(at("a.csv"), "utf8"));
});

test("operator writes a row per output, and each row sums to zero", () => {
  succeed("operator", "--montage", "biosemi32", "-o", at("op.csv"));
  const { header, rows } = parseCsv(readFileSync(at("op.csv")));
  expect(header.slice(0, 2)).toEqual(["label", "Fp1"]);
  expect(rows).toHaveLength(32);
  rows.forEach(([, ...weights], i) => {
    expect(weights[i]).toBeGreaterThan(0);
    expect(weights.reduce((sum, weight) => sum + weight)).toBeCloseTo(0, 9);
  });
});

test("a question names its flag, and the flag answers it", () => {
  writeTable("untimed.csv", { time: false });
  expect(fail("info", at("untimed.csv"))).toContain("--rate");
  expect(JSON.parse(succeed("info", at("untimed.csv"), "--rate", "64", "--json")).rate).toBe(64);
});

test.each([
  [["--band", "1:90"], /below 50 Hz.*--band/],
  [["--band", "1-40"], /two parts/],
  [["--lambda", "much"], /not a number/],
  [["--method", "magic"], /must be one of/],
  [["--bad", "Qz"], /Qz/],
  [["--montage", "nowhere.sfp"], /nowhere.sfp/],
])("%j fails with its cause, and leaves an existing output alone", (flags, message) => {
  writeFileSync(at("out.csv"), "earlier");
  expect(fail("apply", at("in.csv"), "-o", at("out.csv"), ...flags)).toMatch(message);
  expect(readFileSync(at("out.csv"), "utf8")).toBe("earlier");
  expect(files()).toEqual(["in.csv", "out.csv"]);
});

test("no output replaces an input, under any name, or a companion", () => {
  linkSync(at("in.csv"), at("alias.csv"));
  expect(fail("apply", at("in.csv"), "-o", at("alias.csv"))).toContain("it is an input");
  succeed("apply", at("in.csv"), "-o", at("raw.vhdr"), "--quantity", "potential");
  writeFileSync(at("copy.vhdr"), readFileSync(at("raw.vhdr")));
  const before = { names: files(), data: readFileSync(at("raw.eeg")) };
  expect(fail("apply", at("copy.vhdr"), "-o", at("raw.vhdr"))).toContain("it is an input");
  expect({ names: files(), data: readFileSync(at("raw.eeg")) }).toEqual(before);
});

test("a sidecar replaces no other JSON file, and stops a second transform", () => {
  writeFileSync(at("out.json"), '{"TaskName": "rest"}');
  succeed("apply", at("in.csv"), "-o", at("out.csv"));
  expect(json("out.json")).toEqual({ TaskName: "rest" });
  expect(json("out.csv.json").output).toBe("out.csv");
  expect(fail("apply", at("out.csv"), "-o", at("again.csv"))).toContain("transformed already");
});

test("many files go on past a bad one, and each is reported", () => {
  writeFileSync(at("empty.edf"), "");
  writeTable("last.csv");
  mkdirSync(at("out"));
  const inputs = ["in.csv", "empty.edf", "last.csv"].map(at);
  const { status, stdout } = scalpfield(
    "apply",
    ...inputs,
    "-o",
    at("out"),
    "--format",
    "bdf",
    "--json",
  );
  expect(status).toBe(1);
  expect(JSON.parse(stdout).map(({ error }) => error?.message)).toEqual([
    undefined,
    expect.stringContaining("empty"),
    undefined,
  ]);
  expect(readdirSync(at("out")).sort()).toEqual(["in.bdf", "in.json", "last.bdf", "last.json"]);
});

test("Ctrl-C during an export leaves no partial file", async () => {
  writeTable("long.csv", { samples: 20_000 });
  const args = [
    "apply",
    at("long.csv"),
    "-o",
    at("out.csv"),
    "--resample",
    "10000",
    "--lambda",
    "1e-5",
  ];
  const watcher = watch(folder);
  const child = spawn(process.execPath, [cliPath, ...args]);
  const exit = once(child, "exit");
  await Promise.race([once(watcher, "change"), exit]);
  watcher.close();
  child.kill("SIGINT");
  expect((await exit)[0]).toBe(130);
  expect(files()).toEqual(["in.csv", "long.csv"]);
});
