// npm test [-- native [MODULE] | wasm [MODULE] | js [FILTER...] | firefox [FILTER...]]
import { runCoreTests } from "./lib/core-tests.mjs";
import { buildPackage, buildSite } from "./lib/products.mjs";
import { main, run, runTool, StepFailed } from "./lib/run.mjs";
import {
  findHeadlessChromium,
  installFirefoxDriver,
  installNpmPackages,
  installPeers,
  installTools,
} from "./lib/setup.mjs";

/** @param {string[]} filters */
async function runJavaScriptTests(filters) {
  const env = {
    SCALPFIELD_PYTHON: await installPeers(),
    SCALPFIELD_CHROMIUM: findHeadlessChromium(),
    // Tests already run on every processor, where NumPy's idle threads would only spin.
    OMP_NUM_THREADS: "1",
    OPENBLAS_NUM_THREADS: "1",
  };
  await buildPackage();
  await buildSite();
  await runTool("vitest", ["run", ...filters], { env, keepOutput: true });
}

/** @param {string[]} filters */
async function runBrowserTestsInFirefox(filters) {
  await installTools("firefox");
  await installNpmPackages();
  await installFirefoxDriver();
  await buildPackage();
  await buildSite();
  const args = ["run", ...(filters.length > 0 ? filters : ["tests/browser"])];
  const options = { env: { SCALPFIELD_BROWSER: "firefox" }, keepOutput: true };
  if (process.platform !== "linux") return runTool("vitest", args, options);
  const display = ["--auto-servernum", "--server-args=-screen 0 1600x1200x24"];
  await run("xvfb-run", [...display, "node_modules/.bin/vitest", ...args], options);
}

await main(async ([part, ...args]) => {
  if (part === "firefox") return runBrowserTestsInFirefox(args);
  await installTools("build", "test");
  await installNpmPackages();
  if (part === "native" || part === "wasm") return runCoreTests(part, args);
  if (part === "js") return runJavaScriptTests(args);
  if (part !== undefined)
    throw new StepFailed(`"${part}" is not one of native, wasm, js and firefox.`);
  await runCoreTests("native", []);
  await runCoreTests("wasm", []);
  await runJavaScriptTests([]);
});
