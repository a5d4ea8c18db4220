// Each analysis gives the same numbers from the API, a settings file, the equivalent command and a
// sidecar.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as api from "scalpfield";
import { expect, onTestFinished, test } from "vitest";
import { flagText } from "../../dist/src/settings/forms.js";
import { settingsIn } from "../../dist/src/settings/index.js";
import { cliPath, scratchFolder } from "../support/programs.mjs";

const { analyses } = api;
const FILE = "run.bdf";

const simulation = {
  cap: "biosemi32",
  rate: 100,
  seconds: 24,
  events: { labels: ["a", "b"] },
  noise: 1,
  background: 2,
  dipoles: [
    {
      position: [30, 10, 55],
      moment: [0, 10, 30],
      course: { kind: "erp", waves: [{ latency: 0.2, width: 0.05 }] },
      gains: [1, 0.2],
    },
  ],
};

/** As the app saves them: every view's parts together, and no method named. */
const everyView = {
  input: { bad: ["T7"] },
  signal: { band: [1, null] },
  erp: { events: ["a", "b"], window: [-0.1, 0.4], baseline: [null, 0] },
  spectra: { events: ["a", "b"], window: [0, 0.5], taper: "hamming", bands: { µ: [8, 30] } },
  scores: {
    during: [0.1, 0.3],
    places: { right: ["C4", "FC2"] },
    lateral: ["a", "b"],
    resamples: 20,
  },
  timeFrequency: { events: ["a", "b"], window: [-0.2, 0.4], frequencies: [10, 20], decimate: 8 },
  connectivity: { events: ["a", "b"], window: [0, 0.5], bands: { µ: [8, 30] }, measure: "plv" },
  head: { model: "homogeneous" },
  sources: {
    ...{ condition: "a - b", span: [0.1, 0.3], at: 0.2, components: 3, rotation: "varimax" },
    ...{ spacing: 15, direction: [-1, 0, 1], peaks: 2, weighting: "none" },
  },
  classify: { events: ["a", "b"], window: [0, 0.4], lambdas: [1], folds: 3, permutations: 9 },
};

async function recordingIn(folder) {
  const simulated = await api.simulateRecording(simulation);
  const chunks = [];
  for await (const { bytes } of api.exportRecording(simulated, { format: "bdf" }))
    chunks.push(bytes);
  simulated.close();
  writeFileSync(join(folder, FILE), Buffer.concat(chunks));
  const recording = await api.openRecording(join(folder, FILE));
  onTestFinished(() => recording.close());
  return recording;
}

function shell(cwd, command, expected = 0) {
  const script = `scalpfield() { "$NODE" "$CLI" "$@"; }; ${command}`;
  const env = { ...process.env, NODE: process.execPath, CLI: cliPath };
  const outcome = spawnSync("sh", ["-c", script], { cwd, env, encoding: "utf8", maxBuffer: 1e9 });
  expect(outcome.status, outcome.stderr).toBe(expected);
  return outcome;
}

const viaJson = (value) => JSON.parse(JSON.stringify(value));
const textOf = async (bytes) => new TextDecoder().decode(await bytes);

async function mainTable(name, result) {
  const [first] = Object.keys(analyses[name].tables);
  if (first) return textOf(api.exportResult(name, result, first));
  if (name !== "apply") return undefined;
  const chunks = [];
  for await (const { bytes } of api.exportRecording(result.result, { format: "csv" })) {
    chunks.push(bytes);
  }
  return textOf(Buffer.concat(chunks));
}

test.each(Object.keys(analyses))("%s gives the same numbers every way", async (name) => {
  const folder = scratchFolder();
  const read = (file) => readFileSync(join(folder, file), "utf8");
  const analysis = analyses[name];
  const result = await analysis.run(await recordingIn(folder), everyView);
  onTestFinished(() => result.close?.());
  const [json, table] = [viaJson(analysis.json(result)), await mainTable(name, result)];
  expect(analysis.name).toBe(name);
  expect(result.settings).toMatchObject(analysis.resolve(everyView));
  expect(analysis.resolve(result.settings)).toEqual(result.settings);

  const expectSame = (command) => {
    const { file, output, ...printed } = JSON.parse(shell(folder, `${command} --json`).stdout);
    expect(printed).toEqual(json);
    if (!table) return;
    expect(read("result.csv") === table, command).toBe(true);
    expect(JSON.parse(read("result.json")).settings).toEqual(viaJson(result.settings));
  };
  const output = table ? " -o result.csv" : "";
  for (const saved of [everyView, result.settings]) {
    writeFileSync(join(folder, "saved.json"), JSON.stringify(saved));
    expectSame(`scalpfield ${name} ${FILE} --settings saved.json${output}`);
  }
  const line = api.commandLine(result.settings, { command: name, files: [FILE] });
  // Only a decomposition is too large for flags.
  expect(line.settingsFile !== undefined).toBe(name === "ica");
  if (line.settingsFile)
    writeFileSync(join(folder, line.settingsFile), JSON.stringify(result.settings));
  expectSame(line.command);
});

