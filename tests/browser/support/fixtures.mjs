import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { analyse, loadMontage, openRecording, readFrame } from "scalpfield";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { noise } from "../../support/numbers.mjs";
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
