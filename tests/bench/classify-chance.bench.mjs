// What each protocol reports on simulated noise, where the true accuracy is 50%.
// npm run bench -- classify-chance [RECORDINGS [TRIALS_PER_CLASS]]
import { classifyTrials } from "scalpfield";
import { simulateTrials } from "../support/trials.mjs";

const [recordings = 200, size = 20] = process.argv.slice(2).map(Number);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const percent = (share) => `${(100 * share).toFixed(1)}%`;
const found = { nested: [], paper: [] };

for (let seed = 1; seed <= recordings; seed++) {
  const { recording, settings } = await simulateTrials({ sizes: [size, size], seed });
  for (const [protocol, results] of Object.entries(found)) {
    const permutations = protocol === "nested" ? 39 : 0;
    const search = { protocol, permutations, seed, lambdas: 7, signals: ["laplacian"] };
    results.push(...(await classifyTrials(recording, settings(search))).results);
  }
  recording.close();
}

console.log(
  `${recordings} recordings of white noise: 32 electrodes, ${2 * size} trials, the Laplacian, 7 λ`,
);
for (const [protocol, results] of Object.entries(found)) {
  const accuracy = mean(results.map((result) => result.accuracy));
  const covered = mean(results.map(({ interval: [low, high] }) => low <= 0.5 && high >= 0.5));
  console.log(
    `${protocol}: mean accuracy ${percent(accuracy)}, 50% within the interval in ${percent(covered)}`,
  );
}
console.log(
  `p is at most 0.05 in ${percent(mean(found.nested.map(({ test }) => test.p <= 0.05)))}`,
);
