// Picard against python-picard, and the memory of `scalpfield ica`, on a simulated mixture.
import { appendFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadMontage, unmix } from "scalpfield";
import {
  bestMatches,
  independentSources,
  mixed,
  randomWeights,
  rowsOf,
  whitened,
} from "../support/mixtures.mjs";
import { measurePeer, report, takeTurns } from "./support/compare.mjs";
import { measureCli } from "./support/measure.mjs";
import { benchFolder, edfHeader } from "./support/recordings.mjs";

const [COUNT, RATE, SECONDS] = [64, 250, 600];
const turns = Number(process.argv[2] ?? 3);
const data = mixed(
  randomWeights(COUNT, COUNT, 1),
  independentSources(COUNT, RATE * SECONDS, 1, 32),
);
const white = whitened(data);
mkdirSync(benchFolder, { recursive: true });
const path = join(benchFolder, "white.f64");
writeFileSync(path, Buffer.concat(white.map(({ buffer }) => Buffer.from(buffer))));

const start = Array.from({ length: COUNT ** 2 }, (_, i) => (i % (COUNT + 1) === 0 ? 1 : 0));
for (const orthogonal of [false, true]) {
  const found = {};
  const { ours, theirs } = await takeTurns(
    {
      async ours() {
        const before = performance.now();
        found.ours = await unmix(white, { start, orthogonal });
        if (!found.ours.converged) throw new Error("Ours did not converge.");
        return { fit: (performance.now() - before) / 1000, iterations: found.ours.iterations };
      },
      theirs() {
        const { answer, megabytes } = measurePeer("picard_speed.py", path, COUNT, orthogonal);
        found.theirs = answer;
        return { ...answer, megabytes };
      },
    },
    turns,
  );
  console.log(
    `${orthogonal ? "Orthogonal" : "Infomax"}, ${ours.iterations} and ${theirs.iterations} iterations`,
  );
  report("ours", ours.fit, "s");
  report(`python-picard, in ${Math.round(theirs.megabytes)} MB`, theirs.fit, "s");
  report("our speed", theirs.fit / ours.fit, "times", { least: 2 });
  const matches = bestMatches(found.theirs.unmixing, rowsOf(found.ours.unmixing, COUNT));
  report("least correlation", Math.min(...matches), "", { least: 0.99 });
}
rmSync(path);

const labels = (await loadMontage("biosemi64")).electrodes.map(({ label }) => label);
const records = Int16Array.from({ length: COUNT * RATE * SECONDS }, (_, i) => {
  const [second, channel] = [Math.floor(i / (COUNT * RATE)), Math.floor(i / RATE) % COUNT];
  return Math.round(200 * data[channel][second * RATE + (i % RATE)]);
});
const costs = [1, 10].map((repeats) => {
  const file = join(benchFolder, "mixture.edf");
  writeFileSync(file, edfHeader(labels, RATE, repeats * SECONDS));
  for (let i = 0; i < repeats; i++) appendFileSync(file, records);
  const cost = measureCli("ica", file);
  rmSync(file);
  console.log(`scalpfield ica on ${10 * repeats} minutes`);
  report("whole process", cost.seconds, "s");
  report("memory", cost.megabytes, "MB", { most: 400 });
  return cost;
});
report("memory at ten times the length", costs[1].megabytes / costs[0].megabytes, "times");
