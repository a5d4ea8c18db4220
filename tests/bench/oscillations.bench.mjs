// Whole processes on 64 simulated channels x 300 trials x 2 s at 500 Hz, beside MNE's.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { measurePeer, report, takeTurns } from "./support/compare.mjs";
import { measureCli } from "./support/measure.mjs";
import { benchFolder, generateEdf } from "./support/recordings.mjs";

const turns = Number(process.argv[2] ?? 3);
const WORKS = [
  ["time-frequency", 4, "--frequencies", "4:43:1"],
  ["connectivity", 10, "--measure", "wpli"],
];

async function studyOf(trials) {
  const path = await generateEdf({ channels: 64, rate: 500, seconds: 2 * trials + 4 });
  const table = join(benchFolder, `${trials}-events.tsv`);
  const rows = Array.from({ length: trials }, (_, trial) => `${2 * trial + 2}\tcue\n`);
  writeFileSync(table, `onset\ttrial_type\n${rows.join("")}`);
  return [path, "--event-table", table, "--events", "cue", "--window", "0:2"];
}

const [usual, large] = [await studyOf(300), await studyOf(3000)];
for (const [work, least, ...flags] of WORKS) {
  const { auto, spline, theirs } = await takeTurns(
    {
      auto: () => measureCli(work, ...usual, ...flags),
      spline: () => measureCli(work, ...usual, ...flags, "--preset", "mne"),
      theirs: () => measurePeer("oscillations_speed.py", usual[0], work),
    },
    turns,
  );
  console.log(work);
  report(`MNE, in ${Math.round(theirs.megabytes)} MB`, theirs.seconds, "s");
  for (const [name, ours] of Object.entries({ auto, spline })) {
    report(`ours with ${name}, in ${Math.round(ours.megabytes)} MB`, ours.seconds, "s");
    report("our speed", theirs.seconds / ours.seconds, "times", { least });
  }
  const { megabytes } = measureCli(work, ...large, ...flags);
  report("memory at ten times the trials", megabytes / auto.megabytes, "times", { most: 1.2 });
}
