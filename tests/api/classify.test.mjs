import {
  classifyTrials,
  compareSignals,
  configureWorkers,
  createRecording,
  effectSize,
  exportClassification,
  memoryUsage,
  reproduce,
} from "scalpfield";
import { describe, expect, test } from "vitest";
import { simulateTrials } from "../support/trials.mjs";

const quick = { lambdas: 2, folds: 5, permutations: 0 };
const bump = (size) => (label, time) => size * label * Math.sin(12 * time + 0.3);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const resultOf = ({ results }, name) => results.find(({ signal }) => signal === name);
const classify = ({ recording, settings }, ...given) =>
  classifyTrials(recording, settings(...given));

describe("honesty", () => {
  const seeds = Array.from({ length: 12 }, (_, i) => i + 1);
  const search = { ...quick, signals: ["laplacian", "field"] };

  async function shuffledLabels(seed) {
    const planted = await simulateTrials({
      sizes: [20, 20],
      seed,
      source: { site: "C3", wave: bump(2) },
    });
    const { events } = (await simulateTrials({ sizes: [20, 20], seed: seed + 100 })).arrays;
    return { ...planted, recording: await createRecording({ ...planted.arrays, events }) };
  }

  test.each([
    ["pure noise", (seed) => simulateTrials({ sizes: [20, 20], seed })],
    ["shuffled labels", shuffledLabels],
  ])("on %s the default stays at chance, and the paper's protocol does not", async (_, make) => {
    const [nested, paper] = [[], []];
    for (const seed of seeds) {
      const trials = await make(seed);
      nested.push(...(await classify(trials, { ...search, permutations: 19 })).results);
      paper.push(...(await classify(trials, { ...search, protocol: "paper" })).results);
    }
    // One accuracy has a standard deviation of about 0.11 here, so 0.07 is three of the mean's.
    expect(Math.abs(mean(nested.map(({ accuracy }) => accuracy)) - 0.5)).toBeLessThan(0.07);
    expect(mean(paper.map(({ accuracy }) => accuracy))).toBeGreaterThan(0.67);
    expect(nested.filter(({ test: { p } }) => p <= 0.05).length).toBeLessThan(5);
    // The shuffles get from the search what the true labels do.
    const gain = mean(nested.map(({ test: { observed, shuffled } }) => observed - mean(shuffled)));
    expect(Math.abs(gain)).toBeLessThan(0.035);
  });

  test("a fold's trials have no say in the choice that predicts them", async () => {
    const trials = await simulateTrials({ sizes: [20, 20] });
    const settings = { ...quick, join: 5, average: 2 };
    const before = await classify(trials, settings);
    const data = trials.arrays.data.map((channel) => channel.slice());
    for (const { onset } of before.cases
      .filter(({ fold }) => fold === 2)
      .flatMap((one) => one.trials)) {
      const start = Math.round(onset * trials.arrays.rate);
      for (const [i, channel] of data.entries()) {
        channel.fill(30 * Math.sin(i * onset), start, start + 5);
      }
    }
    const recording = await createRecording({ ...trials.arrays, data });
    const after = await classify({ ...trials, recording }, settings);
    for (const [i, { choices }] of after.results.entries()) {
      expect(choices[2]).toEqual(before.results[i].choices[2]);
      expect(choices).not.toEqual(before.results[i].choices);
    }
  });

  test("a rare class cannot be ignored for a high accuracy", async () => {
    const found = await classify(await simulateTrials({ sizes: [90, 10] }), search);
    for (const { accuracy, confusion } of found.results) {
      expect(accuracy).toBeCloseTo((confusion[0][0] / 90 + confusion[1][1] / 10) / 2, 12);
    }
    expect(found.chance).toBe(0.5);
  });
});

