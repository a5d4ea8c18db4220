import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import sirv from "sirv";
import { findChromium } from "../../../scripts/lib/setup.mjs";
import { inFirefox, launchFirefox } from "./firefox.mjs";

export const SITE = fileURLToPath(new URL("../../../site", import.meta.url));
const SUB_PATH = "/some/lab/eeg";
const FLAGS = [
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  // As Chromium does without a graphics card. Compositing in SwiftShader costs 40 ms a frame.
  "--disable-gpu-compositing",
  // Smooth edges double SwiftShader's time, and only screenshots need them.
  ...(process.env.VITEST ? ["--webgl-antialiasing-mode=none"] : []),
  "--disable-accelerated-2d-canvas",
  "--disable-lcd-text",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export function launchChromium() {
  return chromium.launch({ executablePath: findChromium(), args: FLAGS });
}

/**
 * A context whose storage is in the folder `profile`. That of the others is in memory.
 * @param {string} profile
 */
export function launchWithProfile(profile) {
  return chromium.launchPersistentContext(profile, {
    executablePath: findChromium(),
    args: FLAGS,
    viewport: { width: 900, height: 600 },
    serviceWorkers: "block",
  });
}

/** Chromium, or Firefox under `npm test -- firefox`. */
export function launchBrowser() {
  return inFirefox ? launchFirefox() : launchChromium();
}

/**
 * Serves the built site on loopback, under a sub-path and nowhere else. `files` may be another
 * handler, which sees paths without the sub-path. Always call `close`.
 */
export async function serveSite(files = sirv(SITE)) {
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(`${SUB_PATH}/`)) return void response.writeHead(404).end();
    request.url = request.url.slice(SUB_PATH.length);
    // As GitHub Pages does.
    response.setHeader("Access-Control-Allow-Origin", "*");
    files(request, response);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
  const { port } = Object(server.address());
  const close = () => {
    server.closeAllConnections();
    server.close();
  };
  return { url: `http://127.0.0.1:${port}${SUB_PATH}/`, close };
}

/**
 * A browser context with a small window. It blocks service workers, as each would download the
 * whole site. `troubles` gathers every page error, policy violation, failed response and request
 * that is not a GET under one of `urls`.
 * @param {import("playwright-core").Browser} browser
 * @param {string[]} urls
 */
export async function watchedContext(browser, urls, options = {}) {
  const context = await browser.newContext({
    viewport: { width: 900, height: 600 },
    serviceWorkers: "block",
    ...options,
  });
  context.setDefaultTimeout(1000 * Number(process.env.SCALPFIELD_PATIENCE ?? 90));
  // Firefox may open its file dialog before a test's own listener has taken effect.
  if (inFirefox) context.on("page", (page) => page.on("filechooser", () => {}));
  /** @type {string[]} */
  const troubles = [];
  context.on("request", (request) => {
    const isOwn = ["blob:", ...urls].some((url) => request.url().startsWith(url));
    if (!isOwn || request.method() !== "GET") troubles.push(`request to ${request.url()}`);
  });
  context.on("response", (response) => {
    if (!response.ok()) troubles.push(`${response.status()} for ${response.url()}`);
  });
  context.on("weberror", (error) => troubles.push(String(error.error().stack)));
  // Chromium reports each policy violation as a console error.
  context.on("console", (line) => line.type() === "error" && troubles.push(line.text()));
  return { context, troubles };
}

/** Opens the app in a new browser, in a `watchedContext`. Always call `close`. */
export async function launchApp(options = {}) {
  const browser = await launchBrowser();
  const site = await serveSite();
  const close = async () => {
    await browser.close();
    site.close();
  };
  try {
    const { context, troubles } = await watchedContext(browser, [site.url], options);
    const page = await context.newPage();
    await page.goto(site.url);
    await page.locator("[data-drawn]").nth(1).waitFor();
    return { page, url: site.url, troubles, close };
  } catch (error) {
    await close();
    throw error;
  }
}
