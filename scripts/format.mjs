// npm run format
import { main, run, runTool } from "./lib/run.mjs";
import { installNpmPackages, installTools } from "./lib/setup.mjs";
import { cppFiles } from "./lib/sources.mjs";

await main(async () => {
  await installTools("lint");
  await installNpmPackages();
  await run("clang-format", ["-i", ...cppFiles()]);
  await runTool("biome", ["check", "--write", "--linter-enabled=false"]);
});
