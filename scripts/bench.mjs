// npm run bench [-- all | NAME [ARGUMENT...]]. Without a name: those that have speed targets.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { buildPackage, buildSite } from "./lib/products.mjs";
import { main, root, run, StepFailed, say } from "./lib/run.mjs";
import { findChromium, installNpmPackages, installPeers, installTools } from "./lib/setup.mjs";

const SUFFIX = ".bench.mjs";
const TARGETED = ["job", "kernel", "operator", "csv", "first-map"];
const folder = join(root, "tests", "bench");

await main(async ([only, ...args]) => {
  const names = readdirSync(folder)
    .filter((name) => name.endsWith(SUFFIX))
    .map((name) => name.slice(0, -SUFFIX.length));
  if (only && only !== "all" && !names.includes(only))
    throw new StepFailed(`"${only}" is not one of all, ${names.join(", ")}.`);
  await installTools("build", "test");
  await installNpmPackages();
  const env = {
    SCALPFIELD_PYTHON: await installPeers("tests/bench/peers/requirements.txt"),
    SCALPFIELD_CHROMIUM: findChromium(),
  };
  await buildPackage();
  await buildSite();
  for (const name of only === "all" ? names : only ? [only] : TARGETED) {
    say(`Benchmark: ${name}`);
    await run(process.execPath, [join(folder, name + SUFFIX), ...args], { env, keepOutput: true });
  }
});
