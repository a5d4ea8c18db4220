import { analyseConnectivity, analyseTimeFrequency, openRecording } from "scalpfield";
import { expect, onTestFinished } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { askPeer } from "../support/programs.mjs";

const bands = { theta: [5, 8], beta: [13, 30] };

/** The largest difference, each over what `scaleOf` makes of the peer's value. */
function worst(ours, theirs, scaleOf) {
  expect(ours.map(({ length }) => length)).toEqual(theirs.map(({ length }) => length));
  return Math.max(
    ...ours.map((row, i) =>
      Math.max(...row.map((value, j) => Math.abs(value - theirs[i][j]) / scaleOf(theirs[i][j]))),
    ),
  );
}

dataTest("power, ITC and coupling of the CSD are MNE's and mne-connectivity's", async () => {
  const path = dataPath("eeglab/eeglab_data.set");
  const recording = await openRecording(path);
  onTestFinished(() => recording.close());
  const common = { operator: { method: "spherical", lambda: 1e-5 } };
  const frequencies = [6, 10, 21.5, 40];
  const { result, operator } = await analyseTimeFrequency(recording, {
    ...common,
    timeFrequency: { events: ["square"], window: [-0.5, 1], frequencies, baseline: "none" },
  });
  const { weights, inputs } = operator;
  const request = { path, weights, inputs, frequencies, cycles: result.cycles };
  const peer = askPeer("oscillations.py", { ...request, bands: Object.values(bands) });
  const [found] = result.conditions;
  expect(found.trials).toBe(80);
  expect(worst(found.power, peer.power, Math.abs)).toBeLessThan(1e-5);
  expect(worst(found.induced, peer.induced, Math.abs)).toBeLessThan(1e-5);
  expect(worst(found.itc, peer.itc, () => 1)).toBeLessThan(1e-5);

  for (const measure of ["coherence", "imaginary", "plv", "wpli", "debiased-wpli"]) {
    const connectivity = { events: ["square"], window: [0, 1], bands, measure };
    const { labels, conditions } = (
      await analyseConnectivity(recording, { ...common, connectivity })
    ).result;
    const below = conditions[0].matrices.map((matrix) =>
      matrix.filter((_, i) => i % labels.length < Math.floor(i / labels.length)),
    );
    expect(
      worst(below, peer[measure], () => 1),
      measure,
    ).toBeLessThan(1e-5);
  }
});
