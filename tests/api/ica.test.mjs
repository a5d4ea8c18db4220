// Picard, and decompositions of recordings whose sources are known.
import * as api from "scalpfield";
import { expect, onTestFinished, test } from "vitest";
import {
  bestMatches,
  draws,
  independentSources,
  mixed,
  randomWeights,
  rowsOf,
  whitened,
} from "../support/mixtures.mjs";
import { relativeError } from "../support/numbers.mjs";
import { failureOf } from "../support/operators.mjs";
import { CAP, closedLater, eeglabFile, opened } from "../support/recording-files.mjs";

const RATE = 250;
const made = async (data, labels = CAP) =>
  closedLater(await api.createRecording({ labels, rate: RATE, data }));
const coursesOf = ({ components }, data) =>
  mixed(
    components.map(({ filter }) => filter),
    data,
  );
const scaled = (weights, factor) => weights.map((row) => row.map((value) => factor * value));

test.each([1, 2, 3, 4, 5, 6])(
  "planted peaked and flat sources are recovered, seed %i",
  async (seed) => {
    const size = 2 + 3 * (seed >> 1);
    const sources = independentSources(size, 5000 + 37 * seed, seed);
    const white = whitened(mixed(randomWeights(size, size, seed), sources));
    const found = await api.unmix(white, { seed, orthogonal: seed % 2 === 0 });
    expect([found.converged, found.gradient < 1e-7]).toEqual([true, true]);
    const courses = mixed(rowsOf(found.unmixing, size), white);
    expect(Math.min(...bestMatches(sources, courses))).toBeGreaterThan(0.98);
  },
);

test("the fit is the same to the last digit on any number of threads, and can be cancelled", async () => {
  onTestFinished(() => api.configureWorkers({ count: 1 }));
  const white = whitened(mixed(randomWeights(32, 32, 1), independentSources(32, 30_000, 1)));
  const fits = [];
  for (const count of [1, 3]) {
    api.configureWorkers({ count });
    // Enough steps for the workers to have started.
    fits.push(await api.unmix(white, { iterations: 60, tolerance: 1e-12 }));
  }
  expect(fits[1]).toEqual(fits[0]);
  const [stop, before] = [new AbortController(), await api.memoryUsage()];
  const task = { signal: stop.signal, onProgress: (done) => done > 0 && stop.abort() };
  expect((await failureOf(api.unmix(white, {}, task))).code).toBe("cancelled");
  expect((await api.memoryUsage()).used).toBe(before.used);
});

test("rounding does not hide a low rank", async () => {
  const sources = independentSources(7, 12_000, 2);
  const data = mixed(scaled(randomWeights(CAP.length, 7, 3), 20), sources).map((trace) =>
    trace.map((value) => Math.round(10 * value) / 10),
  );
  const { ica } = await api.findIca(await made(data));
  expect([ica.fit.rank, ica.count]).toEqual([7, 7]);
  expect(Math.min(...bestMatches(sources, coursesOf(ica, data)))).toBeGreaterThan(0.98);
  const refusal = await failureOf(api.findIca(await made(data), { signal: { icaComponents: 9 } }));
  expect([refusal.setting, refusal.message]).toEqual([
    "icaComponents",
    expect.stringMatching(/Ask for 7/),
  ]);
});

test("too little data, a fit that did not converge and a ruinous choice are each told", async () => {
  const data = mixed(scaled(randomWeights(CAP.length, 18, 3), 20), independentSources(18, 2100, 4));
  const recording = await made(data);
  const { warnings, settings } = await api.findIca(recording);
  expect(warnings).toEqual([expect.stringMatching(/too few to separate all 18 .* strongest 10/)]);
  const greedy = await api.findIca(recording, { signal: { icaComponents: 16 } });
  expect(greedy.warnings.join()).toMatch(/bear about 10 components, so these 16 may be unreliable/);
  const short = await made(data.map((trace) => trace.slice(0, 60)));
  expect((await failureOf(api.findIca(short))).message).toMatch(/Only 60 samples/);

  const { ica } = settings.signal;
  const signal = {
    ica: { ...ica, fit: { ...ica.fit, converged: false } },
    remove: [1, 2, 3, 4, 5, 6, 7, 8],
  };
  const told = closedLater(await api.filterRecording(recording, signal)).info.warnings.join();
  expect(told).toMatch(/most of the variance.*Brain activity.*did not converge/);
  expect((await failureOf(api.analyse(recording, { signal: { ica, remove: [11] } }))).setting).toBe(
    "remove",
  );
});

