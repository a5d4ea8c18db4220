// npm test [-- native [MODULE] | wasm [MODULE] | js [FILTER...]]
import { runCoreTests } from "./lib/core-tests.mjs";
import { buildPackage, buildSite } from "./lib/products.mjs";
import { main, runTool, StepFailed } from "./lib/run.mjs";
import { findChromium, installNpmPackages, installPeers, installTools } from "./lib/setup.mjs";

/** @param {string[]} filters */
async function runJavaScriptTests(filters) {
  const env = { SCALPFIELD_PYTHON: await installPeers(), SCALPFIELD_CHROMIUM: findChromium() };
  await buildPackage();
  await buildSite();
  await runTool("vitest", ["run", ...filters], { env, keepOutput: true });
}

await main(async ([part, ...args]) => {
  await installTools("build", "test");
  await installNpmPackages();
  if (part === "native" || part === "wasm") return runCoreTests(part, args);
  if (part === "js") return runJavaScriptTests(args);
  if (part !== undefined) throw new StepFailed(`"${part}" is not one of native, wasm and js.`);
  await runCoreTests("native", []);
  await runCoreTests("wasm", []);
  await runJavaScriptTests([]);
});
