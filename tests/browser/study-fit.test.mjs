import { measureFit, openRecording, poolOperator } from "scalpfield";
import { beforeAll, expect } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { expectAccessible } from "./support/access.mjs";
import { choose, downloadBy, open, press, settle, unfold } from "./support/actions.mjs";
import { saved, showView } from "./support/figures.mjs";
import { sharedApp } from "./support/fixtures.mjs";

const app = sharedApp();
const runs = ["S001R04", "S001R08"].map((name) => dataPath(`physionet/${name}.edf`));

beforeAll(() => press(app.page, "Flat"));

async function tick(page, name) {
  await page.getByRole("checkbox", { name }).check();
  await settle(page);
}

/** The first condition's value at the first electrode, at each latency. */
const firstColumn = async (page) =>
  String(await saved(page, "erp figure", "CSV"))
    .split("\n")
    .slice(1, -1)
    .map((row) => Number(row.split(",")[1]).toPrecision(5));

dataTest("ticking a condition says that the fit changed, and one press undoes that", async () => {
  const { page } = app;
  await open(page, runs[0]);
  await showView(page, "ERP");
  const fit = page.getByRole("region", { name: "Fit", exact: true });
  await tick(page, "T1");
  const alone = await firstColumn(page);
  expect(await fit.innerText()).not.toMatch(/altered/);
  await tick(page, "T2");
  await fit.getByText(/altered every condition's maps/).waitFor();
  expect(await firstColumn(page)).not.toEqual(alone);
  await expectAccessible(page);

  await press(page, "Freeze the earlier one");
  await fit.getByText("The fit is frozen.").waitFor();
  await settle(page);
  await tick(page, "T0");
  expect(await fit.innerText()).not.toMatch(/altered/);
  await page.getByRole("checkbox", { name: "T0" }).uncheck();
  await settle(page);
  expect(await firstColumn(page)).toEqual(alone);
  await press(page, "Fit to these data again");
  await settle(page);
});

dataTest("pooling in the app gives the library's fit", async () => {
  const { page } = app;
  await open(page, runs[0]);
  await showView(page, "Maps");
  await unfold(page, "Saved fit");
  const choosing = page.waitForEvent("filechooser");
  await press(page, "Pool with recordings…");
  await (await choosing).setFiles(runs);
  await page.getByText("One fit now serves these 2 recordings").waitFor();
  await settle(page);
  const fit = JSON.parse((await downloadBy(page, "Save fit")).bytes);

  const parts = [];
  for (const path of runs) {
    const recording = await openRecording(path);
    parts.push(await measureFit(recording, { signal: { band: [1, 40] } }));
    recording.close();
  }
  expect(fit.pooled).toBe(2);
  expect(fit.lambda).toBe((await poolOperator(parts)).fit.lambda);

  await press(page, "Stop using it");
  await choose(page, "Method", "head");
  await page
    .getByText(/Head-informed, not fitted, [\d.]+ degrees/)
    .first()
    .waitFor();
});
