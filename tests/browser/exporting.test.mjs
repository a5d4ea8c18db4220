import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { openRecording } from "scalpfield";
import { expect, test } from "vitest";
import { generateEdf } from "../bench/support/recordings.mjs";
import { relativeError } from "../support/numbers.mjs";
import {
  choose,
  downloadBy,
  drop,
  enter,
  openInMaps,
  press,
  settle,
  unfold,
  valuesShown,
} from "./support/actions.mjs";
import { libraryFrame, plantedSource, sharedApp } from "./support/fixtures.mjs";

const app = sharedApp();
const text = (bytes) => new TextDecoder().decode(bytes);
let sidecar;

async function exported(format) {
  await press(app.page, "Export…");
  await choose(app.page, "Format", format);
  return unzipSync((await downloadBy(app.page, "Download")).bytes);
}

/** The browser's private folder stands in for one that the user picks. */
async function pickPrivateFolder() {
  await app.page.evaluate(() => {
    window.showDirectoryPicker = () => navigator.storage.getDirectory();
  });
}

const savedFiles = () =>
  app.page.evaluate(async () =>
    (await Array.fromAsync((await navigator.storage.getDirectory()).keys())).sort(),
  );

test("each format downloads with its sidecar, and holds the values on screen", async () => {
  const { page } = app;
  await openInMaps(page, app.write("one.csv", (await plantedSource("P3", { samples: 600 })).csv));
  await choose(page, "Method", "spherical");
  await enter(page, "Degrees of freedom", 30);
  await enter(page, "To, Hz", 25);
  const { maps, labels, sample } = await valuesShown(page);
  for (const format of ["csv", "edf", "bdf", "vhdr"]) {
    const { "one-csd.json": json, ...files } = await exported(format);
    sidecar = json;
    expect(JSON.parse(text(json)).unit).toBe("µV/cm²");
    const recording = await openRecording(
      Object.entries(files).map(([name, bytes]) => ({ name, bytes })),
    );
    const values = await recording.read({ labels, start: sample, count: 1 });
    recording.close();
    expect(relativeError(values, maps[1])).toBeLessThan(1e-4);
  }
});

test("an exported CSD opens again in its own unit, and is not transformed twice", async () => {
  const { page } = app;
  await enter(page, "Time in seconds", 2.5);
  const before = await valuesShown(page);
  await press(page, "Export…");
  await choose(page, "Format", "bdf");
  const files = unzipSync((await downloadBy(page, "Download")).bytes);
  await openInMaps(page, app.write("again.bdf", files["one-csd.bdf"]));
  await page.getByRole("checkbox", { name: "Filter the traces" }).uncheck();
  await enter(page, "Time in seconds", before.sample / 100);
  const { units, maps } = await valuesShown(page);
  expect(units).toEqual(["µV/cm²"]);
  expect(relativeError(maps[0], before.maps[1])).toBeLessThan(1e-4);
  await openInMaps(page, join(app.folder, "one.csv"), app.write("one-csd.json", sidecar));
  await enter(page, "Time in seconds", before.sample / 100);
  expect(await valuesShown(page)).toEqual(before);
});

test("the operator downloads as CSV and .npy", async () => {
  const { page } = app;
  await press(page, "Export…");
  const rows = text((await downloadBy(page, "Operator as CSV")).bytes)
    .trim()
    .split("\n");
  expect([rows.length, rows[0].split(",").length]).toEqual([65, 65]);
  const { bytes } = await downloadBy(page, "Operator as .npy");
  expect(bytes.toString("latin1", 1, 128)).toMatch(/^NUMPY.*\(64, 64\)/s);
  await press(page, "Cancel");
});

test("a dropped sidecar restores its settings", async () => {
  const { page } = app;
  const before = await valuesShown(page);
  await choose(page, "Method", "gaussian");
  await enter(page, "To, Hz", 10);
  await drop(page, app.write("one-csd.json", sidecar));
  await page.getByText("Settings restored").waitFor();
  expect(await page.getByLabel("To, Hz").inputValue()).toBe("25");
  await enter(page, "Time in seconds", before.sample / 100);
  expect(await valuesShown(page)).toEqual(before);
});

test("a saved fit is applied unchanged to another recording", async () => {
  const { page } = app;
  await choose(page, "Method", "auto");
  await choose(page, "Smoothing", "default");
  await unfold(page, "Saved fit");
  const fitFile = app.write("fit.json", (await downloadBy(page, "Save fit")).bytes);
  const other = app.write("two.csv", (await plantedSource("F4")).csv);
  await openInMaps(page, other, fitFile);
  const { maps, sample } = await valuesShown(page);
  const fit = JSON.parse(readFileSync(fitFile, "utf8"));
  expect(
    relativeError(maps[1], await libraryFrame(other, { operator: { fit } }, sample)),
  ).toBeLessThan(1e-4);
  await press(page, "Stop using it");
  await settle(page);
});

test("saving to a folder never overwrites", async () => {
  await pickPrivateFolder();
  for (const name of ["two-csd.csv", "two-csd-2.csv"]) {
    await press(app.page, "Export…");
    await press(app.page, "Save to a folder…");
    await app.page.locator(".notice", { hasText: name }).waitFor();
  }
  expect(await savedFiles()).toEqual([
    "two-csd-2.csv",
    "two-csd-2.json",
    "two-csd.csv",
    "two-csd.json",
  ]);
});

test("a long recording is mapped from its start, and cancelled work leaves nothing behind", async () => {
  const { page } = app;
  const before = await savedFiles();
  const path = await generateEdf({ channels: 64, rate: 512, seconds: 1800 });
  // Pressed from inside the page, the moment that it appears, so that the work cannot win the race.
  const cancel = page.waitForFunction(
    () => {
      const button = document.querySelector(
        '[aria-label="Cancel: Fitting on the whole recording"]',
      );
      button?.click();
      return Boolean(button);
    },
    null,
    { polling: 20 },
  );
  await drop(page, path);
  await cancel;
  await page.getByText(/Smoothing fitted on the first \d+/).waitFor();
  await enter(page, "Time in seconds", 1500);
  expect((await valuesShown(page)).sample).toBe(1500 * 512);

  await choose(page, "Smoothing", "fixed");
  await press(page, "Export…");
  await press(page, "Save to a folder…");
  await expect
    .poll(async () => (await savedFiles()).length, { timeout: 60_000 })
    .toBeGreaterThan(before.length);
  await press(page, "Cancel: Exporting");
  await settle(page);
  await expect.poll(savedFiles, { timeout: 60_000 }).toEqual(before);
  expect(await page.getByRole("alert").count()).toBe(0);
});