describe("planted sources", () => {
  const planted = (source, more) => simulateTrials({ sizes: [60, 60], source, ...more });
  const at = (found, signal, label) =>
    resultOf(found, signal).map[found.electrodes.findIndex((one) => one.label === label)];

  test("a radial source is found by the Laplacian above it", async () => {
    const found = await classify(await planted({ site: "C3", wave: bump(2) }), {
      folds: 5,
      permutations: 39,
    });
    const { best, accuracy, interval, test: permuted } = resultOf(found, "laplacian");
    expect(best.electrodes[0].label).toBe("C3");
    expect(accuracy).toBeGreaterThan(0.85);
    expect(interval[0]).toBeGreaterThan(0.75);
    expect([permuted.p, permuted.pAcrossSignals]).toEqual([1 / 40, 1 / 40]);
    expect(at(found, "field", "C3")).toBeLessThan(0.65);
  });

  test("a tangential source is found by the field above it", async () => {
    const found = await classify(
      await planted({ site: "P4", tangential: true, wave: bump(1.2) }),
      quick,
    );
    expect(resultOf(found, "field").best.electrodes[0].label).toBe("P4");
    expect(resultOf(found, "field").accuracy).toBeGreaterThan(0.85);
    expect(at(found, "laplacian", "P4")).toBeLessThan(0.65);
  });

  test("a rhythm of random phase is found by the power in its band only", async () => {
    const wave = (label, time, trial) => 2 * label * Math.sin(2 * Math.PI * 10 * time + trial ** 2);
    const trials = await planted({ site: "O1", wave }, { sizes: [30, 30], samples: 96, rate: 64 });
    const only = { ...quick, signals: ["laplacian"] };
    const [alpha] = (await classify(trials, { ...only, features: "band-power" })).results;
    const [beta] = (await classify(trials, { ...only, bands: { beta: [13, 30] } })).results;
    expect(alpha.best.electrodes[0].label).toBe("O1");
    expect(alpha.accuracy).toBeGreaterThan(0.95);
    expect(beta.accuracy).toBeLessThan(0.7);
  });

  test.each([
    { method: "thin-plate" },
    { method: "auto" },
    { method: "hjorth" },
    { df: 20 },
    { preset: "mne" },
  ])("the operator may be %o", async (operator) => {
    const trials = await planted({ site: "C3", wave: bump(4) }, { sizes: [20, 20] });
    const found = await classify(trials, { folds: 3, permutations: 0 }, { operator });
    expect(resultOf(found, "laplacian").best.electrodes[0].label).toBe("C3");
  });
});

