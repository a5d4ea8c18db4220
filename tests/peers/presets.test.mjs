import { readFileSync } from "node:fs";
import { buildOperator, loadMontage, placeElectrodes } from "scalpfield";
import { expect, test } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { relativeError } from "../support/numbers.mjs";
import { askPeer } from "../support/programs.mjs";

const PRESETS = ["cohen", "erplab", "csd-toolbox"];

/** `rows` are the lines of an .sfp file, as words. */
async function expectToolsNumbers(rows) {
  const bytes = Buffer.from(rows.map((row) => row.join(" ")).join("\n"));
  // Through JSON, as stored settings and links carry a montage.
  const montage = JSON.parse(JSON.stringify(await loadMontage(bytes)));
  const placement = await placeElectrodes(montage);
  const inFile = (label) =>
    rows
      .find(([name]) => name === label)
      .slice(1)
      .map(Number);
  const tools = askPeer("presets.py", { positions: placement.labels.map(inFile) });
  for (const preset of PRESETS) {
    const { weights } = await buildOperator(placement, { preset });
    expect(relativeError(weights, tools[preset]), preset).toBeLessThan(1e-6);
  }
  return placement;
}

/** A simulated oval head, whose origin is neither its centre nor between its ears. */
async function ovalHead() {
  const { electrodes, fiducials } = await loadMontage("biosemi64");
  return [...fiducials, ...electrodes].map(({ label, position: [x, y, z] }) => [
    label,
    0.85 * x + 1,
    1.08 * y - 9,
    z + 12,
  ]);
}

test("presets give their tools' numbers on an oval head, and say what that costs", async () => {
  const placement = await expectToolsNumbers(await ovalHead());
  expect(placement.labels).toHaveLength(64);
  for (const preset of PRESETS) {
    const { record } = await buildOperator(placement, { preset });
    expect(record.warnings.join(), preset).toMatch(/origin of the.* coordinates/);
  }
});

dataTest("and on a measured net, where Cohen's function changes its order", async () => {
  const text = readFileSync(dataPath("electrodes/GSN-HydroCel-129.sfp"), "utf8");
  const rows = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.trim().split(/\s+/));
  expect((await expectToolsNumbers(rows)).labels).toHaveLength(129);
});

test("a map with Cohen's function passes through the electrodes' values", async () => {
  const bytes = Buffer.from((await ovalHead()).map((row) => row.join(" ")).join("\n"));
  const placement = await placeElectrodes(await loadMontage(bytes));
  const { centre } = placement.sphere;
  const above = placement.positions.map((x, i) => centre[i % 3] + 1.2 * (x - centre[i % 3]));
  const operator = await buildOperator(placement, { preset: "cohen" });
  const map = await buildOperator(placement, { preset: "cohen" }, { points: above });
  expect(relativeError(map.weights, operator.weights)).toBeLessThan(1e-9);
});

test("on an ideal cap there is nothing to warn of", async () => {
  const placement = await placeElectrodes(await loadMontage("biosemi64"));
  for (const preset of PRESETS)
    expect((await buildOperator(placement, { preset })).record.warnings).toEqual([]);
});
