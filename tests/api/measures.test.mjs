import * as api from "scalpfield";
import { describe, expect, onTestFinished, test } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { eegOf, faults, withFault } from "../support/faults.mjs";
import { noise, relativeError } from "../support/numbers.mjs";

async function held(opening) {
  const recording = await opening;
  onTestFinished(() => recording.close());
  return recording;
}
const open = (name) => held(api.openRecording(dataPath(name)));

const labels = "Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2".split(" ");
const events = Array.from({ length: 18 }, (_, i) => ({
  onset: 1 + i,
  duration: 1,
  label: "ab"[i % 2],
}));
function simulated(change = () => {}) {
  const data = labels.map((_, i) => noise(2000, i).map((x) => 20 * x));
  change(data);
  return held(api.createRecording({ labels, rate: 100, data, events }));
}
const operator = { method: "spherical", lambda: 1e-5 };
const erp = { events: ["a", "b"] };

describe("ERPs", () => {
  test("averaging and transforming commute, and the result is a plain value", async () => {
    const recording = await simulated();
    const analysis = structuredClone(await api.analyseErp(recording, { operator, erp }));
    const csd = await held(api.transformRecording(recording, analysis.operator));
    const other = await api.measureErp(csd, erp);
    expect(analysis.result.differences[0].name).toBe("a - b");
    expect(
      relativeError(analysis.result.differences[0].data, other.differences[0].data),
    ).toBeLessThan(1e-5);
    expect(analysis.result.conditions[1].onsets).toEqual([2, 4, 6, 8, 10, 12, 14, 16, 18]);
  });

  test("a window's mean maps as a recording of one frame", async () => {
    const measured = await api.measureErp(await simulated(), erp);
    const expected = measured.conditions[1].data.map((row) => (row[30] + row[31] + row[32]) / 3);
    expect(
      relativeError(await api.meanAmplitude(measured, "b", [0.1, 0.12]), expected),
    ).toBeLessThan(1e-12);
    const frame = await held(api.erpRecording(measured, { condition: "b", mean: [0.1, 0.12] }));
    expect(relativeError(await api.readFrame(frame, 0), expected)).toBeLessThan(1e-12);
    await expect(api.meanAmplitude(measured, "b", [100, 120])).rejects.toThrow("-0.2 to 0.8");
  });

  test("the smoothing is chosen on every condition's average, within fitSpan", async () => {
    const settings = { operator: { method: "spherical" }, erp, fitSpan: [0.1, 0.19] };
    expect((await api.analyseErp(await simulated(), settings)).moments.frames).toBe(20);
  });

  test("bad and empty channels cost no trials, and bad stretches do", async () => {
    const recording = await simulated((data) => {
      data[0].fill(Number.NaN);
      data[1] = data[1].map((x) => 100 * x);
    });
    const settings = { input: { bad: ["Fp2"] }, signal: { badSpans: [[3.1, 3.2]] }, operator };
    const { result, report } = await api.analyseErp(recording, {
      ...settings,
      erp: { ...erp, reject: 50 },
    });
    expect(result.dropped).toEqual([{ condition: "a", onset: 3, reason: "missing" }]);
    expect(report.interpolated).toEqual(["Fp1", "Fp2"]);
    expect(result.conditions[0].data[0].every(Number.isFinite)).toBe(true);
    await expect(
      api.analyseErp(recording, { operator, erp: { ...erp, reject: 50 } }),
    ).rejects.toThrow("most often in Fp2 (18)");
  });

  test("an exported average opens straight into an ERP", async () => {
    const measured = await api.measureErp(await simulated(), { events: ["a"] });
    const table = await held(
      api.openRecording(new File([await api.exportErp(measured)], "erp.csv")),
    );
    expect(await api.isEpoched(table)).toBe(true);
    const { result } = await api.analyseErp(table, { operator: { quantity: "potential" } });
    expect(relativeError(result.times, measured.times)).toBeLessThan(1e-9);
    expect(
      relativeError(result.conditions[0].data.slice(0, 19), measured.conditions[0].data),
    ).toBeLessThan(1e-7);
  });

  test("a missing event's message lists those found", async () => {
    await expect(api.measureErp(await simulated(), { events: ["c"] })).rejects.toMatchObject({
      setting: "events",
      message: expect.stringContaining('"a" (9) and "b" (9)'),
    });
  });
});

describe("spectra", () => {
  test.each(["csd", "field"])(
    "a power map of the %s is the spectrum of its outputs",
    async (quantity) => {
      const recording = await simulated((data) => data[3].fill(Number.NaN));
      const settings = { operator: { ...operator, quantity }, spectra: { events: ["a", "b"] } };
      const analysis = await api.analyseSpectra(recording, settings, { cross: true });
      const { potential, result } = analysis;
      const maps = await Promise.all(
        potential.conditions.map(({ cross }) => api.bandPowerMap(analysis.operator, cross[2])),
      );
      expect(result.labels).toEqual(labels);
      expect(relativeError(maps[0], await api.bandPower(result, "a", [8, 13]))).toBeLessThan(1e-5);
      const { decibels } = await api.contrastPower(...maps);
      expect(relativeError(decibels, result.differences[0].decibels[2])).toBeLessThan(1e-4);
    },
  );

  dataTest("eyes-closed alpha peaks over O1, O2 and PO8, far above eyes open", async () => {
    const closed = await open("physionet/S001R02_first60s.edf");
    const settings = { signal: { band: [1, 40] } };
    const strongest = ({ labels: names, conditions }) => {
      const alpha = conditions[0].power[2];
      return names
        .toSorted((a, b) => alpha[names.indexOf(b)] - alpha[names.indexOf(a)])
        .slice(0, 3);
    };
    const spherical = await api.analyseSpectra(closed, { ...settings, operator: { order: 4 } });
    expect(strongest(spherical.potential).sort()).toEqual(["O1..", "O2..", "Po8."]);
    expect(strongest(spherical.result).sort()).toEqual(["O1..", "O2..", "Po8."]);
    const auto = await api.analyseSpectra(closed, settings);
    expect(strongest(auto.result).sort()).toEqual(["O1..", "O2..", "Po8."]);
    expect(auto.operator.record.noisy).not.toContain("O2..");

    const both = { closed, open: await open("physionet/S001R01.edf") };
    const gcv = { ...settings, operator: { method: "spherical" } };
    const { result, report } = await api.analyseSpectra(both, gcv);
    expect(result.differences[0].name).toBe("closed - open");
    expect(result.differences[0].decibels[2][result.labels.indexOf("O1..")]).toBeGreaterThan(10);
    const swapped = await api.analyseSpectra({ open: both.open, closed }, gcv);
    expect(swapped.report.df).toBeCloseTo(report.df, 6);
  });
});

