import { analyse, analyseErp, analyseSpectra, openRecording } from "scalpfield";
import { expect, onTestFinished } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { relativeError } from "../support/numbers.mjs";
import { askPeer } from "../support/programs.mjs";

async function open(name) {
  const recording = await openRecording(dataPath(name));
  onTestFinished(() => recording.close());
  return recording;
}

function expectAverage({ times }, average, expected) {
  expect(average.trials).toBe(expected.trials);
  expect(relativeError(times, expected.times)).toBeLessThan(1e-12);
  expect(relativeError(average.data, expected.data)).toBeLessThan(1e-9);
  expect(relativeError(average.gfp, expected.gfp)).toBeLessThan(1e-9);
}

dataTest(
  "the EEGLAB sample's ERPs equal MNE's, from the continuous and the epoched file",
  async () => {
    const [continuous, epoched] = ["eeglab/eeglab_data.set", "eeglab/eeglab_data_epochs_ica.set"];
    const cases = [
      { events: ["square"] },
      { events: ["square"], window: [-0.1, 0.5], baseline: [-0.1, 0], reject: 120 },
      { events: ["square", "rt"], window: [-1.5, 2], baseline: "none" },
      { events: ["rt"], baseline: [0.1, null], reject: 150 },
    ];
    const operator = { quantity: "potential" };
    const recording = await open(continuous);
    const { result: cut } = await analyseErp(await open(epoched), { operator });
    const labels = cut.good;
    const paths = { continuous: dataPath(continuous), epoched: dataPath(epoched) };
    const expected = askPeer("measures.py", { ...paths, labels, cases });
    expectAverage(cut, cut.conditions[0], expected.epoched);
    for (const [i, erp] of cases.entries()) {
      const { result } = await analyseErp(recording, { operator, erp });
      for (const [j, average] of result.conditions.entries()) {
        expectAverage(result, average, expected.continuous[i][j]);
      }
    }
    expect(expected.continuous[1][0].trials).toBeLessThan(75);
  },
);

dataTest("spectra equal SciPy's of the transformed signal", async () => {
  const recording = await open("physionet/S001R02_first60s.edf");
  const operator = { method: "spherical", lambda: 1e-5 };
  const cases = [
    [{}, { nperseg: 320 }],
    [
      { segment: 1.6, taper: "hamming", overlap: 0.75 },
      { nperseg: 256, window: "hamming", noverlap: 192 },
    ],
    [
      { segment: 161 / 160, taper: "boxcar" },
      { nperseg: 161, window: "boxcar" },
    ],
    [
      { segment: 150 / 160, overlap: 0 },
      { nperseg: 150, noverlap: 0 },
    ],
  ];
  const analysis = await analyse(recording, { operator });
  onTestFinished(analysis.close);
  const labels = ["O1..", "Cz..", "Fp2."];
  const data = [...(await recording.read({ labels })), ...(await analysis.result.read({ labels }))];
  const expected = askPeer("measures.py", {
    data,
    rate: 160,
    cases: cases.map(([, scipy]) => scipy),
  });
  for (const [i, [spectra]] of cases.entries()) {
    const { potential, result } = await analyseSpectra(recording, { operator, spectra });
    const pick = (of) => labels.map((label) => of.conditions[0].density[of.labels.indexOf(label)]);
    expect(relativeError(pick(potential), expected[i].slice(0, 3))).toBeLessThan(1e-12);
    // The operator is applied in single precision.
    expect(relativeError(pick(result), expected[i].slice(3))).toBeLessThan(1e-6);
  }
});
