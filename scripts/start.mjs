// npm start [-- --port N]
import { buildPackage, buildSite } from "./lib/products.mjs";
import { main, run } from "./lib/run.mjs";
import { installNpmPackages } from "./lib/setup.mjs";

await main(async (args) => {
  await installNpmPackages();
  await buildPackage();
  await buildSite();
  await run(process.execPath, ["dist/cli/main.js", "serve", ...args], { keepOutput: true });
});
