// The command line's peak memory on an hour of 64 channels at 512 Hz, beside a tenth of that.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { measureCli } from "./support/measure.mjs";
import { benchFolder, generateEdf } from "./support/recordings.mjs";

const short = await generateEdf({ channels: 64, rate: 512, seconds: 360 });
const hour = await generateEdf({ channels: 64, rate: 512, seconds: 3600 });
const output = join(benchFolder, "memory.csv");
const [tenth, whole] = [short, hour].map((file) =>
  measureCli("apply", file, "-o", output, "--band", "1:40"),
);
rmSync(output);
const row = ({ seconds, megabytes }) => ({
  seconds: +seconds.toFixed(2),
  "peak MB": Math.round(megabytes),
});
console.table({ "6 min to CSV": row(tenth), "1 h to CSV": row(whole) });
console.log(
  `Ten times the length takes ${(whole.megabytes / tenth.megabytes).toFixed(2)} times the memory.`,
);
