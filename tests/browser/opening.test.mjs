import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { noise, relativeError } from "../support/numbers.mjs";
import {
  choose,
  downloadBy,
  drop,
  enter,
  opened,
  openInMaps,
  press,
  valuesShown,
} from "./support/actions.mjs";
import { libraryFrame, plantedSource, sharedApp, table } from "./support/fixtures.mjs";

const app = sharedApp();
const title = () => app.page.locator(".recording-title").innerText();
const bare = (columns, seed) => {
  const channels = Array.from({ length: columns }, (_, c) => noise(300, seed + c));
  return table(
    Array.from({ length: 300 }, (_, t) => channels.map((values) => (40 * values[t]).toFixed(2))),
  );
};

test("a bad file gets its cause, and the open recording and settings stay", async () => {
  const { page } = app;
  await openInMaps(page, app.write("good.csv", (await plantedSource("C4")).csv));
  await enter(page, "Degrees of freedom", 20);
  const before = await valuesShown(page);
  const bytes = Uint8Array.from(noise(4000, 1), (value) => 128 * (value + 1));
  await drop(page, app.write("<img src=x>.edf", bytes));
  expect(await page.getByRole("alert").innerText()).toMatch(
    /<img src=x>\.edf could not be opened\. .{30}/,
  );
  await enter(page, "Time in seconds", before.sample === 0 ? 0.5 : 0);
  await enter(page, "Time in seconds", before.sample / 100);
  expect(await title()).toContain("good.csv");
  expect(await page.getByLabel("Degrees of freedom", { exact: true }).inputValue()).toBe("20");
  expect(await valuesShown(page)).toEqual(before);
  await choose(page, "Smoothing", "default");
});

test("a bare table is asked about once, and the answers serve the next of its shape", async () => {
  const { page } = app;
  const sites = ["Fp1", "Fp2", "C3", "C4", "P7", "P8", "O1", "O2"];
  const first = app.write("bare-1.csv", bare(8, 1));
  await drop(page, first);
  const dialog = page.getByRole("dialog");
  await dialog.locator(".question", { hasText: "rate" }).waitFor();
  expect(await dialog.locator("tbody td").first().innerText()).toBe(
    readFileSync(first, "utf8").split(",")[0],
  );
  await enter(page, "Sampling rate, Hz", 125);
  for (const [index, site] of sites.entries()) {
    const field = dialog.getByLabel(/^Site of/).nth(index);
    await field.fill(site);
    await field.press("Enter");
  }
  await dialog.getByText("8 of 8 channels placed").waitFor();
  await press(page, "Open");
  await opened(page, first);

  const second = app.write("bare-2.csv", bare(8, 50));
  await openInMaps(page, second);
  expect(await title()).toContain("125 Hz");
  expect(await page.locator(".notes").innerText()).toContain("Your answers");
  const { maps, sample } = await valuesShown(page);
  const expected = await libraryFrame(second, { input: { rate: 125, labels: sites } }, sample);
  expect(relativeError(maps[1], expected)).toBeLessThan(1e-4);
});

test("answers stored in version 1 are still understood", async () => {
  const { page } = app;
  const stored = readFileSync(new URL("samples/answers-v1.json", import.meta.url), "utf8");
  await page.evaluate((text) => localStorage.setItem("scalpfield.answers", text), stored);
  await openInMaps(page, app.write("bare-3.csv", bare(6, 7)));
  expect(await title()).toContain("200 Hz");
  await page.getByText("6 of 6 channels placed").waitFor();
});

test("without positions there are traces and a reason; an electrode file then gives the map", async () => {
  const { page } = app;
  const { electrodes, rows } = await plantedSource("C4", { cap: "biosemi32" });
  const names = electrodes.map((_, i) => `<b>probe ${i}`);
  const path = app.write(
    "probes.csv",
    table([["time", ...names], ...rows.map((row, t) => [t / 100, ...row])]),
  );
  await openInMaps(page, path);
  await page.getByText("There is no map for this recording").waitFor();
  await page.locator(".traces canvas").waitFor();
  await press(page, "Export…");
  expect((await downloadBy(page, "Download")).name).toBe("probes-potential.zip");

  const positions = electrodes.map(({ position }, i) => [names[i], ...position]);
  await drop(page, app.write("cap.csv", table([["label", "x", "y", "z"], ...positions])));
  await page.getByText("32 of 32 channels placed").waitFor();
  const { labels, maps } = await valuesShown(page);
  expect(labels).toEqual(names);
  expect(electrodes[maps[1].indexOf(Math.max(...maps[1]))].label).toBe("C4");
});

test("an electrode file for another cap is refused, and the map stays", async () => {
  const { page } = app;
  const before = await valuesShown(page);
  const { electrodes } = await plantedSource("Cz", { cap: "biosemi16" });
  const rows = electrodes.map(({ label, position }) => [label, ...position]);
  await drop(page, app.write("other-cap.csv", table([["label", "x", "y", "z"], ...rows])));
  expect(await page.getByRole("alert").innerText()).toContain("other-cap.csv");
  expect(await valuesShown(page)).toEqual(before);
});

test("a flat grid is mapped by the grid method", async () => {
  const { page } = app;
  const nodes = Array.from({ length: 25 }, (_, i) => [
    `G${i + 1}`,
    10 * (i % 5),
    10 * Math.floor(i / 5),
    0,
  ]);
  // V = x² µV, with x in cm, has a CSD of -2 µV/cm² everywhere.
  const rows = Array.from({ length: 50 }, (_, t) => [
    t / 100,
    ...nodes.map(([, x]) => (x / 10) ** 2 * (t + 1)),
  ]);
  const path = app.write("grid.csv", table([["time", ...nodes.map(([label]) => label)], ...rows]));
  await openInMaps(page, path, app.write("nodes.csv", table([["label", "x", "y", "z"], ...nodes])));
  await choose(page, "Method", "grid");
  await enter(page, "Time in seconds", 0);
  const { labels, maps } = await valuesShown(page);
  expect(maps[1][labels.indexOf("G13")]).toBeCloseTo(-2, 3);
  await choose(page, "Method", "auto");
});

dataTest("a missing companion is asked for by name, and files dropped together open", async () => {
  const { page } = app;
  await drop(page, dataPath("eeglab/eeglab_data.set"));
  expect(await page.getByRole("dialog").innerText()).toContain("eeglab_data.fdt");
  await page
    .getByRole("dialog")
    .locator("input[type=file]")
    .setInputFiles(dataPath("eeglab/eeglab_data.fdt"));
  await opened(page, "eeglab_data.set");
  expect(await title()).toContain("32 channels · 128 Hz");

  await drop(
    page,
    ...["eeg", "vmrk", "vhdr"].map((extension) => dataPath(`brainvision/test.${extension}`)),
  );
  await opened(page, "test.vhdr");
  expect(await title()).toContain("32 channels · 1000 Hz");
});
