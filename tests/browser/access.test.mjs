import { expect, test } from "vitest";
import { expectAccessible } from "./support/access.mjs";
import { enter, press, settle, valuesShown } from "./support/actions.mjs";
import { sharedApp } from "./support/fixtures.mjs";

const app = sharedApp();

const background = () =>
  app.page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);
const tabShown = () => app.page.getByRole("tab", { selected: true }).innerText();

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
  await page.keyboard.press("4");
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
  const toggleAll = (open) =>
    page.locator("aside details").evaluateAll((folds, state) => {
      for (const fold of folds) fold.open = state;
    }, open);
  await toggleAll(true);
  await page.locator(".response canvas").waitFor();
  await expectAccessible(page);
  await toggleAll(false);
  await press(page, "Undo");
});

test.each(["Export…", "Methods…", "Keys"])("the dialog of %s is accessible", async (button) => {
  await press(app.page, button);
  await app.page.getByRole("dialog").waitFor();
  await expectAccessible(app.page, "dialog");
  await app.page.keyboard.press("Escape");
});

const DRAWN = "[role=tabpanel] canvas";

test.each([
  ["ERP", DRAWN],
  ["Spectra", DRAWN],
  ["Sources", DRAWN],
  ["Classify", "[aria-label=Classification]"],
])("the %s view is accessible", async (name, ready) => {
  const { page } = app;
  await page.getByRole("tab", { name }).click();
  if (name === "ERP") await page.getByRole("checkbox", { name: "left" }).check();
  await page.locator(ready).first().waitFor();
  await expectAccessible(page);
});