test("resolving names the fixed spline, and keeps only what the analysis reads", () => {
  const spline = (order) => ({ method: "spherical", order, lambda: 1e-5 });
  expect(analyses.dipoles.resolve(everyView).operator).toEqual(spline(4));
  expect(analyses.beamform.resolve(everyView).operator).toEqual(spline(3));
  expect(analyses.classify.resolve(everyView).operator).toEqual({ method: "spherical" });
  expect(analyses.dipoles.resolve({ operator: { method: "auto" } }).operator.method).toBe("auto");
  expect(analyses.dipoles.resolve(everyView).sources).toEqual({
    ...{ condition: "a - b", at: 0.2, dipoles: 1, weighting: "none" },
  });
  expect(Object.keys(analyses.erp.resolve(everyView))).toEqual([
    ...["version", "input", "signal", "operator", "erp"],
  ]);
});

test("a saved fit survives the equivalent command, whose settings name its method", async () => {
  const folder = scratchFolder();
  const recording = await recordingIn(folder);
  const { fit } = (await analyses.erp.run(recording, everyView)).operator;
  const settings = { ...everyView, erp: { events: ["b"] }, operator: { fit } };
  const result = await analyses.erp.run(recording, settings);
  const line = api.commandLine(result.settings, { command: "erp", files: [FILE] });
  writeFileSync(join(folder, line.settingsFile), JSON.stringify(result.settings));
  shell(folder, line.command);
  expect(readFileSync(join(folder, "result.csv"), "utf8")).toBe(await mainTable("erp", result));
});

test("every table has its flag, and outputs that collide are refused before any work", async () => {
  const folder = scratchFolder();
  const result = await analyses.components.run(await recordingIn(folder), {});
  const command = `scalpfield components ${FILE} -o a.json --courses b.csv --maps`;
  expect(shell(folder, `${command} ./b.csv`, 1).stderr).toMatch(/cannot share .*b\.csv/);
  expect(readdirSync(folder)).toEqual([FILE]);
  shell(folder, `${command} b.txt`);
  for (const [part, file] of Object.entries({ json: "a.json", courses: "b.csv", maps: "b.txt" })) {
    const expected = await textOf(api.exportResult("components", result, part));
    expect(readFileSync(join(folder, file), "utf8") === expected, part).toBe(true);
  }
  for (const [sidecar, output] of Object.entries({ "b.json": "b.csv", "b.txt.json": "b.txt" })) {
    expect(JSON.parse(readFileSync(join(folder, sidecar), "utf8")).output).toBe(output);
  }
  await expect(api.exportResult("components", result, "power")).rejects.toThrow(/summary, courses/);
});

test("an analysis of one recording refuses two", async () => {
  const recording = await recordingIn(scratchFolder());
  await expect(analyses.erp.run([recording, recording], everyView)).rejects.toThrow(/not 2/);
});

test("a flag is printed only as text that reads back as the same value", () => {
  const all = settingsIn({ input: true, operator: true, head: true, classify: true });
  const text = (key, value) => flagText(all.find((own) => own.key === key).form, value);
  expect(text("lambdas", 3)).toBe("3");
  expect(text("lambdas", [3])).toBe("3,");
  expect(text("assign", { A1: "", X: "Cz" })).toBe("A1=,X=Cz");
  expect(text("shells", [{ radius: 1, conductivity: 0.3 }])).toBe("1:0.3");
  expect(text("fiducials", { nasion: [0, 9, 0], left: [-8, 0, 0], right: [8, 0, 0] })).toBe(
    "0,9,0:-8,0,0:8,0,0",
  );
  for (const lost of [["a,b"], [" a"], ["a\nb"]]) expect(text("bad", lost)).toBeUndefined();
  expect(text("addReference", { label: "Cz", position: [0, 0, 92] })).toBeUndefined();
});

test("the peak's latency is from the event on, in the waveform that is named", () => {
  const wave = (name, trials, ...gfp) => ({ name, trials, gfp: Float64Array.from(gfp) });
  const erp = {
    times: Float64Array.of(-0.1, 0, 0.1, 0.2),
    conditions: [wave("none", 0, NaN, NaN, NaN, NaN), wave("a", 5, 9, 1, 3, 2)],
    differences: [wave("a - b", undefined, 9, 1, 2, 3)],
  };
  expect([api.peakLatency(erp), api.peakLatency(erp, "a - b")]).toEqual([0.1, 0.2]);
});

test("a sample lies in the last segment that starts at or before it", () => {
  const segments = [0, 10].map((start) => ({ start, count: 10, onset: start }));
  const starts = [9, 10].map((sample) => api.segmentAt({ segments, samples: 20 }, sample).start);
  expect(starts).toEqual([0, 10]);
});
