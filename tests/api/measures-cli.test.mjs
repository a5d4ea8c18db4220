import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as api from "scalpfield";
import { expect, onTestFinished, test } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { relativeError } from "../support/numbers.mjs";
import { cliPath, scalpfield, scratchFolder } from "../support/programs.mjs";

const motor = dataPath("physionet/S001R04.edf");

/** Gives `commandLine`'s text to a real shell, and returns the bytes that the command wrote. */
function runInShell(settings, command) {
  const cwd = scratchFolder();
  const output = "it's a $result.csv";
  const line = api.commandLine(settings, { command, files: [motor], output });
  if (line.settingsFile) writeFileSync(join(cwd, line.settingsFile), JSON.stringify(settings));
  const script = `scalpfield() { "$NODE" "$CLI" "$@"; }; ${line.command}`;
  const env = { ...process.env, NODE: process.execPath, CLI: cliPath };
  const { status, stderr } = spawnSync("sh", ["-c", script], { cwd, env, encoding: "utf8" });
  expect(status, stderr).toBe(0);
  const sidecar = JSON.parse(readFileSync(join(cwd, output.replace("csv", "json")), "utf8"));
  return { ...line, sidecar, csv: readFileSync(join(cwd, output), "utf8") };
}

async function open(input) {
  const recording = await api.openRecording(motor, input);
  onTestFinished(() => recording.close());
  return recording;
}

const textOf = async (bytes) => new TextDecoder().decode(await bytes);

dataTest("the equivalent erp command gives the same numbers", async () => {
  const settings = {
    input: {
      bad: ["T7", "Iz"],
      assign: { "T9..": "" },
      sphere: { centre: [-1, 0, 2], radius: 90 },
    },
    signal: {
      band: [null, 30],
      design: "fir",
      badSpans: [
        [3, 5],
        [20, 21.5],
      ],
      resample: 80,
    },
    operator: {
      method: "spherical",
      quantity: "cortical",
      layers: [{ thickness: 6, conductivity: 0.3 }],
    },
    erp: {
      events: ["T0", "T1+T2"],
      window: [-0.25, 1],
      baseline: [null, -0.05],
      reject: 600,
      differences: [["T1+T2", "T0"]],
    },
    fitSpan: [-0.1, 0.5],
  };
  const { csv, sidecar, settingsFile } = runInShell(settings, "erp");
  const { result } = await api.analyseErp(await open(settings.input), settings);
  expect(settingsFile).toBeUndefined();
  expect(sidecar.settings).toEqual(api.parseSettings(settings));
  expect(csv === (await textOf(api.exportErp(result)))).toBe(true);
});

dataTest("the equivalent spectra command reads what no flag can hold from a file", async () => {
  const settings = {
    input: { montage: await api.loadMontage("10-05") },
    operator: { preset: "mne", reference: ["T9", "T10"] },
    spectra: {
      events: ["T1", "T2"],
      window: [0.5, 3.5],
      span: [0, 100],
      segment: 1,
      overlap: 0.25,
      taper: "hamming",
      bands: { "µ & `β`": [8, 30] },
    },
  };
  const { csv, sidecar, settingsFile } = runInShell(settings, "spectra");
  const { result } = await api.analyseSpectra(await open(settings.input), settings);
  expect(settingsFile).toBeDefined();
  expect(sidecar.settings.spectra).toEqual(settings.spectra);
  expect(sidecar.unit).toBe("(V/m²)²/Hz");
  expect(csv === (await textOf(api.exportSpectra(result)))).toBe(true);
});

dataTest("the equivalent apply command gives the same numbers", async () => {
  const settings = { signal: { resample: 10 }, operator: { method: "hjorth", step: 2 } };
  const rows = runInShell(settings, "apply").csv.split("\n");
  const analysis = await api.analyse(await open(), settings);
  onTestFinished(analysis.close);
  const written = rows[101].split(",").slice(1).map(Number);
  expect(relativeError(written, await api.readFrame(analysis.result, 100))).toBeLessThan(1e-6);
});

test("every setting has the flag that commandLine would write", async () => {
  const parts = ["reading", "placement", "signal", "operator"];
  for (const command of ["erp", "spectra"]) {
    const help = scalpfield(command, "--help").stdout;
    for (const part of [...parts, command]) {
      const declared = (await import(`../../dist/src/settings/${part}.js`))[`${part}Part`];
      for (const key of Object.keys(declared)) {
        // A switch takes no value, so its help follows at once.
        expect(help).toMatch(
          new RegExp(`^  --${key.replace(/[A-Z]/g, "-$&").toLowerCase()} [< ]`, "m"),
        );
      }
    }
  }
});

test("PowerShell gets its own quotes, and a name with a comma goes to the file", () => {
  const settings = { input: { bad: ["C3", "C4"] }, erp: { events: ["a,b"] } };
  const options = { command: "erp", files: ["Jo's.edf"], shell: "powershell" };
  expect(api.commandLine(settings, options).command).toMatch(
    /^scalpfield erp 'Jo''s.edf' --bad 'C3,C4' --method \w+ --settings scalpfield-settings.json -o/,
  );
});

dataTest("a wrong event name lists the events, names the flag and writes nothing", () => {
  const folder = scratchFolder();
  const { status, stderr } = scalpfield(
    "erp",
    motor,
    "--events",
    "T3",
    "-o",
    join(folder, "a.csv"),
  );
  expect([status, readdirSync(folder)]).toEqual([1, []]);
  expect(stderr).toMatch(/"T0" \(15\).*--events/);
});

dataTest(
  "check reports the noisy channels of a real recording, and leaves out those marked",
  () => {
    const file = dataPath("physionet/S003R02.edf");
    const { findings } = JSON.parse(scalpfield("check", file, "--bad", "CP6", "--json").stdout);
    expect(findings.filter(({ kind }) => kind === "noisy").map(({ labels }) => labels)).toEqual([
      ["C4.."],
    ]);
  },
);
