// npm run released [-- [--write] [FOLDER]]. Build first. FOLDER is another built copy of the package.
import { resolve } from "node:path";
import { main, root, StepFailed, say } from "./lib/run.mjs";
import { installNpmPackages } from "./lib/setup.mjs";

await main(async (args) => {
  const [given = root, ...extra] = args.filter((word) => word !== "--write");
  if (given.startsWith("-") || extra.length > 0) {
    throw new StepFailed("Usage: npm run released [-- [--write] [FOLDER]]");
  }
  await installNpmPackages();
  const { findLosses, REPORT, writeReport } = await import("./released/report.mjs");
  if (args.includes("--write")) {
    writeReport(resolve(given));
    return say(`Wrote ${REPORT}`);
  }
  const losses = findLosses(resolve(given));
  if (losses.length === 0) return say("All that is released is still there");
  const heading = "These break released calls. Restore them, and add what is new beside them:";
  throw new StepFailed([heading, ...losses].join("\n  "));
});
