import {
  analyse,
  beamform,
  classifyTrials,
  readFrame,
  simulateRecording,
  simulateTruth,
} from "scalpfield";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { decodeLink } from "../../web/src/share/decode.ts";
import { TUTORIALS } from "../../web/tutorials/build/contents.ts";
import { relativeError } from "../support/numbers.mjs";
import { expectAccessible } from "./support/access.mjs";
import { settle, valuesShown } from "./support/actions.mjs";
import { launchBrowser, serveSite, watchedContext } from "./support/browser.mjs";
import { inFirefox } from "./support/firefox.mjs";

const PATIENTLY = { timeout: 60_000 };
let browser, site, context, troubles, page;

beforeAll(async () => {
  [browser, site] = [await launchBrowser(), await serveSite()];
  ({ context, troubles } = await watchedContext(browser, [site.url], { hasTouch: true }));
  page = await context.newPage();
});
afterEach(() => expect(troubles.splice(0)).toEqual([]));
afterAll(async () => {
  await browser?.close();
  site?.close();
});

const numberIn = (text) => Number.parseFloat(text.replace("−", "-"));

/** What a reader can do with the page's figure of this number. */
function figureOn(number) {
  const box = page.locator(`#figure-${number}`);
  const link = page.getByRole("link", { name: `Open Figure ${number} in the app` });
  const slider = (name) => box.getByRole("slider", { name, exact: true });
  const figure = {
    slider,
    async text(name) {
      await box.scrollIntoViewIfNeeded();
      await box.and(page.locator("[aria-busy=false]")).waitFor();
      return box.locator(`output[aria-label="${name}"]`).textContent();
    },
    value: async (name) => numberIn(await figure.text(name)),
    press: (name) => box.getByRole("button", { name, exact: true }).click(),
    async keys(name, ...keys) {
      for (const key of keys) await slider(name).press(key);
    },
    async middleOf(name) {
      await slider(name).scrollIntoViewIfNeeded();
      const { x, y, width, height } = await slider(name).boundingBox();
      return [x + width / 2, y + height / 2];
    },
    async drag(name, [right, down]) {
      const [x, y] = await figure.middleOf(name);
      await page.mouse.move(x, y);
      await page.mouse.down();
      await page.mouse.move(x + right, y + down, { steps: 6 });
      await page.mouse.up();
    },
    async settings() {
      return (await decodeLink((await link.getAttribute("href")).slice("../".length))).settings;
    },
    async inApp(check) {
      const [app] = await Promise.all([context.waitForEvent("page"), link.click()]);
      await app.locator(".view canvas").first().waitFor();
      await settle(app);
      await check(app);
      await app.close();
    },
  };
  return figure;
}

async function visit(name) {
  await page.goto(`${site.url}tutorials/${name}.html`);
  return [figureOn(1), figureOn(2)];
}

async function inNode(settings, use) {
  const recording = await simulateRecording(settings.simulation);
  return use(recording).finally(() => recording.close());
}

/** In percent, at the electrodes and the first sample. */
const errorInNode = (settings) =>
  inNode(settings, async (recording) => {
    const { quantity } = settings.operator;
    const analysis = await analyse(recording, settings);
    const truth = await simulateTruth(settings.simulation, { quantity });
    const frames = [await readFrame(analysis.result, 0), await readFrame(truth, 0)];
    for (const held of [analysis, truth]) held.close();
    const mean = (frame) => frame.reduce((sum, value) => sum + value, 0) / frame.length;
    const centred = (frame) => frame.map((value) => value - mean(frame));
    return 100 * relativeError(...(quantity === "cortical" ? frames.map(centred) : frames));
  });

const expectSimulatorError = (text) => (app) =>
  expect
    .poll(() => app.getByLabel("Error at the electrodes", { exact: true }).textContent(), PATIENTLY)
    .toBe(text);

async function valueInApp(app, label, map) {
  const { labels, maps } = await valuesShown(app);
  return maps[map][labels.indexOf(label)];
}

/** x, y, z and what follows, for each row of a table of dipoles or peaks. */
async function placesInApp(app, name) {
  const rows = app.getByRole("region", { name, exact: true }).locator("tbody tr");
  await rows.first().waitFor();
  const cells = await Promise.all(
    (await rows.all()).map((row) => row.locator("td").allTextContents()),
  );
  return cells.map((row) => row.map(numberIn));
}