describe("checks", () => {
  test("a single map is not called flat", async () => {
    const map = await held(api.createRecording({ labels: ["C3"], rate: 1, data: [[5]] }));
    expect(await api.checkChannels(map)).toMatchObject({ findings: [], seconds: 0 });
  });

  dataTest.each(Object.keys(faults))("planted in a clean recording: %s", async (name) => {
    const eeg = await eegOf(await open("eeglab/eeglab_data.set"));
    const { findings } = await api.checkChannels(await held(withFault(eeg, faults[name], 9)));
    const { kind } = faults[name];
    expect(findings).toMatchObject([
      { kind, labels: eeg.labels.slice(9, kind === "bridged" ? 11 : 10) },
    ]);
  });

  dataTest.each(["eeglab/eeglab_data.set", "edf/neurocom_19ch.edf"])(
    "%s is clean",
    async (name) => {
      expect((await api.checkChannels(await open(name))).findings).toEqual([]);
    },
  );
});

describe("envelopes", () => {
  const data = [noise(200_003, 1), noise(200_003, 2).fill(Number.NaN, 5000, 9000)];
  const long = () => held(api.createRecording({ labels: ["C3", "C4"], rate: 100, data }));

  test("any window equals the extremes of its samples, whatever was asked before", async () => {
    const recording = await long();
    const random = noise(90, 3).map((x) => (x + 1) / 2);
    for (let i = 0; i < 90; i += 3) {
      const count = Math.ceil(200_003 ** random[i]);
      const start = i % 2 ? 200_003 - count : Math.floor(random[i + 1] ** 4 * (200_003 - count));
      const columns = Math.ceil(300 ** random[i + 2]);
      const { edges, min, max } = await api.traceEnvelope(recording, { start, count, columns });
      expect([edges.length - 1, edges[0], edges.at(-1)]).toEqual([
        Math.min(columns, count),
        start,
        start + count,
      ]);
      const extremes = (pick) =>
        data.map((row) =>
          edges.slice(1).map((end, j) => {
            const values = row.subarray(edges[j], end).filter(Number.isFinite);
            return values.length > 0 ? values.reduce((a, b) => pick(a, b)) : Number.NaN;
          }),
        );
      expect([min, max]).toEqual([extremes(Math.min), extremes(Math.max)]);
    }
  });

  test("cancelling leaves nothing behind", async () => {
    const recording = await long();
    const before = (await api.memoryUsage()).used;
    const controller = new AbortController();
    const task = {
      signal: controller.signal,
      onProgress: (done) => done > 0.3 && controller.abort(),
    };
    await expect(api.traceEnvelope(recording, { columns: 900 }, task)).rejects.toMatchObject({
      code: "cancelled",
    });
    expect((await api.memoryUsage()).used).toBe(before);
  });

  test("the overview shows the typical range", async () => {
    const { range } = await api.traceOverview(await long(), { labels: ["C3"], columns: 10 });
    expect(range[0]).toBe(
      Math.max(...data[0].subarray(0, 50)) - Math.min(...data[0].subarray(0, 50)),
    );
  });
});

describe("the methods paragraph", () => {
  test.each([
    [{ method: "auto" }, "Wahba, 1990"],
    [{ preset: "fieldtrip" }, "9 Legendre terms"],
    [{ preset: "csd-toolbox" }, "Kayser & Tenke, 2006"],
    [{ method: "thin-plate", quantity: "field", surface: "ellipsoid", df: 15 }, "an ellipsoid"],
    [{ method: "new-orleans", omega: 12, quantity: "smoothed" }, "ω = 12 mm"],
    [{ method: "gaussian", spread: 25, quantity: "normal-field" }, "spread of 25"],
    [{ method: "hjorth", quantity: "laplacian" }, "Hjorth, 1975"],
    [{ ...operator, quantity: "cortical", estimate: "exact" }, "damping of 0.01"],
    [{ quantity: "potential", reference: ["T7", "T8"] }, "the mean of T7 and T8"],
  ])("of %j names %s", async (settings, phrase) => {
    const signal = { band: [0.5, 30], notch: 16, harmonics: 2 };
    const analysis = await api.analyseErp(await simulated(), { signal, operator: settings, erp });
    const { text, references } = api.methodsParagraph(analysis);
    expect(text).toContain(phrase);
    expect(text).toMatch(/0\.5 to 30 Hz.*up to 32 Hz.*-200 to 800 ms.*9 trials for "a"/);
    expect(text).not.toMatch(/undefined|NaN|null|false/);
    const cited = new Set(
      text.match(/[A-Z][^(;]+, (19|20)\d\d/g).map((work) => work.split("(").at(-1)),
    );
    expect(references).toHaveLength(cited.size);
  });
});
