// The Clean view.
import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { scalpfield } from "../support/programs.mjs";
import { expectAccessible } from "./support/access.mjs";
import { downloadBy, open, press, settle, unfold } from "./support/actions.mjs";
import { expectLibraryValues, sharedApp } from "./support/fixtures.mjs";
import { share } from "./support/links.mjs";

const app = sharedApp();
const showTab = (name) => app.page.getByRole("tab", { name }).click();
const isRemoved = (number) =>
  app.page.getByLabel(`Remove component ${number}`, { exact: true }).isChecked();

dataTest("three presses take S003R01 from its blinks to a posterior alpha map", async () => {
  const { page } = app;
  const path = dataPath("physionet/S003R01.edf");
  await open(page, path);
  await unfold(page, "Channel checks");
  await page.getByText(/\d\d blinks in/).waitFor();
  await showTab("Clean");
  await press(page, "Accept the suggestions");
  await page.getByText("Nothing more is suggested.").waitFor();
  await settle(page);
  expect(await isRemoved(1)).toBe(true);
  await expectAccessible(page);
  await showTab("Spectra");
  await page.getByRole("button", { name: "Save spectra figure as CSV" }).waitFor();
  await settle(page);

  await press(page, "Methods…");
  expect(await page.getByRole("dialog").innerText()).toMatch(
    /Picard.*chosen by the user.*1 \(blink\)/s,
  );
  const file = app.write("saved.json", (await downloadBy(page, "Save settings")).bytes);
  await press(page, "Close");
  const shown = String((await downloadBy(page, "Save spectra figure as CSV")).bytes);
  expect(scalpfield("spectra", path, "--settings", file, "-o", "-").stdout).toBe(shown);
  const { labels, conditions } = JSON.parse(
    scalpfield("spectra", path, "--settings", file, "--json").stdout,
  );
  const alpha = conditions[0].power[2];
  expect(labels[alpha.indexOf(Math.max(...alpha))]).toMatch(/^(O|Po|Iz)/);

  // A link holds only what is removed.
  const saved = JSON.parse(readFileSync(file, "utf8"));
  const { ica, remove } = (await share(page)).link.settings.signal;
  expect(ica.components).toEqual(
    saved.signal.ica.components.filter(({ number }) => remove.includes(number)),
  );
  await showTab("Maps");
  await settle(page);
  await expectLibraryValues(page, path, saved);
});

dataTest("one undo takes the suggestions back, and a component can be chosen by hand", async () => {
  const { page } = app;
  await showTab("Clean");
  await press(page, "Undo the last change");
  await page.getByText(/^Suggested: remove \d components, .*leave out 1 stretch/).waitFor();
  await settle(page);
  expect(await isRemoved(1)).toBe(false);
  await page.getByLabel("Remove component 5", { exact: true }).check();
  await page.getByText(/1 component removed\. Suggested/).waitFor();
  await settle(page);
  const table = String((await downloadBy(page, "Save components as CSV")).bytes);
  expect(table).toMatch(/\n1 blink,[\d.]+,0,.*\n5,[\d.]+,1,/s);

  await open(page, dataPath("physionet/S003R02.edf"));
  await page.getByText(/^(Suggested: |Nothing more)/).waitFor();
  await settle(page);
  expect(await isRemoved(5)).toBe(false);
});
