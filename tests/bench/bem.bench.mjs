// The boundary element model: its accuracy on nested spheres, and its speed in Node and Chromium.
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { buildHead, leadField, loadMontage, placeElectrodes } from "scalpfield";
import sirv from "sirv";
import { build } from "vite";
import { findChromium } from "../../scripts/lib/setup.mjs";
import { compareColumns, nestedRadii, nestedShells, spiral } from "../support/lead-fields.mjs";
import { icosphere } from "../support/meshes.mjs";

async function accuracy(level, vertices) {
  const cap = await placeElectrodes(await loadMontage("biosemi128"));
  const [innerSkull, outerSkull, scalp] = nestedRadii.map((radius) => icosphere(radius, level));
  const bem = await buildHead(cap, { innerSkull, outerSkull, scalp, vertices, alignment: "none" });
  const exact = await buildHead(cap, { shells: nestedShells });
  const percent = (values) =>
    [values.reduce((sum, x) => sum + x) / values.length, Math.max(...values)]
      .map((x) => (100 * x).toFixed(2))
      .join(" / ");
  const rows = [];
  for (const eccentricity of [0.4, 0.7, 0.8, 0.85]) {
    const points = spiral(200, 92 * eccentricity);
    const errors = compareColumns(
      await leadField(bem, points),
      await leadField(exact, points),
      128,
    );
    rows.push({
      vertices,
      eccentricity,
      rdm: percent(errors.shape),
      magnitude: percent(errors.magnitude),
    });
  }
  return rows;
}

/** Runs in the page too, so it uses nothing from around it. */
async function speed(module) {
  const api = await import(module);
  const cap = await api.placeElectrodes(await api.loadMontage("biosemi128"));
  const rows = [];
  for (const settings of [{}, { model: "bem", vertices: 642 }, { model: "bem", vertices: 1002 }]) {
    const times = [performance.now()];
    const head = await api.buildHead(cap, settings, {
      onProgress: () => times.push(performance.now()),
    });
    const grid = (await api.volumeGrid(head, 5)).subarray(0, 30_000);
    const start = performance.now();
    await api.leadField(head, grid);
    rows.push({
      head: `${head.model} ${settings.vertices ?? ""}`,
      "build, ms": Math.round(times.at(-1) - times[0]),
      "longest step, ms": Math.round(Math.max(...times.slice(1).map((time, i) => time - times[i]))),
      "10,000 points, ms": Math.round(performance.now() - start),
    });
  }
  return rows;
}

async function speedInChromium() {
  const outDir = mkdtempSync(join(tmpdir(), "scalpfield-"));
  const entry = fileURLToPath(import.meta.resolve("scalpfield"));
  const lib = { entry, formats: ["es"], fileName: () => "scalpfield.js" };
  await build({ configFile: false, logLevel: "error", build: { lib, outDir, minify: false } });
  const files = sirv(outDir);
  const server = createServer((request, response) =>
    files(request, response, () => response.setHeader("content-type", "text/html").end()),
  );
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    return await page.evaluate(speed, "/scalpfield.js");
  } finally {
    await browser.close();
    server.close();
    rmSync(outDir, { recursive: true });
  }
}

console.log("Errors on nested spheres, in %: mean / worst");
console.table([...(await accuracy(3, 642)), ...(await accuracy(4, 1002))]);
console.log("128 electrodes, in Node");
console.table(await speed("scalpfield"));
console.log("In Chromium");
console.table(await speedInChromium());
