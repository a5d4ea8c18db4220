// The server of `npm run dev`, on a copy of the sources, so that the test can edit them.
import { appendFileSync, cpSync, realpathSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { createServer } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { launchChromium, watchedContext } from "../browser/support/browser.mjs";
import { root } from "../support/data.mjs";
import { scratchFolder } from "../support/programs.mjs";

const COPIED = ["web", "wasm", "scripts", "dist", "package.json", "tsconfig.base.json"];

test("it shows the example, swaps a style in place, and reloads for an edit of the library", async () => {
  const folder = realpathSync(scratchFolder());
  for (const name of COPIED) cpSync(join(root, name), join(folder, name), { recursive: true });
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"));
  const server = await createServer({
    root: join(folder, "web"),
    cacheDir: join(folder, "cache"),
    logLevel: "error",
    server: { host: "127.0.0.1", port: 0, fs: { allow: [join(root, "node_modules")] } },
  });
  const browser = await launchChromium();
  onTestFinished(() => Promise.all([browser.close(), server.close()]));
  const [url] = (await server.listen()).resolvedUrls.local;
  const { context, troubles } = await watchedContext(browser, [url]);
  const page = await context.newPage();
  const drawn = () => page.locator("[data-drawn]").nth(1).waitFor();
  await page.goto(url);
  await drawn();

  await page.evaluate(() => Object.assign(window, { isFirstLoad: true }));
  appendFileSync(join(folder, "web/src/style/index.css"), "body { --edited: yes; }");
  await page.waitForFunction(() => getComputedStyle(document.body).getPropertyValue("--edited"));
  expect(await page.evaluate(() => window.isFirstLoad)).toBe(true);

  appendFileSync(join(folder, "wasm/src/error.ts"), "globalThis.isEdited = true;");
  await page.waitForFunction(() => window.isEdited);
  await drawn();
  // On a reload the server rightly answers "not modified" for the modules that were not edited.
  expect(troubles.filter((trouble) => !trouble.startsWith("304 for "))).toEqual([]);
});
