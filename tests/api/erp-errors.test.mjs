import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as api from "scalpfield";
import { expect, onTestFinished, test } from "vitest";
import { capLabels, randomOf } from "../bench/accuracy/truth.mjs";
import { dataPath, dataTest } from "../support/data.mjs";
import { relativeError } from "../support/numbers.mjs";
import { scalpfield, scratchFolder } from "../support/programs.mjs";

const labels = capLabels[19];
const EEGLAB = dataPath("eeglab/eeglab_data.set");

async function held(opening) {
  const recording = await opening;
  onTestFinished(() => recording.close());
  return recording;
}

/** White noise of 10 µV on an offset, with 150 trials of "a" and 50 of "b". */
function noiseTrials() {
  const random = randomOf(1);
  const data = labels.map((_, i) => random.normals(20_200).map((x) => 10 * x + 1e5 * i));
  const events = Array.from({ length: 200 }, (_, k) => ({
    onset: 1 + k,
    label: k % 4 ? "a" : "b",
  }));
  return held(api.createRecording({ labels, rate: 100, data, events }));
}

test("standard errors of white noise are σ/√n times the norm of the operator's row", async () => {
  const erp = { events: ["a", "b"], window: [0, 0.79], baseline: "none" };
  const { result, potential, operator } = await api.analyseErp(await noiseTrials(), {
    erp,
    operator: { method: "head" },
  });
  const norms = labels.map((_, i) => Math.hypot(...operator.weights.subarray(19 * i, 19 * i + 19)));
  const level = (sizes, share) =>
    sizes.map((size) => new Float64Array(80).fill(10 * size * Math.sqrt(share)));
  const ones = labels.map(() => 1);
  expect(relativeError(potential.conditions[0].error, level(ones, 1 / 150))).toBeLessThan(0.03);
  expect(relativeError(result.conditions[1].error, level(norms, 1 / 50))).toBeLessThan(0.03);
  const difference = result.differences[0].error;
  expect(relativeError(difference, level(norms, 1 / 150 + 1 / 50))).toBeLessThan(0.03);
});

dataTest("on real trials they follow the scatter of the transformed trials", async () => {
  const recording = await held(api.openRecording(EEGLAB));
  const settings = { signal: { band: [0.1, 30] }, erp: { events: ["square"] } };
  const { result, operator } = await api.analyseErp(recording, settings);
  const filtered = await held(api.filterRecording(recording, settings.signal));
  const csd = await held(api.transformRecording(filtered, operator));
  const [{ onsets, data, error }] = result.conditions;
  const before = result.times.filter((time) => time <= 0).length;
  const squares = data.map((row) => row.map(() => 0));
  for (const onset of onsets) {
    const start = api.sampleAtTime(csd.info, onset) - before + 1;
    const trial = await csd.read({ start, count: result.times.length });
    for (const [i, row] of trial.entries()) {
      const level = row.subarray(0, before).reduce((sum, x) => sum + x) / before;
      for (const [t, x] of row.entries()) squares[i][t] += (x - level - data[i][t]) ** 2;
    }
  }
  const count = onsets.length;
  const exact = squares.map((row) => row.map((sum) => Math.sqrt(sum / (count - 1) / count)));
  // One latency's own estimate from 80 trials is itself uncertain by 8%.
  expect(relativeError(error, exact)).toBeLessThan(0.12);
});

test("a file of averages has its noise from the baseline, and says so", async () => {
  const { potential } = await api.analyseErp(await noiseTrials(), { erp: { events: ["a"] } });
  const file = await held(api.erpRecording(potential));
  const analysis = await api.analyseErp(file);
  expect(analysis.operator.record.noiseFrom).toBe("baseline");
  expect(analysis.report.warnings.join(" ")).toMatch(/estimated from the baseline/);
  expect(api.methodsParagraph(analysis).text).toMatch(/before the event.*revision 2/);
  const applied = await held(api.analyse(file));
  expect(relativeError(applied.operator.weights, analysis.operator.weights)).toBeLessThan(1e-9);

  const bare = await api.analyseErp(file, { erp: { window: [0.1, 0.5] } });
  expect(bare.result.conditions[0].error).toBeUndefined();
  expect(bare.report.warnings.join(" ")).toMatch(/neither trials nor a baseline/);
  await expect(api.exportErpErrors(bare.result)).rejects.toThrow(/no standard errors/);
});

dataTest("erp --errors writes what the API gives", async () => {
  const path = join(scratchFolder(), "errors.csv");
  const { status, stderr } = scalpfield("erp", EEGLAB, "--events", "square", "--errors", path);
  expect(status, stderr).toBe(0);
  expect(stderr).toMatch(/square +80 .* ± \d/);
  const recording = await held(api.openRecording(EEGLAB));
  const { result } = await api.analyseErp(recording, { erp: { events: ["square"] } });
  const rows = readFileSync(path, "utf8").trim().split("\n").slice(1);
  const columns = result.channels.map((_, i) => rows.map((row) => Number(row.split(",")[i + 1])));
  expect(relativeError(columns, result.conditions[0].error)).toBeLessThan(1e-6);
});
