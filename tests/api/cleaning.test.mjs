// Cleaning real recordings: what goes, what stays, and what a rerun does.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as api from "scalpfield";
import { expect, test } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { noise, relativeError } from "../support/numbers.mjs";
import { failureOf } from "../support/operators.mjs";
import { blinkOf, cleanPlanted, patternOf, RATE, readMinute } from "../support/planted-blinks.mjs";
import { scalpfield, scratchFolder } from "../support/programs.mjs";
import { closedLater, opened } from "../support/recording-files.mjs";

const run = (name) => dataPath(`physionet/${name}.edf`);

dataTest.each([
  ["S001R02_first60s", "S001R01"],
  ["S003R02", "S003R01"],
])("blinks planted in %s go, and alpha and frontal theta stay", async (closed, open) => {
  const blinking = await readMinute(run(open));
  const blink = patternOf(await blinkOf(blinking), blinking.labels);
  const found = await cleanPlanted(await readMinute(run(closed)), blink);
  expect(Math.max(found.blinks, found.blinksAsRecorded)).toBeLessThan(0.1);
  expect(Math.abs(found.alpha - 1)).toBeLessThan(0.05);
  expect(Math.abs(found.theta - 1)).toBeLessThan(0.1);
  const untouched = await api.cleanSettings(await opened(run(closed)), {
    signal: { clean: ["eyes"] },
  });
  expect(untouched.signal.remove).toEqual([]);
});

dataTest(
  "the command says what went, its sidecar repeats it, and another recording gets its own",
  () => {
    const folder = scratchFolder();
    const spectra = (file, name, ...flags) => {
      const { stderr, status } = scalpfield(
        "spectra",
        file,
        "-o",
        join(folder, `${name}.csv`),
        ...flags,
      );
      expect(status, stderr).toBe(0);
      const read = (ending) => readFileSync(join(folder, name + ending), "utf8");
      return { stderr, table: read(".csv"), ...JSON.parse(read(".json")) };
    };
    const first = spectra(run("S003R01"), "a", "--band", "1:40", "--clean", "eyes,stretches");
    expect(first.stderr).toMatch(/Cleaning removed components 1 \(blink\).*\n.*left out 1 stretch/);
    expect(first.methods.text).toMatch(
      /Picard \(Ablin et al., 2018\).*chosen automatically \(eyes\).*1 \(blink\)/,
    );
    const stored = ["--settings", join(folder, "a.json")];
    expect(spectra(run("S003R01"), "b", ...stored).table).toBe(first.table);
    const byHand = spectra(run("S003R01"), "c", "--ica", join(folder, "a.json"), "--remove", "2")
      .settings.signal;
    expect(byHand).toEqual({ ica: first.settings.signal.ica, remove: [2] });
    const other = spectra(run("S003R02"), "d", ...stored).settings.signal;
    expect([other.remove, other.ica.recording === byHand.ica.recording]).toEqual([[], false]);
  },
);

dataTest("the checks count blinks where eyes are open", async () => {
  const perMinute = async (name) => {
    const { count, seconds } = await api.countBlinks(await opened(run(name)));
    return (60 * count) / seconds;
  };
  expect(await perMinute("S003R01")).toBeGreaterThan(18);
  expect(await perMinute("S003R02")).toBeLessThan(3);
  expect(scalpfield("check", run("S003R01")).stdout).toMatch(
    /\d\d blinks in 61 s.*--clean eyes\n.*flat/,
  );
});

dataTest(
  "each kind of planted bad stretch is found, and blinks are not taken for one",
  async () => {
    const { labels, data } = await readMinute(run("S003R01"));
    const change = (channel, from, to, value) => {
      for (let i = Math.round(from * RATE); i < to * RATE; i++)
        data[channel][i] = value(data[channel][i], i);
    };
    const burst = noise(60 * RATE, 1);
    change(10, 5, 5.005, (x) => x + 900);
    change(20, 15, 60, (x) => x + 1500);
    change(30, 25, 26, () => 3);
    change(50, 35, 36, () => 8000);
    for (let channel = 36; channel < 50; channel++)
      change(channel, 45, 46, (x, i) => x + 150 * burst[i - channel]);
    change(3, 0, 60, () => 0);
    const found = await api.findBadStretches(
      closedLater(await api.createRecording({ labels, rate: RATE, data })),
    );
    expect(found.map(({ kind }) => kind)).toEqual(["spike", "jump", "flat", "railed", "muscle"]);
    for (const [k, { from, to }] of found.entries()) {
      const [start, end] = [5 + 10 * k, 5 + 10 * k + (k < 2 ? 0 : 1)];
      expect([from <= start && from > start - 0.5, to >= end && to < end + 0.5]).toEqual([
        true,
        true,
      ]);
    }
    expect(found[0].labels).toEqual([labels[10]]);
  },
);

test("a stored cleaning of version 1 removes what it did, and refuses other channels", async () => {
  const stored = JSON.parse(
    readFileSync(new URL("samples/cleaning-v1.json", import.meta.url), "utf8"),
  );
  const { signal } = api.parseSettings(stored);
  const data = [
    [10, 0, 4],
    [6, 2, 4],
    [0, 2, 8],
  ];
  const made = async (labels) =>
    closedLater(await api.createRecording({ labels, rate: 100, data }));
  const cleaned = closedLater(
    await api.filterRecording(await made(signal.ica.labels), { ...signal, clean: undefined }),
  );
  const expected = [0, 2, 8, 1, 3, 6, 0, 2, 8];
  expect(
    relativeError(
      (await cleaned.read()).flatMap((trace) => [...trace]),
      expected,
    ),
  ).toBeLessThan(1e-12);
  expect(api.withoutCleaning(signal)).toEqual({});
  const refusal = await failureOf(
    api.filterRecording(await made(["Fp1", "Fz", "Oz"]), { ...signal, clean: undefined }),
  );
  expect(refusal.message).toMatch(/other channels: this recording lacks Cz/);
});
