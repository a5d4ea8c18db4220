import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { enter, press, settle, valuesShown } from "./support/actions.mjs";
import { sharedApp } from "./support/fixtures.mjs";

const app = sharedApp();
const axeSource = readFileSync(
  createRequire(import.meta.url).resolve("axe-core/axe.min.js"),
  "utf8",
);

const background = () =>
  app.page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);
const tabShown = () => app.page.getByRole("tab", { selected: true }).innerText();

async function seriousFaults(where) {
  await settle(app.page);
  const { violations } = await app.page.evaluate(
    (context) => axe.run(context, { preload: false, resultTypes: ["violations"] }),
    where,
  );
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => [id, nodes[0].html]);
}

/** Whether `where` has no serious fault, light on a wide screen and dark on a phone, and fits both. */
async function expectAccessible(where) {
  const { page } = app;
  for (const [colorScheme, width] of [
    ["dark", 360],
    ["light", 900],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 600 });
    await page.locator(`[data-theme=${colorScheme}]`).waitFor();
    expect(await seriousFaults(where)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  }
}

test("the keys move through time, views and the list of keys, but not while typing", async () => {
  const { page } = app;
  await enter(page, "Time in seconds", 1);
  await page.keyboard.press("2");
  expect(await tabShown()).toBe("Maps");
  await enter(page, "Time in seconds", 1);
  await page.locator(".traces").focus();
  for (const key of "]..,") await page.keyboard.press(key);
  await settle(page);
  // The example's first event is at 1.5 s.
  expect((await valuesShown(page)).sample).toBe(376);
  await page.keyboard.press("3");
  expect(await tabShown()).toBe("Spectra");
  await page.getByRole("tab", { selected: true }).press("Home");
  expect(await tabShown()).toBe("Maps");
  await page.keyboard.press("?");
  await page.getByRole("dialog", { name: "Keys" }).waitFor();
  await page.keyboard.press("Escape");
  await page.getByRole("dialog").waitFor({ state: "detached" });
});

test("the theme follows the system until it is switched, which is remembered", async () => {
  const { page } = app;
  expect(await background()).toBe("rgb(255, 255, 255)");
  await press(page, "Dark theme");
  await page.reload();
  await page.getByRole("button", { name: "Dark theme", pressed: true }).waitFor();
  expect(await background()).toBe("rgb(20, 24, 31)");
  await press(page, "Dark theme");
  expect(await page.evaluate(() => localStorage.getItem("scalpfield.theme"))).toBeNull();
});

test("the Maps view, with marks and every section open, is accessible", async () => {
  const { page } = app;
  await press(page, "Cz is bad");
  for (const key of "b]b") await page.keyboard.press(key);
  await page.evaluate(axeSource);
  const toggleAll = (open) =>
    page.locator("aside details").evaluateAll((folds, state) => {
      for (const fold of folds) fold.open = state;
    }, open);
  await toggleAll(true);
  await page.locator(".response canvas").waitFor();
  await expectAccessible("html");
  await toggleAll(false);
});

test.each(["Export…", "Methods…", "Keys"])("the dialog of %s is accessible", async (button) => {
  await press(app.page, button);
  await app.page.getByRole("dialog").waitFor();
  await expectAccessible("dialog");
  await app.page.keyboard.press("Escape");
});

test.each(["ERP", "Spectra", "Sources"])("the %s view is accessible", async (name) => {
  const { page } = app;
  await page.getByRole("tab", { name }).click();
  await page.getByRole("tabpanel", { name }).locator("canvas").first().waitFor();
  await expectAccessible("html");
});