/** Simulated: smooth brain sources, and one artefact of each kind. */
async function withArtefacts() {
  const samples = 60 * RATE;
  const cap = await api.placeElectrodes(CAP);
  const dipoles = await api.randomDipoles({ count: 10, distance: [40, 65], seed: 3 });
  const slow = await api.filterSignals(independentSources(10, samples, 5), RATE, {
    band: [null, 14],
    poles: 1,
  });
  const brain = (
    await api.simulate(cap, {
      dipoles: dipoles.map((each, k) => ({ ...each, course: slow[k].map((x) => 25 * x) })),
    })
  ).potential;
  const over = (wave) => Float64Array.from({ length: samples }, (_, i) => wave(i / RATE));
  const [fast] = await api.filterSignals(independentSources(1, samples, 6), RATE, {
    band: [30, null],
    poles: 1,
  });
  const at = (weights) => CAP.map((label) => weights[label] ?? 0);
  const across = CAP.map((_, i) => cap.positions[3 * i] / 90);
  const courses = {
    heart: over((t) => 25 * Math.exp(-((((t + 0.02 * Math.sin(t)) % 0.85) - 0.4) ** 2) / 2e-4)),
    mains: over((t) => 6 * Math.sin(2 * Math.PI * 50 * t)),
    muscle: fast.map((x) => 9 * x),
    channel: over((t) => (t > 21 && t < 25 ? 60 * Math.sin(19 * t) : 0)),
    blink: over((t) => 150 * Math.exp(-((((t + Math.sin(t)) % 4) - 2) ** 2) / 0.01)),
  };
  const maps = [
    across,
    [...draws(CAP.length, 4)],
    at({ T8: 1, F8: 0.5, P8: 0.4 }),
    at({ P3: 1 }),
    at({ Fp1: 1, Fp2: 1, F7: 0.35, F8: 0.35, F3: 0.3, F4: 0.3, Fz: 0.25 }),
  ];
  const added = mixed(
    CAP.map((_, i) => maps.map((map) => map[i])),
    Object.values(courses),
  );
  const data = brain.map((trace, i) => trace.map((value, t) => value + added[i][t]));
  return { data, courses };
}

test("each planted artefact is named, with or without leads, and no brain source is", async () => {
  const { data, courses } = await withArtefacts();
  const lead = (course, seed) =>
    Float64Array.from(draws(course.length, seed), (x, t) => course[t] + 2 * x);
  const leads = [lead(courses.blink, 1), lead(courses.heart, 2)];
  for (const recording of [
    await made(data),
    await made([...data, ...leads], [...CAP, "VEOG", "ECG"]),
  ]) {
    const { components, ica } = await api.findIca(recording);
    const named = components.filter(({ kind }) => kind);
    expect(named.map(({ kind }) => kind).sort()).toEqual(Object.keys(courses).sort());
    const filtered = await api.filterSignals([...data, ...Object.values(courses)], RATE, {
      band: [1, null],
    });
    const found = coursesOf(ica, filtered.slice(0, CAP.length));
    for (const [k, kind] of Object.keys(courses).entries()) {
      const { number, reason } = named.find((each) => each.kind === kind);
      expect(bestMatches([filtered[CAP.length + k]], [found[number - 1]])[0], kind).toBeGreaterThan(
        0.9,
      );
      const hasLead = recording.info.channels.length > CAP.length && /blink|heart/.test(kind);
      expect(/follows the E[OC]G/.test(reason), reason).toBe(hasLead);
    }
  }
});

