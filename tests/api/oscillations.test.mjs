// Time-frequency and connectivity on simulated data, where the answer is known.
import {
  analyseConnectivity,
  analyseTimeFrequency,
  bandCourse,
  boxPower,
  boxSpectra,
  createRecording,
  seedCoupling,
  simulateRecording,
  strongestLinks,
} from "scalpfield";
import { expect, onTestFinished, test } from "vitest";
import { noise, relativeError } from "../support/numbers.mjs";

const RATE = 200;
const asRead = { operator: { quantity: "potential" } };
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

async function closed(making) {
  const recording = await making;
  onTestFinished(() => recording.close());
  return recording;
}

/** Trials of 4 s with their event in the middle. `wave(time, trial)` is from that event. */
function trialsOf(waves, count = 24) {
  const length = 4 * RATE;
  const data = waves.map((wave) =>
    Float64Array.from({ length: count * length }, (_, i) =>
      wave((i % length) / RATE - 2, Math.floor(i / length)),
    ),
  );
  const events = Array.from({ length: count }, (_, i) => ({ onset: 4 * i + 2, label: "cue" }));
  return closed(createRecording({ labels: ["A", "B"], rate: RATE, data, events }));
}

const sine = (hertz, time, turns = 0) => Math.sin(2 * Math.PI * (hertz * time + turns));
const halving = (time) => (time < 0 ? 2 : 1);
const wavelets = {
  events: ["cue"],
  window: [-1, 1],
  frequencies: [20],
  cycles: 5,
  baseline: [-1, -0.5],
};

test("a rhythm that halves falls by 6 dB or 75%, and only a locked one has ITC", async () => {
  const recording = await trialsOf([
    (time) => halving(time) * sine(20, time),
    (time, trial) => halving(time) * sine(20, time, trial / 24),
  ]);
  const run = async (own) =>
    (await analyseTimeFrequency(recording, { ...asRead, timeFrequency: { ...wavelets, ...own } }))
      .result;
  const result = await run();
  const [{ power, itc, absolute }] = result.conditions;
  for (const row of power) expect(row.at(-1)).toBeCloseTo(20 * Math.log10(0.5), 3);
  expect((await run({ scale: "percent" })).conditions[0].power[0].at(-1)).toBeCloseTo(-75, 2);
  expect(itc[0].at(-1)).toBeCloseTo(1, 5);
  expect(itc[1].at(-1)).toBeCloseTo(0, 5);
  expect(absolute.induced[0].at(-1) / absolute.power[0].at(-1)).toBeCloseTo(0, 5);
  expect(absolute.induced[1].at(-1) / absolute.power[1].at(-1)).toBeCloseTo(1, 5);
  const course = await bandCourse(result, { condition: "cue", label: "A", band: [19, 21] });
  expect(relativeError(course, power[0])).toBeLessThan(1e-9);
});

test.each([
  [{ frequencies: [120] }, /nothing above 100 Hz/],
  [{ frequencies: [0.01] }, /wavelet/],
  [{ events: ["cure"] }, /cue/],
  [{ baseline: [-3, -2] }, /from -3 to -2 s is not within/],
])("%j is refused with its cause", async (own, message) => {
  const recording = await trialsOf([Math.sin, Math.cos], 3);
  await expect(
    analyseTimeFrequency(recording, { ...asRead, timeFrequency: { ...wavelets, ...own } }),
  ).rejects.toThrow(message);
});

test("too much for memory is refused, and too few trials are remarked on", async () => {
  const frequencies = Array.from({ length: 500 }, (_, i) => 10 + i / 10);
  const labels = Array.from({ length: 64 }, (_, i) => `X${i}`);
  const data = labels.map((_, i) => noise(40 * RATE, i));
  const long = await closed(
    createRecording({ labels, rate: RATE, data, events: [{ onset: 1, label: "cue" }] }),
  );
  const timeFrequency = { events: ["cue"], window: [0, 38], frequencies, decimate: 1 };
  await expect(analyseTimeFrequency(long, { ...asRead, timeFrequency })).rejects.toMatchObject({
    code: "limit-exceeded",
  });
  await expect(
    analyseConnectivity(long, { ...asRead, connectivity: { events: ["cue"], window: [0, 2] } }),
  ).rejects.toThrow(/one trial/);
  const few = await analyseTimeFrequency(await trialsOf([Math.sin, Math.cos], 3), {
    ...asRead,
    timeFrequency: wavelets,
  });
  expect(few.report.warnings.join()).toMatch(/only 3/);
});

