// npm run dev [-- VITE'S FLAGS]
import { buildPackage } from "./lib/products.mjs";
import { main, runTool } from "./lib/run.mjs";
import { installNpmPackages } from "./lib/setup.mjs";

await main(async (args) => {
  await installNpmPackages();
  await buildPackage();
  await runTool("vite", ["web", "--host", "127.0.0.1", ...args], { keepOutput: true });
});
