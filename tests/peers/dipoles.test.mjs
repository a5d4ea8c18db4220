import { fitDipoles } from "scalpfield";
import { expect } from "vitest";
import { dataTest } from "../support/data.mjs";
import { erpSettings, fitWithMne, openSample } from "../support/eeglab-erp.mjs";
import { relativeError } from "../support/numbers.mjs";
import { distance } from "../support/sources.mjs";

const cases = [
  ["white", 0.289, 0.289],
  ["white", 0.43, 0.43],
  ["baseline", 0.39, 0.39],
];

dataTest("a dipole of the EEGLAB sample's ERP is within 3 mm of MNE's", async () => {
  const recording = await openSample();
  const expected = await fitWithMne(recording, cases);
  for (const [i, [noise, at]] of cases.entries()) {
    const sources = { at, ...(noise === "baseline" && { noise: [-0.203, 0] }) };
    const { dipoles, explained } = await fitDipoles(recording, { ...erpSettings, sources });
    expect(distance(dipoles[0].position, expected[i].positions[0])).toBeLessThan(3);
    expect(relativeError(dipoles[0].moment, expected[i].moments[0])).toBeLessThan(0.05);
    expect(explained).toBeCloseTo(expected[i].explained[0], 2);
  }
  recording.close();
});