test("removal is the operator, cleans a bad channel too, and leaves other channels and gaps", async () => {
  const { data, courses } = await withArtefacts();
  data[CAP.indexOf("Cz")].fill(Number.NaN, 100, 110);
  data[CAP.indexOf("F3")].fill(Number.NaN, 200, 210);
  const recording = await made([...data, courses.blink], [...CAP, "VEOG"]);
  const { signal } = await api.cleanSettings(recording, {
    input: { bad: ["F3"] },
    signal: { clean: ["blink"] },
  });
  const cleaned = await closedLater(await api.filterRecording(recording, signal)).read();
  const window = data.map((trace) => trace.slice(300));
  const expected = await api.applyOperator(
    await api.removalOperator(signal.ica, signal.remove),
    window,
  );
  for (const [i, trace] of expected.entries())
    expect(relativeError(cleaned[i].slice(300), trace)).toBeLessThan(1e-4);
  expect(cleaned.at(-1)).toEqual(courses.blink);
  const [f3, fz] = ["F3", "Fz"].map((label) => cleaned[CAP.indexOf(label)]);
  expect([fz[105], fz[205], f3[205]].map(Number.isNaN)).toEqual([true, false, true]);
  const blinks = courses.blink.slice(300);
  const follows = (trace) =>
    trace.reduce((sum, x, t) => sum + x * blinks[t], 0) / Math.hypot(...blinks) ** 2;
  expect(Math.abs(follows(f3.slice(300)))).toBeLessThan(0.1 * follows(window[CAP.indexOf("F3")]));
});

test("a dipole is found where it is, although a removed map overlaps its own", async () => {
  const position = [10, 45, 30];
  const cap = await api.placeElectrodes(CAP);
  const { potential } = await api.simulate(cap, {
    dipoles: [{ position: position.map((x, i) => x + cap.sphere.centre[i]), moment: [0, 20, 10] }],
    samples: 50,
  });
  const map = CAP.map((label) => ({ Fp1: 1, Fp2: 1, Fz: 0.4 })[label] ?? 0);
  const filter = CAP.map((label) => ({ Fp1: 0.5, Fp2: 0.5, Cz: -1 })[label] ?? 0);
  const ica = {
    version: 1,
    recording: "",
    method: "file",
    labels: CAP,
    count: 1,
    components: [{ number: 1, share: 0.1, filter, map }],
  };
  const fit = await api.fitDipoles(await made(potential), {
    signal: { ica, remove: [1] },
    sources: { span: [0, 0.19] },
  });
  const found = fit.dipoles[0].position.map((x, i) => x - cap.sphere.centre[i] - position[i]);
  expect(Math.hypot(...found)).toBeLessThan(0.5);
  expect(fit.explained).toBeGreaterThan(0.9999);
  expect(fit.warnings.join()).toMatch(/made for another recording/);
});

test("an EEGLAB file's own decomposition is used as it is, on the channels that it names", async () => {
  const sources = independentSources(3, 2000, 8).map((source) => source.map((x) => 20 * x));
  const data = CAP.map(
    (_, i) => sources[i - 1] ?? Float64Array.from(draws(2000, i + 1), (x) => 20 * x),
  );
  const matrix = (...values) => ({ shape: [3, 3], values: Float32Array.from(values) });
  const file = eeglabFile({
    data,
    icachansind: { shape: [1, 3], values: Float32Array.of(2, 3, 4) },
    icaweights: matrix(1, 0, 0, 2, 1, 0, 0, 0, 1),
    icasphere: matrix(1, 0, 0, 0, 1, 0, 0, 0, 4),
    icawinv: matrix(1, 0, 0, -2, 1, 0, 0, 0, 0.25),
  });
  const recording = await opened(file);
  const { ica } = await api.findIca(recording, { signal: { icaMethod: "file" } });
  expect([recording.info.components, ica.fit]).toEqual([3, undefined]);
  expect(ica.components.map(({ filter }) => filter.slice(0, 5))).toEqual([
    [0, 1, 2, 0, 0],
    [0, 0, 1, 0, 0],
    [0, 0, 0, 4, 0],
  ]);
  expect(ica.components[1].map.slice(1, 4)).toEqual([-2, 1, 0]);
  const without = api.findIca(await opened(eeglabFile({ data })), {
    signal: { icaMethod: "file" },
  });
  expect((await failureOf(without)).setting).toBe("icaMethod");
});
