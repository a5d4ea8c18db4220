import { readFileSync } from "node:fs";
import { buildHead, createMontage, leadField, loadMesh, placeElectrodes } from "scalpfield";
import { expect } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { compareColumns } from "../support/lead-fields.mjs";
import { relativeError } from "../support/numbers.mjs";

// Written by bem.py.
const mne = JSON.parse(readFileSync(new URL("bem.json", import.meta.url)));

dataTest("the sample subject's lead fields are within 3% of MNE-Python's", async () => {
  const load = (name) => loadMesh(dataPath(`geometry/sample_bem/${name}.surf`));
  const scalp = await load("outer_skin");
  const positions = mne.vertices.flatMap((i) => scalp.vertices.slice(3 * i, 3 * i + 3));
  const montage = await createMontage({ labels: mne.vertices.map((i) => `E${i}`), positions });
  const head = await buildHead(await placeElectrodes(montage), {
    scalp,
    outerSkull: await load("outer_skull"),
    innerSkull: await load("inner_skull"),
  });
  expect(relativeError(head.electrodes, positions)).toBeLessThan(1e-9);
  const expected = mne.picovolts.map((pV) => pV / 1e6);
  const { shape, error } = compareColumns(await leadField(head, mne.points), expected, 64);
  expect(Math.max(...shape)).toBeLessThan(0.03);
  expect(error.reduce((sum, x) => sum + x) / error.length).toBeLessThan(0.03);
});
