// npm run data [-- --from MIRROR]
import { join } from "node:path";
import { dataFolder } from "./lib/data-folder.mjs";
import { fetchPinned, readPins } from "./lib/pinned-files.mjs";
import { main, root, StepFailed, say } from "./lib/run.mjs";

await main(async (args) => {
  const [flag, host = "https://raw.githubusercontent.com"] = args;
  if (flag !== undefined && !(flag === "--from" && args.length === 2 && /^https?:/.test(host))) {
    throw new StepFailed("Usage: npm run data [-- --from MIRROR], with an http or https address.");
  }
  const pins = readPins(join(root, "tests", "data-pins.tsv"));
  await fetchPinned(pins, dataFolder, host);
  say(`All ${pins.length} pinned files are in ${dataFolder}`);
});
