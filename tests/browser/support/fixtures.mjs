import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { analyse, exampleRecording, loadMontage, openRecording, readFrame } from "scalpfield";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { noise, relativeError } from "../../support/numbers.mjs";
import { valuesShown } from "./actions.mjs";
import { launchApp } from "./browser.mjs";

/** One page for all of a file's tests, since starting one is slow; no test may leave a trouble. */
export function sharedApp() {
  const app = {
    /** Writes a file that lasts as long as the page, and gives its path. */
    write(name, contents) {
      writeFileSync(join(app.folder, name), contents);
      return join(app.folder, name);
    },
  };
  beforeAll(async () => {
    app.folder = mkdtempSync(join(tmpdir(), "scalpfield-"));
    Object.assign(app, await launchApp());
  });
  afterEach(() => expect(app.troubles.splice(0)).toEqual([]));
  afterAll(async () => {
    await app.close?.();
    rmSync(app.folder, { recursive: true, force: true });
  });
  return app;
}

/** Simulated rows at 100 Hz: a positive hill of potential around one electrode, and a little noise. */
export async function plantedSource(site, { cap = "biosemi64", samples = 100 } = {}) {
  const { electrodes } = await loadMontage(cap);
  const [x, y, z] = electrodes.find(({ label }) => label === site).position;
  const columns = electrodes.map(({ position: [u, v, w] }, channel) => {
    const height = 40 * Math.exp(-((Math.hypot(u - x, v - y, w - z) / 45) ** 2));
    return noise(samples, channel + 1).map(
      (value, t) => 0.1 * value + height * (1 + 0.5 * Math.sin(t / 3)),
    );
  });
  const rows = Array.from({ length: samples }, (_, t) =>
    columns.map((column) => column[t].toFixed(4)),
  );
  const labels = electrodes.map(({ label }) => label);
  const lines = [["time", ...labels], ...rows.map((row, t) => [(t / 100).toFixed(2), ...row])];
  return { electrodes, labels, rows, csv: table(lines) };
}

export const table = (rows) => `${rows.map((row) => row.join(",")).join("\n")}\n`;

/** What the library gives in Node for one frame of a file. */
export async function libraryFrame(path, settings, sample) {
  const recording = await openRecording(path, settings.input);
  const analysis = await analyse(recording, settings);
  try {
    return await readFrame(analysis.result, sample);
  } finally {
    analysis.close();
    recording.close();
  }
}

/** The table shows five digits. */
const SHOWN = 1e-4;

/** Checks a map's values on screen against the library's for a file and settings. */
export async function expectLibraryValues(page, path, settings, map = 1) {
  const { maps, sample } = await valuesShown(page);
  // Finite differences have no value at the rim, in the library or on the screen.
  const shown = maps[map].filter(Number.isFinite);
  expect(relativeError(shown, await libraryFrame(path, settings, sample))).toBeLessThan(SHOWN);
}

/** The simulated example (64 channels, 16 s at 250 Hz) as CSV, after `spoil` has changed it. */
export async function exampleCsv(spoil = () => {}) {
  const recording = await exampleRecording();
  const labels = recording.info.channels.map(({ label }) => label);
  const data = await recording.read();
  recording.close();
  spoil(Object.fromEntries(labels.map((label, index) => [label, data[index]])));
  const rows = Array.from(data[0], (_, t) => [t / 250, ...data.map((row) => row[t].toFixed(3))]);
  return table([["time", ...labels], ...rows]);
}