test("blur: the reference shifts every potential alike and leaves the CSD", async () => {
  const [skull, reference] = await visit("blur");
  const muffled = await skull.value("Potential at C1");
  await skull.keys("Skull conductivity", "End");
  expect(await skull.value("Potential at C1")).toBeGreaterThan(1.4 * muffled);
  expect(await skull.value("Potential at C1")).toBeGreaterThan(
    await skull.value("Potential at Cz"),
  );

  const read = async () => {
    const names = ["Potential at C3", "Potential at C4", "CSD at C3", "CSD at C4"];
    return Promise.all(names.map(reference.value));
  };
  const [c3, c4, ...csd] = await read();
  await reference.keys("Reference electrode", ...Array(6).fill("ArrowLeft"));
  expect(await reference.slider("Reference electrode").getAttribute("aria-valuetext")).toBe("C3");
  expect(await read()).toEqual([0, expect.closeTo(c4 - c3, 1.5), ...csd]);

  const shown = await read();
  await reference.inApp(async (app) => {
    expect(await valueInApp(app, "C4", 0)).toBeCloseTo(shown[1], 2);
    expect(await valueInApp(app, "C3", 1)).toBeCloseTo(shown[2], 3);
  });
});

test("estimators: the error is the library's, for the smoothing and the cap chosen", async () => {
  const [smoothing, contest] = await visit("estimators");
  const rough = await smoothing.value("Error");
  await smoothing.keys("Degrees of freedom", ...Array(7).fill("ArrowLeft"));
  expect((await smoothing.settings()).operator.df).toBe(36);
  expect(await smoothing.value("Error")).toBeLessThan(rough / 2);
  expect(await smoothing.value("Error")).toBeCloseTo(
    await errorInNode(await smoothing.settings()),
    1,
  );

  await contest.press("32");
  await contest.press("Auto");
  await contest.drag("Source 2", [30, 20]);
  const settings = await contest.settings();
  expect(settings.simulation.cap).toBe("biosemi32");
  expect(settings.simulation.dipoles[1].position[0]).toBeGreaterThan(10);
  // Of the many states on the way, the last is the one that stays.
  expect(await contest.value("Error: Auto")).toBeCloseTo(await errorInNode(settings), 1);
  await contest.inApp(expectSimulatorError(await contest.text("Error: Auto")));
});

test("cortex: each degree gets through by the head's transfer function", async () => {
  const [ripples, deblur] = await visit("cortex");
  // From an independent computation in NumPy: 0.2302 at degree 5, and 0.0680 at 10.
  expect(await ripples.text("Gets through")).toBe("23.0%");
  await ripples.keys("Degree", ...Array(5).fill("ArrowRight"));
  expect(await ripples.text("Gets through")).toBe("6.8%");

  await deblur.keys("Assumed skull conductivity", "ArrowLeft", "ArrowLeft");
  const error = await deblur.text("Estimate’s error");
  expect(numberIn(error)).toBeCloseTo(await errorInNode(await deblur.settings()), 1);
  await deblur.inApp(expectSimulatorError(error));
});

// Firefox's driver has no fingers.
const byTouch = test.skipIf(inFirefox);

