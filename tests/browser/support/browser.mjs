import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import sirv from "sirv";
import { findChromium } from "../../../scripts/lib/setup.mjs";

const SUB_PATH = "/some/lab/eeg";
const FLAGS = [
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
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

/** Serves the built site on loopback, under a sub-path and nowhere else. */
async function serveSite() {
  const files = sirv(fileURLToPath(new URL("../../../site", import.meta.url)));
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(`${SUB_PATH}/`)) return void response.writeHead(404).end();
    request.url = request.url.slice(SUB_PATH.length);
    files(request, response);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
  const { port } = Object(server.address());
  return { server, url: `http://127.0.0.1:${port}${SUB_PATH}/` };
}

/**
 * Opens the app in a new Chromium. `troubles` gathers every page error, policy violation, failed
 * response and request that leaves the site. Always call `close`.
 */
export async function launchApp(options = {}) {
  const browser = await launchChromium();
  const { server, url } = await serveSite();
  const close = async () => {
    await browser.close();
    server.closeAllConnections();
    server.close();
  };
  try {
    const context = await browser.newContext({ viewport: { width: 900, height: 600 }, ...options });
    /** @type {string[]} */
    const troubles = [];
    context.on("request", (request) => {
      const isOwn = request.url().startsWith(url) || request.url().startsWith("blob:");
      if (!isOwn || request.method() !== "GET") troubles.push(`request to ${request.url()}`);
    });
    context.on("response", (response) => {
      if (!response.ok()) troubles.push(`${response.status()} for ${response.url()}`);
    });
    context.on("weberror", (error) => troubles.push(String(error.error().stack)));
    // Chromium reports each policy violation as a console error.
    context.on("console", (line) => line.type() === "error" && troubles.push(line.text()));
    const page = await context.newPage();
    page.setDefaultTimeout(90_000);
    await page.goto(url);
    await page.locator("[data-drawn]").nth(1).waitFor();
    return { page, url, troubles, close };
  } catch (error) {
    await close();
    throw error;
  }
}
