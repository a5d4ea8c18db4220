import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import {
  analyseErp,
  analyseSpectra,
  exportErp,
  exportSpectra,
  meanAmplitude,
  openRecording,
} from "scalpfield";
import { beforeAll, expect } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { relativeError } from "../support/numbers.mjs";
import { expectAccessible } from "./support/access.mjs";
import { choose, enter, open, press, settle } from "./support/actions.mjs";
import { saved, savedMaps, savedSvg, showView, strongest } from "./support/figures.mjs";
import { sharedApp } from "./support/fixtures.mjs";

const app = sharedApp();
const CLI = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
/** Operators are applied in single precision. */
const SINGLE = 1e-5;
const signal = { band: [1, 40] };
const average = { quantity: "potential", reference: "average" };

// Software rendering makes the 3D heads the dearest part of opening a file.
beforeAll(() => press(app.page, "Flat"));

async function using(path, work) {
  const recording = await openRecording(path);
  return work(recording).finally(() => recording.close());
}

const tally = (page) => page.getByRole("list", { name: "What was averaged" }).innerText();

dataTest(
  "the EEGLAB sample's ERP to square is the command line's, and so are its maps",
  async () => {
    const { page } = app;
    const path = dataPath("eeglab/eeglab_data.set");
    await open(page, path, dataPath("eeglab/eeglab_data.fdt"));
    await showView(page, "ERP");
    await page.getByRole("checkbox", { name: "square" }).check();
    await settle(page);
    expect(await tally(page)).toBe("square: 80 trials");
    await enter(page, "Epoch to, ms", 600);
    await enter(page, "Baseline from, ms", -100);
    await enter(page, "Reject above, µV peak to peak", 120);

    const flags =
      "--events square --band 1:40 --window=-0.2:0.6 --baseline=-0.1:0 --reject 120 -o -";
    const printed = execFileSync(
      process.execPath,
      [CLI, "erp", path, "--reference", "average", ...flags.split(" ")],
      { stdio: "pipe" },
    );
    expect(String(await saved(page, "erp figure", "CSV"))).toBe(String(printed));

    const erp = { events: ["square"], window: [-0.2, 0.6], baseline: [-0.1, 0], reject: 120 };
    await enter(page, "Map from, ms", 300);
    await enter(page, "Map to, ms", 400);
    await choose(page, "What to save", "maps");
    const { headings, maps } = await savedMaps(page, "erp maps");
    expect(headings[1]).toBe("Current source density, square, 300–400 ms (µV/cm²)");
    for (const [index, operator] of [average, {}].entries()) {
      const { result } = await using(path, (recording) =>
        analyseErp(recording, { signal, operator, erp }),
      );
      const [{ trials, dropped }] = result.conditions;
      expect(dropped.rejected).toBeGreaterThan(0);
      expect(await tally(page)).toContain(`${trials} trials; dropped ${dropped.rejected} over the`);
      expect(
        relativeError(maps[index], await meanAmplitude(result, "square", [0.3, 0.4])),
      ).toBeLessThan(SINGLE);
    }
  },
);

dataTest(
  "two events give a difference, which the keyboard and the row of maps follow",
  async () => {
    const { page } = app;
    await page.getByRole("checkbox", { name: "rt", exact: true }).check();
    await settle(page);
    await choose(page, "Condition", "square - rt");
    await enter(page, "Row of maps, ms", "125, 250:375");
    await choose(page, "What to save", "rows");
    const { headings, maps } = await savedMaps(page, "erp rows");
    expect(headings.slice(2)).toEqual(["CSD, 125 ms (µV/cm²)", "CSD, 250–375 ms (µV/cm²)"]);
    const erp = { events: ["square", "rt"], window: [-0.2, 0.6], baseline: [-0.1, 0], reject: 120 };
    const { result } = await using(dataPath("eeglab/eeglab_data.set"), (recording) =>
      analyseErp(recording, { signal, erp }),
    );
    expect(
      relativeError(maps[2], await meanAmplitude(result, "square - rt", [0.125, 0.125])),
    ).toBeLessThan(SINGLE);

    await page.locator(".plot canvas").first().press("ArrowRight");
    expect(await page.getByLabel("Map from, ms").inputValue()).toBe("308");
    await expectAccessible(page);
  },
);