byTouch("field: the CSD follows the cosine of a touch's tilt, and the field its sine", async () => {
  const [slope] = await visit("field");
  const radial = await slope.value("CSD at Cz");
  expect(await slope.value("Field at Cz")).toBe(0);

  const tip = await slope.middleOf("Direction of source");
  const [x, y] = await slope.middleOf("Source");
  const touches = await context.newCDPSession(page);
  for (const [type, ...touchPoints] of [
    ["touchStart", { x: tip[0], y: tip[1] }],
    ["touchMove", { x: x + 30, y: y - 40 }],
    ["touchMove", { x: x + 60 * Math.sin(Math.PI / 3), y: y - 30 }],
    ["touchEnd"],
  ]) {
    await touches.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  await expect
    .poll(() => slope.slider("Tilt from radial").getAttribute("aria-valuetext"))
    .toBe("60°");
  expect(await slope.value("CSD at Cz")).toBeCloseTo(radial / 2, 2.5);
  const slanted = await slope.value("Field at Cz");
  await slope.keys("Direction of source", "Shift+ArrowRight", "ArrowRight");
  expect(await slope.value("CSD at Cz")).toBe(0);
  expect((await slope.value("Field at Cz")) * Math.sin(Math.PI / 3)).toBeCloseTo(slanted, 2.5);
});

test("field: the accuracies are the library's and the app's", async () => {
  const [, trials] = await visit("field");
  await trials.press("Best one");
  const signals = ["Potential", "Laplacian", "Field", "Both"];
  const shown = await Promise.all(signals.map((name) => trials.text(`Accuracy: ${name}`)));
  const settings = await trials.settings();
  const { results } = await inNode(settings, (recording) => classifyTrials(recording, settings));
  expect(shown).toEqual(results.map(({ accuracy }) => `${(100 * accuracy).toFixed(1)}%`));
  await trials.inApp(async (app) => {
    const table = app.getByRole("region", { name: "Accuracy by signal" });
    expect(await table.locator("b").allTextContents()).toEqual(shown);
  });
});

test("dipoles: the right head gives the sources back, and a wrong one the app's miss", async () => {
  const [components, fit] = await visit("dipoles");
  expect(await components.text("Mixing, CSD")).toBe("45.0°");
  await components.press("Oblimax");
  expect(await components.value("Mixing, CSD")).toBeLessThan(2);

  await fit.keys("Source 1", "Shift+ArrowLeft", "Shift+ArrowDown");
  await fit.press("The model’s");
  expect([await fit.text("Miss, potential"), await fit.text("Miss, CSD")]).toEqual([
    "0.0 mm",
    "0.0 mm",
  ]);
  await fit.press("With a skull");
  const miss = await fit.value("Miss, CSD");
  await fit.inApp(async (app) => {
    const places = await placesInApp(app, "Dipoles");
    const nearest = ([left, up]) =>
      Math.min(...places.map(([x, y, z]) => Math.hypot(x - left, y, z - up)));
    // The table and the figure both round to 0.1 mm.
    expect(Math.abs(Math.max(nearest([-27, 53]), nearest([32, 46])) - miss)).toBeLessThan(0.15);
  });
});

test("beamformer: full correlation hides the sources from the potential alone", async () => {
  const [scan, course] = await visit("beamformer");
  expect(await scan.value("Miss, potential")).toBeLessThan(2);
  await scan.keys("Correlation between the sources", "End");
  expect(await scan.value("Miss, potential")).toBeGreaterThan(50);
  expect(await scan.value("Miss, CSD")).toBeLessThan(3);
  const settings = await scan.settings();
  const { peaks } = await inNode(settings, (recording) => beamform(recording, settings));
  const index = await scan.value("Highest index, CSD");
  expect(index).toBeCloseTo(peaks[0].index, 2);
  await scan.inApp(async (app) => expect((await placesInApp(app, "Peaks"))[0][3]).toBe(index));

  const cancelled = await course.value("Size recovered");
  await course.press("Left side");
  expect(await course.value("Size recovered")).toBeGreaterThan(2 * cancelled);
  await course.press("Reset");
  expect(await course.value("Size recovered")).toBe(cancelled);
  await expectAccessible(page);
});

test("rhythms and coupling: the controls act, and the app opens on the same view", async () => {
  const [movement, timing] = await visit("rhythms");
  const hidden = await movement.value("Change at C3, potential");
  await movement.keys("Visual alpha", "Home");
  expect(await movement.value("Change at C3, potential")).toBeLessThan(hidden - 2);
  await timing.inApp((app) => app.getByText("Total power at C3 through time").waitFor());

  const [conduction, lagged] = await visit("coupling");
  await conduction.press("wPLI");
  expect(await conduction.value("C3 with C4, potential")).toBeLessThan(0.1);
  expect(await lagged.value("C3 with C4, CSD")).toBeGreaterThan(0.7);
  await lagged.inApp((app) => app.getByText("With C3", { exact: true }).first().waitFor());
  await expectAccessible(page);
});

test("without JavaScript, the pages can be read in turn, formulas and references included", async () => {
  const plain = await watchedContext(browser, [site.url], { javaScriptEnabled: false });
  const reader = await plain.context.newPage();
  await reader.goto(`${site.url}tutorials/`);
  await reader.getByRole("link", { name: TUTORIALS[0].title }).click();
  for (const [place, { title }] of TUTORIALS.entries()) {
    if (place > 0) await reader.locator("[rel=next]").click();
    await reader.getByRole("heading", { level: 1, name: title }).waitFor();
    expect(await reader.locator(".formula math").count()).toBeGreaterThan(0);
    expect(await reader.locator("main").innerText()).not.toMatch(/\\[([]|@\w/);
    for (const citation of await reader.locator(".citation").all()) {
      expect(await reader.locator(await citation.getAttribute("href")).count()).toBe(1);
    }
  }
  expect(await reader.locator("[rel=next]").count()).toBe(0);
  await reader.getByRole("link", { name: "Open the app" }).click();
  expect(reader.url()).toBe(site.url);
  expect(plain.troubles).toEqual([]);
  await plain.context.close();
});
