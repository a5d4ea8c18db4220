// node scripts/screenshots.mjs: retakes the pictures in docs/images from the built site, by walking
// through docs/getting-started.md. SCALPFIELD_DATA names the folder with the public recordings.
import { join } from "node:path";
import { choose, enter, open, press, settle } from "../tests/browser/support/actions.mjs";
import { launchApp } from "../tests/browser/support/browser.mjs";
import { dataFolder } from "./lib/data-folder.mjs";
import { main, root } from "./lib/run.mjs";

/** @typedef {import("playwright-core").Page} Page */

/** @param {string} name */
const recording = (name) => join(dataFolder, name);

/**
 * @param {Page} page
 * @param {string} name
 */
async function shoot(page, name) {
  await settle(page);
  await page.mouse.move(0, 0);
  await page.evaluate(async () => {
    Object(document.activeElement).blur();
    for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame);
  });
  await settle(page);
  await page.screenshot({ path: join(root, "docs/images", `${name}.png`) });
}

/** @param {Page} page */
async function cleaning(page) {
  await open(page, recording("physionet/S003R01.edf"));
  await press(page, "Show more traces");
  await press(page, "⚠ 5 to check");
  await press(page, "Mark C4 bad");
  await press(page, "Mark bad");
  const area = await page.locator(".trace-area").boundingBox();
  const { x = 0, y = 0, width = 0 } = area ?? {};
  await page.mouse.move(x + 0.52 * width, y + 100);
  await page.mouse.down();
  await page.mouse.move(x + 0.6 * width, y + 100);
  await page.mouse.up();
  await shoot(page, "start-cleaning");
}

/** @param {Page} page */
async function erp(page) {
  await open(page, recording("eeglab/eeglab_data.set"), recording("eeglab/eeglab_data.fdt"));
  await enter(page, "From, Hz", 0.1);
  await enter(page, "To, Hz", 30);
  await page.getByRole("tab", { name: "ERP" }).click();
  await page.getByRole("checkbox", { name: "square" }).check();
  await enter(page, "Reject above, µV peak to peak", 150);
  await enter(page, "Map from, ms", 260);
  await enter(page, "Map to, ms", 300);
  await shoot(page, "start-erp");
}

/** @param {Page} page */
async function bandPower(page) {
  await open(page, recording("physionet/S001R02_first60s.edf"));
  await enter(page, "From, Hz", 1);
  await enter(page, "To, Hz", 40);
  await page.getByRole("tab", { name: "Spectra" }).click();
  const chooser = page.waitForEvent("filechooser");
  await press(page, "Compare with a second recording…");
  await (await chooser).setFiles(recording("physionet/S001R01.edf"));
  await enter(page, "This recording", "closed");
  await enter(page, "Second recording", "open");
  await choose(page, "Band", "alpha");
  await shoot(page, "start-spectra");
}

/** @param {Page} page */
async function sources(page) {
  await press(page, "Example");
  await page.getByText("Simulated example", { exact: true }).waitFor();
  await page.setViewportSize({ width: 1180, height: 730 });
  await page.getByRole("tab", { name: "Sources" }).click();
  await press(page, "Beamformer");
  await choose(page, "Head model", "bem");
  await shoot(page, "sources");
}

/** @param {Page} page */
async function simulator(page) {
  await page.setViewportSize({ width: 1280, height: 830 });
  await page.getByRole("tab", { name: "Simulator" }).click();
  await page.getByRole("button", { name: /^Two focal sources/ }).click();
  await page.locator(".simulator [data-drawn]").first().waitFor();
  await shoot(page, "simulator");
}

await main(async () => {
  const { page, close } = await launchApp({ viewport: { width: 1280, height: 830 } });
  try {
    await shoot(page, "app");
    for (const walk of [cleaning, erp, bandPower, sources, simulator]) await walk(page);
  } finally {
    await close();
  }
});