dataTest("a setting that leaves no epoch says why, and can be taken back", async () => {
  const { page } = app;
  await enter(page, "Reject above, µV peak to peak", 1);
  expect(await page.locator("main").getByRole("alert").innerText()).toMatch(
    /80 over the threshold/,
  );
  await enter(page, "Reject above, µV peak to peak", "");
  expect(await tally(page)).toContain("square: 80 trials");
});

dataTest("an epoched file opens straight into its average", async () => {
  const { page } = app;
  await showView(page, "Maps");
  const path = dataPath("eeglab/eeglab_data_epochs_ica.set");
  await open(page, path, dataPath("eeglab/eeglab_data_epochs_ica.fdt"));
  await choose(page, "What to save", "plots");
  const { result } = await using(path, (recording) =>
    analyseErp(recording, { operator: { reference: "average" } }),
  );
  expect(String(await saved(page, "erp plots", "CSV"))).toBe(
    new TextDecoder().decode(await exportErp(result)),
  );
});

dataTest("alpha with the eyes closed peaks over O1, O2 and PO8", async () => {
  const { page } = app;
  const path = dataPath("physionet/S001R02_first60s.edf");
  await open(page, path);
  await showView(page, "Spectra");
  const operator = { reference: "average" };
  const { result } = await using(path, (recording) =>
    analyseSpectra(recording, { signal, operator }),
  );
  expect(String(await saved(page, "spectra plots", "CSV"))).toBe(
    new TextDecoder().decode(await exportSpectra(result)),
  );

  await choose(page, "What to save", "maps");
  const { headings, labels, maps } = await savedMaps(page, "spectra maps");
  expect(headings[0]).toBe("Potential, All data, alpha 8–13 Hz (µV²)");
  expect(strongest(labels, maps[0], 3).sort()).toEqual(["O1..", "O2..", "Po8."]);
  expect(strongest(labels, maps[1], 2).sort()).toEqual(["O1..", "Po8."]);
  expect(relativeError(maps[1], result.conditions[0].power[2])).toBeLessThan(SINGLE);
});

dataTest("a second recording gives the contrast, under names that stay text", async () => {
  const { page } = app;
  const [closed, opened] = ["S001R02_first60s", "S001R01"].map((name) =>
    dataPath(`physionet/${name}.edf`),
  );
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    press(page, "Compare with a second recording…"),
  ]);
  await chooser.setFiles(opened);
  await enter(page, "This recording", "<b>shut</b>");
  await enter(page, "Second recording", "open");
  await enter(page, "Band to, Hz", 12);
  await choose(page, "Condition", "<b>shut</b> - open");
  const { labels, maps } = await savedMaps(page, "spectra maps");
  const settings = { signal, spectra: { bands: { alpha: [8, 12] } } };
  const { result } = await using(closed, (a) =>
    using(opened, (b) => analyseSpectra({ a, b }, settings)),
  );
  expect(relativeError(maps[1], result.differences[0].decibels[0])).toBeLessThan(SINGLE);
  expect(maps[1][labels.indexOf("O1..")]).toBeGreaterThan(6);

  await choose(page, "What to save", "figure");
  const { kinds, texts } = await savedSvg(page, "spectra figure");
  expect(kinds).toEqual(["clipPath", "g", "path", "svg", "text", "title"]);
  expect(texts).toEqual(
    expect.arrayContaining(["<b>shut</b> − open", "dB", "µV²", "Frequency (Hz)"]),
  );
  await expectAccessible(page);
});

dataTest("channels without positions get their spectra, and the reason for no map", async () => {
  const { page } = app;
  await open(page, dataPath("edf/sleepedf_bipolar_psg.edf"));
  await page.locator(".board").getByText("are bipolar").waitFor();
  const { texts } = await savedSvg(page, "spectra figure");
  expect(texts).toEqual(expect.arrayContaining(["EEG Fpz-Cz", "EEG Pz-Oz", "Power (µV²/Hz)"]));
  await page.waitForFunction(() => {
    const canvas = document.querySelector(".plot canvas");
    return canvas
      .getContext("2d")
      .getImageData(0, 0, canvas.width, canvas.height)
      .data.some(Boolean);
  });
});
