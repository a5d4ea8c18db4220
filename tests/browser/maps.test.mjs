import { interpolateRdBu } from "d3-scale-chromatic";
import { expect, test } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { relativeError } from "../support/numbers.mjs";
import { choose, enter, open, press, settle, unfold, valuesShown } from "./support/actions.mjs";
import { showView } from "./support/figures.mjs";
import {
  expectLibraryValues as expectValues,
  libraryFrame,
  plantedSource,
  sharedApp,
} from "./support/fixtures.mjs";
import { centreOf, headPixels, isRed } from "./support/pixels.mjs";

const app = sharedApp();
/** The table shows five digits. */
const SHOWN = 1e-4;

const expectLibraryValues = (...wanted) => expectValues(app.page, ...wanted);

test("opens on an example that is labelled simulated, under a strict policy", async () => {
  const { page } = app;
  expect(await page.locator("header").innerText()).toContain("Simulated example");
  expect(await page.locator("figcaption h2").allInnerTexts()).toEqual([
    "Potential",
    "Current source density",
  ]);
  const policy = await page.locator("meta[http-equiv]").getAttribute("content");
  expect(policy).toContain("script-src 'self' 'wasm-unsafe-eval';");
  expect(policy).not.toContain("'unsafe-");
  const licences = await (await fetch(`${app.url}licences.txt`)).text();
  for (const name of ["three", "preact", "comlink", "valibot", "fflate", "Eigen"]) {
    expect(licences).toContain(name);
  }
});

test("playing moves time and stops on request", async () => {
  const { page } = app;
  await enter(page, "Time in seconds", 1);
  await press(page, "Play");
  await expect
    .poll(async () => (await valuesShown(page)).sample, { timeout: 60_000 })
    .toBeGreaterThan(252);
  await press(page, "Pause");
  await settle(page);
  const time = Number(await page.getByLabel("Time in seconds").inputValue());
  expect((await valuesShown(page)).sample).toBe(Math.round(time * 250));
});

dataTest(
  "a real EDF goes from drop to map with no question, and the library's values",
  async () => {
    const { page } = app;
    const path = dataPath("physionet/S001R04.edf");
    await open(page, path);
    expect(await page.getByRole("dialog").count()).toBe(0);
    await page.getByText("30 events. 64 of 64 channels placed").waitFor();
    expect(await page.locator(".transport").innerText()).toContain("Filtered 1–40 Hz");
    await enter(page, "Time in seconds", 61.25);
    const { units, labels, sample } = await valuesShown(page);
    expect([units, labels.length, sample]).toEqual([["µV", "µV/cm²"], 64, 9800]);
    const signal = { band: [1, 40] };
    await expectLibraryValues(
      path,
      { signal, operator: { quantity: "potential", reference: "average" } },
      0,
    );
    await expectLibraryValues(path, { signal });

    await enter(page, "To, Hz", 20);
    await enter(page, "Degrees of freedom", 25);
    await expectLibraryValues(path, { signal: { band: [1, 20] }, operator: { df: 25 } });

    await enter(page, "To, Hz", 500);
    expect(await page.getByRole("alert").innerText()).toContain("500");
    expect(await page.getByLabel("To, Hz").inputValue()).toBe("20");
  },
);

let planted;

test("a source planted at FC3 is drawn on the left and to the front", async () => {
  const { page } = app;
  planted = app.write("left.csv", (await plantedSource("FC3")).csv);
  await open(page, planted);
  // A short file without events opens as an average.
  await showView(page, "Maps");
  await unfold(page, "Presets and parameters");
  await press(page, "Reset the method");
  await settle(page);
  const redFrom = async (viewpoint, head = 1) => {
    await press(page, viewpoint);
    return (await headPixels(page, head)).filter(isRed);
  };
  for (const head of [0, 1]) {
    const { x, y } = centreOf(await redFrom("Top", head));
    expect(x).toBeLessThan(-0.1);
    expect(y).toBeLessThan(-0.03);
  }
  expect(centreOf(await redFrom("Front")).x).toBeGreaterThan(0.1);
  expect((await redFrom("Left")).length).toBeGreaterThan(100);
  expect(await redFrom("Right")).toEqual([]);
});

