import { join } from "node:path";
import { buildOperator, openRecording, placeElectrodes, transformRecording } from "scalpfield";
import { expect, onTestFinished, test } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { relativeError } from "../support/numbers.mjs";
import { askPeer, scratchFolder } from "../support/programs.mjs";
import { writeSimulatedEdf } from "../support/simulated-file.mjs";

const scaled = (rows, factor) => rows.map((row) => row.map((value) => value * factor));

async function compareWithMne(path) {
  const recording = await openRecording(path);
  onTestFinished(() => recording.close());
  const placement = await placeElectrodes(recording);
  const splines = [
    { order: 4, terms: 50, lambda: 1e-5 },
    { order: 3, terms: 30, lambda: 1e-7 },
  ];
  const bad = ["C3..", "Oz.."];
  const count = 4000;
  const mne = askPeer("csd.py", { ...placement, path, splines, bad, count });

  const ours = async (settings, where = placement) => {
    const result = await transformRecording(recording, await buildOperator(where, settings));
    onTestFinished(() => result.close());
    return result.read({ count });
  };
  expect(placement.labels).toHaveLength(64);
  for (const [i, spline] of splines.entries()) {
    // 1 V/m² is 100 µV/cm².
    expect(relativeError(await ours(spline), scaled(mne.csd[i], 100))).toBeLessThan(1e-5);
  }
  expect(relativeError(await ours({ preset: "mne" }), mne.csd[0])).toBeLessThan(1e-5);

  const filled = await ours({ quantity: "potential" }, await placeElectrodes(recording, { bad }));
  expect(relativeError(filled, scaled(mne.interpolated, 1e6))).toBeLessThan(1e-5);
}

dataTest("the CSD of a PhysioNet recording is MNE-Python's", () =>
  compareWithMne(dataPath("physionet/S001R04.edf")),
);

test("the CSD of a simulated recording is MNE-Python's", async () => {
  const path = await writeSimulatedEdf(join(scratchFolder(), "simulated.edf"));
  await compareWithMne(path);
});
