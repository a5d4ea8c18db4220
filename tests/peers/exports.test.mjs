import { writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  analyse,
  createRecording,
  exportAnalysis,
  exportOperator,
  exportRecording,
} from "scalpfield";
import { expect, test } from "vitest";
import { saveChunks } from "../support/exports.mjs";
import { noise } from "../support/numbers.mjs";
import { askPeer, scratchFolder } from "../support/programs.mjs";

const labels = "Fp1 Fp2 F3 F4 C3 Cz C4 P3 P4 O1 O2".split(" ");
const events = [
  { onset: 0.4, duration: 0, label: "go, now" },
  { onset: 1, duration: 0.5, label: "Augen geöffnet 眠" },
  { onset: 3.992, duration: 0, label: "T1" },
];
const steps = { edf: 2 ** -16, bdf: 2 ** -24, vhdr: 2 ** -23 };

test("MNE finds the values, labels and events of every format", async () => {
  const folder = scratchFolder();
  const data = labels.map((_, i) => noise(1009, i).map((x) => 80 * x));
  const recording = await createRecording({ labels, rate: 250, data, events });
  const analysis = await analyse(recording, { operator: { method: "spherical", lambda: 1e-5 } });
  const csd = await analysis.result.read();
  const files = [];
  for (const format of Object.keys(steps)) {
    await saveChunks(exportRecording(recording, { format, name: "potential" }), folder);
    await saveChunks(exportAnalysis(analysis, { format, name: "csd" }), folder);
    // MNE turns µV into volts, and leaves a unit that it does not know.
    files.push({ path: join(folder, `potential.${format}`), format, values: data, scale: 1e6 });
    files.push({ path: join(folder, `csd.${format}`), format, values: csd, scale: 1 });
  }
  askPeer(
    "exports.py",
    files.map(({ path }) => path),
  ).forEach((found, i) => {
    const { path, format, values, scale } = files[i];
    expect(found, path).toMatchObject({ labels, rate: 250, events });
    // As the manual warns, MNE does not know a CSD for one.
    expect(found.types, path).toEqual([scale === 1 && format === "vhdr" ? "misc" : "eeg"]);
    values.forEach((row, channel) => {
      expect(found.data[channel], path).toHaveLength(row.length);
      const errors = row.map((value, k) => Math.abs(found.data[channel][k] * scale - value));
      expect(Math.max(...errors), path).toBeLessThan(
        steps[format] * (Math.max(...row) - Math.min(...row)),
      );
    });
  });
  analysis.close();
  recording.close();
});

test("NumPy loads an operator", async () => {
  const path = join(scratchFolder(), "operator.npy");
  const operator = {
    weights: [1, 2, 3, 4, 5, 0.1],
    outputs: ["a", "b"],
    inputs: ["x", "y", "z"],
    unit: "µV",
  };
  writeFileSync(path, await exportOperator(operator, "npy"));
  expect(askPeer("exports.py", [path])[0]).toEqual([
    [1, 2, 3],
    [4, 5, 0.1],
  ]);
});