test("pointing reads a value, and the map's colours are the colour bar's", async () => {
  const { page } = app;
  await press(page, "Top");
  const canvas = page.locator(".map-panel canvas").first();
  const { width, height } = await canvas.boundingBox();
  await canvas.hover({ position: { x: width / 2, y: (height - 46) / 2 + 4 } });
  const { labels, maps } = await valuesShown(page);
  await canvas.hover({ position: { x: width / 2, y: (height - 46) / 2 + 4 } });
  const [label, value] = (await page.locator(".readout").innerText()).split(" ");
  expect(label).toBe("Cz");
  expect(Number(value.replaceAll("−", "-")) / maps[0][labels.indexOf("Cz")]).toBeCloseTo(1, 2);

  await unfold(page, "Display");
  for (const mark of ["Electrodes", "Labels", "Contour lines"])
    await page.getByRole("checkbox", { name: mark }).uncheck();
  const ramp = Array.from({ length: 400 }, (_, i) =>
    interpolateRdBu(i / 399)
      .match(/\d+/g)
      .map(Number),
  );
  const distances = (await headPixels(page, 0))
    .filter(({ x, y }) => Math.hypot(x, y) < 0.26)
    .map(({ r, g, b }) => Math.min(...ramp.map(([u, v, w]) => Math.hypot(r - u, g - v, b - w))));
  expect(distances.length).toBeGreaterThan(1000);
  expect(Math.max(...distances)).toBeLessThan(3);
});

test("the field is drawn as arrows, and has the library's strength", async () => {
  const { page } = app;
  const inked = async () =>
    (await headPixels(page, 1)).filter(
      ({ r, g, b, a }) => a === 255 && r + g + b < 230 && b < 110 && r < 80,
    ).length;
  const before = await inked();
  await choose(page, "Quantity", "field");
  expect(await inked()).toBeGreaterThan(before + 50);
  const { maps, units, sample } = await valuesShown(page);
  const components = await libraryFrame(planted, { operator: { quantity: "field" } }, sample);
  const strengths = maps[1].map((_, i) => Math.hypot(components[2 * i], components[2 * i + 1]));
  expect(units[1]).toBe("µV/cm");
  expect(relativeError(maps[1], strengths)).toBeLessThan(SHOWN);
});

test("cortical potential lies under a see-through scalp, and follows its layers", async () => {
  const { page } = app;
  const seeThrough = async (head) =>
    (await headPixels(page, head)).filter(({ a }) => a > 60 && a < 240).length;
  await choose(page, "Quantity", "cortical");
  expect(await seeThrough(1)).toBeGreaterThan(4 * (await seeThrough(0)));
  await expectLibraryValues(planted, { operator: { quantity: "cortical", reference: "average" } });
  await unfold(page, "Layers of the head");
  await enter(page, "Layer 2, mm", 9);
  const layers = [];
  for (const n of [1, 2, 3]) {
    const read = async (unit) => Number(await page.getByLabel(`Layer ${n}, ${unit}`).inputValue());
    layers.push({ thickness: await read("mm"), conductivity: await read("S/m") });
  }
  expect(layers[1].thickness).toBe(9);
  await expectLibraryValues(planted, {
    operator: { quantity: "cortical", reference: "average", layers },
  });
});

test("every method, a preset and a bad channel give the library's values", async () => {
  const { page } = app;
  await choose(page, "Quantity", "csd");
  for (const method of ["spherical", "thin-plate", "new-orleans", "gaussian", "hjorth"]) {
    await choose(page, "Method", method);
    await expectLibraryValues(planted, { operator: { method, reference: "average" } });
  }
  await choose(page, "Match another tool", "mne");
  await unfold(page, "Reference, bad channels");
  await press(page, "FC3");
  await settle(page);
  await expectLibraryValues(planted, { input: { bad: ["FC3"] }, operator: { preset: "mne" } });
});

test("a linked reference, an added one, and a fit on one frame give the library's values", async () => {
  const { page } = app;
  await press(page, "Reset the method");
  await choose(page, "Reference", "pair");
  await choose(page, "Reference electrode 1", "P9");
  await choose(page, "Reference electrode 2", "P10");
  await choose(page, "Add the recording's reference back as a channel", "TP9");
  await enter(page, "Time in seconds", 0.3);
  await press(page, "This moment only");
  await settle(page);
  const operator = { reference: ["P9", "P10"], addReference: "TP9" };
  const settings = { input: { bad: ["FC3"] }, operator, fitSpan: [0.3, 0.3] };
  expect((await valuesShown(page)).labels.at(-1)).toBe("TP9");
  await expectLibraryValues(planted, settings);
  await expectLibraryValues(
    planted,
    { ...settings, operator: { ...operator, quantity: "potential" } },
    0,
  );
});
