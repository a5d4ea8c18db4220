// Installs everything that the tests and linters need, so that they can then run side by side.
import { main } from "./lib/run.mjs";
import { installNpmPackages, installTools } from "./lib/setup.mjs";

await main(async () => {
  await installTools("build", "test", "lint");
  await installNpmPackages();
});
