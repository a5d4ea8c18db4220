import { loadMontage } from "scalpfield";
import { expect, test } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { relativeError } from "../support/numbers.mjs";
import { askPeer } from "../support/programs.mjs";

/** MNE-Python rescales most heads to 95 mm, so positions are compared up to one factor. */
async function expectSameShapes(sources) {
  const peers = askPeer("montages.py", sources);
  for (const [i, source] of sources.entries()) {
    const { electrodes } = await loadMontage(source);
    const shared = electrodes.filter(({ label }) => label in peers[i]);
    expect(shared.length, source).toBe(electrodes.length);
    const ours = shared.flatMap(({ position }) => position);
    const theirs = shared.flatMap(({ label }) => peers[i][label]);
    const scale = Math.hypot(...theirs) / Math.hypot(...ours);
    const scaled = ours.map((x) => x * scale);
    expect(relativeError(scaled, theirs), source).toBeLessThan(1e-4);
  }
}

test("the built-in caps have MNE-Python's positions", () =>
  expectSameShapes([
    ...[16, 32, 64, 128, 160, 256].map((size) => `biosemi${size}`),
    ...[32, "64_1.0", "65_1.0", 128, 129, 256, 257].map((size) => `GSN-HydroCel-${size}`),
  ]));

dataTest("electrode files give MNE-Python's positions", () =>
  expectSameShapes(
    [
      "electrodes/GSN-HydroCel-129.sfp",
      "electrodes/GSN-HydroCel-257.sfp",
      "electrodes/colin27_1005.elc",
      "electrodes/EGI_256.csd",
      "electrodes/EGI-sensorplacement2.xyz",
      "electrodes/biosemi64.txt",
      "electrodes/easycap-M1.txt",
      "electrodes/RNP-LA-32.bvef",
      "electrodes/Standard-10-20-Cap19.locs",
      "eeglab/eeglab_chan32.locs",
    ].map(dataPath),
  ),
);

test("the constructed 10-10 system is within 3 degrees of two MRI heads on average", async () => {
  const sites = (await loadMontage("10-10")).electrodes.filter(({ label }) => !/^[NI]/.test(label));
  const [colin, average] = askPeer("head_misfit.py", sites);
  expect(sites).toHaveLength(83);
  expect(colin).toBeCloseTo(2.8, 1);
  expect(average).toBeCloseTo(2.0, 1);
});