describe("recordings", () => {
  const source = { site: "C3", wave: bump(3) };

  test("runs are pooled whatever their offsets and channel order, and an empty channel is left out", async () => {
    const [one, two] = await Promise.all(
      [1, 2].map((seed) => simulateTrials({ sizes: [10, 10], seed, source })),
    );
    const data = two.arrays.data.map((channel, i) =>
      channel.map((value) => (i === 0 ? Number.NaN : value + 1e5 * Math.sin(i))),
    );
    const awkward = await createRecording({
      ...two.arrays,
      labels: two.arrays.labels.toReversed(),
      data: data.toReversed(),
    });
    const bad = { input: { montage: "biosemi32", bad: ["Fp1"] } };
    const plain = await classifyTrials([one.recording, two.recording], one.settings(quick, bad));
    const found = await classifyTrials([one.recording, awkward], one.settings(quick));
    expect(found.classes.map(({ trials }) => trials)).toEqual([20, 20]);
    expect(found.results).toEqual(plain.results);
    expect(found.warnings).toContain("Fp1 is mostly missing, so it counts as bad.");
  });

  test("any number of workers, and the result's own settings, give the same result", async () => {
    const trials = await simulateTrials({ sizes: [40, 40], samples: 16, source });
    configureWorkers({ count: 1 });
    const alone = await classify(trials, { lambdas: 3 });
    configureWorkers({ count: 3 });
    const progress = [];
    const onProgress = (fraction) => progress.push(fraction);
    expect(await classifyTrials(trials.recording, alone.settings, { onProgress })).toEqual(alone);
    expect(JSON.parse(JSON.stringify(alone)).results).toEqual(alone.results);
    expect(progress.at(-1)).toBe(1);
    configureWorkers({ count: 1 });
  });

  test("cancelling stops a search and frees its trials", async () => {
    const { recording, settings } = await simulateTrials({ sizes: [200, 200] });
    const cancelled = async () => {
      const controller = new AbortController();
      const onProgress = (fraction) => fraction > 0.15 && controller.abort();
      const work = classifyTrials(recording, settings(quick), {
        signal: controller.signal,
        onProgress,
      });
      await expect(work).rejects.toMatchObject({ code: "cancelled" });
      return (await memoryUsage()).used;
    };
    const used = await cancelled();
    expect(await cancelled()).toBeLessThan(used + 10_000);
  });

  test.each([
    [{ events: ["A", "Z"] }, /"Z".*"A".*"B"/s, "events"],
    [{ events: ["A"] }, /2 to 64 classes, not 1.*"A" \(12\), "B" \(12\), "C" \(3\)/, "events"],
    [{}, /Too few trials: "C" has 3.*needs 5.*"A" \(12\)/, "events"],
    [{ events: ["A", "B"], average: 3 }, /needs 15. Average fewer/, "average"],
    [{ events: ["A", "B"], folds: 13 }, /needs 13. Use fewer folds/, "folds"],
    [{ events: ["A", "A+B"] }, /in two classes/, "events"],
    [{ events: ["A", "B"], electrodes: ["X9"] }, /"X9", which is not among/, "electrodes"],
    [{ events: ["A", "B"], bands: { high: [40, 50] } }, /end at 16 Hz/, "bands"],
    [{ events: ["A", "B"], decimate: 9 }, /window has 8 samples/, "decimate"],
  ])("%j is refused with its cause", async (given, message, setting) => {
    const error = await classify(await simulateTrials({ sizes: [12, 12, 3] }), given).catch(
      (e) => e,
    );
    expect(error.message).toMatch(message);
    expect(error.setting).toBe(setting);
  });

  test("a repeated recording is refused, and overlapping trials are warned of", async () => {
    const trials = await simulateTrials({ sizes: [12, 12] });
    const twice = [trials.recording, { name: "copy.edf", recording: trials.recording }];
    await expect(classifyTrials(twice, trials.settings())).rejects.toThrow(/^copy.edf: It repeats/);
    expect((await classify(trials, quick)).warnings.join()).not.toMatch(/overlap/);
    const { warnings } = await classify(trials, { ...quick, window: [0, 0.4] });
    expect(warnings.join()).toMatch(/22 trials overlap/);
  });

  test("tables keep the optimistic label, and event names stay text", async () => {
    const { arrays, settings } = await simulateTrials({ sizes: [6, 6] });
    const events = arrays.events.map((event) => ({ ...event, label: `=${event.label}` }));
    const paper = settings({ ...quick, protocol: "paper", events: ["=A", "=B"] });
    const found = await classifyTrials(await createRecording({ ...arrays, events }), paper);
    const csv = async (table) => new TextDecoder().decode(await exportClassification(found, table));
    expect(await csv()).toMatch(/^\ufeff?signal,optimistic accuracy,low,high,chance/);
    expect((await csv("trials")).match(/^"?'=[AB]/gm)).toHaveLength(12);
  });
});

describe("across participants", () => {
  const potential = [72.7, 58.2, 61.7, 59.5, 66.1, 60.3, 54.8];
  const field = [83.2, 68.0, 62.2, 68.1, 76.2, 65.8, 67.5];

  test("the rates of the paper's Table 4 give its effect size for the field", async () => {
    const participants = potential.map((rate, i) => ({
      optimistic: true,
      chance: 1 / 9,
      results: [
        { signal: "potential", accuracy: rate / 100 },
        { signal: "field", accuracy: field[i] / 100 },
      ],
    }));
    const { results } = await compareSignals(participants);
    const near = (value) => expect.closeTo(value, 3);
    expect(results[0].effect).toBeNull();
    expect(results[1].effect).toEqual({ d: near(1.262), interval: [near(0.423), near(2.102)] });
    await expect(compareSignals(participants.slice(0, 1))).rejects.toThrow(/two or more/);
    await expect(effectSize([1, 1], [1, 1])).rejects.toThrow(/no spread/);
  });

  test("Table 6 is reproduced, but for one limit that its own rates contradict", async () => {
    const [{ comparisons }] = await reproduce("carvalhaes-table-6");
    expect(comparisons).toHaveLength(18);
    expect(comparisons.filter(({ agrees }) => !agrees)).toMatchObject([
      { name: "Exp. II, Laplacian: upper limit", published: 0.3, ours: expect.closeTo(0.449, 3) },
    ]);
  });
});