test("a lag of a quarter cycle is all imaginary, and positive for the leader", async () => {
  const [first, second] = [0, -0.25].map((lag) => (time, trial) => sine(10, time, lag + trial / 7));
  const recording = await trialsOf([first, second]);
  for (const measure of ["coherence", "imaginary", "plv", "wpli", "debiased-wpli"]) {
    const connectivity = { measure, bands: { ten: [9.5, 10.5] }, events: ["cue"], window: [0, 1] };
    const { result } = await analyseConnectivity(recording, { ...asRead, connectivity });
    const [link] = strongestLinks(result, result.conditions[0].matrices[0]);
    expect([link.labels, Number(link.value.toFixed(4))], measure).toEqual([["A", "B"], 1]);
    expect(result.conditions[0].matrices[0][1]).toBeCloseTo(1, 4);
  }
});

const UNDER_C3 = [-45, 0, 45];
const head = (dipoles, rest) =>
  closed(
    simulateRecording({ cap: "biosemi32", rate: 100, seconds: 120, noise: 0.3, dipoles, ...rest }),
  );
const spline = { operator: { method: "spherical" } };

test("one source is coherent far and wide in the potential, and little in the CSD", async () => {
  const source = {
    position: UNDER_C3,
    moment: [-20, 0, 20],
    course: { kind: "rhythm", frequency: 10, bandwidth: 3 },
  };
  const connectivity = { measure: "coherence", bands: { alpha: [9, 11] }, withPotential: true };
  // Without any background, every linear operator would give a coherence of 1.
  const recording = await head([source], { cap: "biosemi64", background: 10, noise: 1 });
  const analysis = await analyseConnectivity(recording, { connectivity });
  const fromC3 = ({ labels, conditions }) =>
    conditions[0].matrices[0].slice(64 * labels.indexOf("C3")).slice(0, 64);
  const far = (side) => mean(fromC3(side).filter((_, i) => /[2468]$/.test(side.labels[i])));
  expect(far(analysis.potential)).toBeGreaterThan(0.5);
  expect(far(analysis.result)).toBeLessThan(0.5 * far(analysis.potential));

  const { operator, result } = analysis;
  const seeded = await seedCoupling(recording, analysis, {
    targets: operator,
    seed: operator,
    label: "C3",
    band: "alpha",
  });
  expect(relativeError(seeded.maps[0].values, fromC3(result))).toBeLessThan(1e-5);
  expect(seeded.leakage[result.labels.indexOf("C3")]).toBeCloseTo(1, 9);
});

test("a planted pair with a lag is the strongest wPLI link", async () => {
  const dipoles = [-1, 1].map((side) => ({
    position: [45 * side, 0, 45],
    moment: [8 * side, 0, 8],
    course: { kind: "sine", frequency: 10, phase: 45 * side },
  }));
  const connectivity = { bands: { alpha: [9, 11] }, segment: 0.5 };
  const { result } = await analyseConnectivity(await head(dipoles, { background: 5 }), {
    connectivity,
  });
  expect(strongestLinks(result, result.conditions[0].matrices[0])[0].labels.sort()).toEqual([
    "C3",
    "C4",
  ]);
});

test("a box's power at the electrodes is the mean of the image within it", async () => {
  const source = {
    position: UNDER_C3,
    moment: [-20, 0, 20],
    course: { kind: "rhythm", frequency: 10 },
    gains: [1, 0.3],
  };
  const recording = await head([source], {
    seconds: 40,
    events: { labels: ["a", "b"], interval: 2 },
  });
  const timeFrequency = {
    events: ["a", "b"],
    window: [0.5, 1],
    frequencies: [10, 11],
    cycles: 3,
    baseline: "none",
  };
  const analysis = await analyseTimeFrequency(recording, { ...spline, timeFrequency });
  const spectra = await boxSpectra(recording, analysis, { span: [0.5, 1], band: [10, 11] });
  const map = await boxPower(analysis.operator, spectra, ["a", "b"]);
  expect(relativeError(map, analysis.result.differences[0].power.map(mean))).toBeLessThan(1e-5);
  expect(analysis.result.labels[map.indexOf(Math.max(...map))]).toBe("C3");
});
