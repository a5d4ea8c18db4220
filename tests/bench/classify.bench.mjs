// The paper's search, against the same search with scikit-learn, on simulated trials.
// npm run bench -- classify [ELECTRODES [PEER_ELECTRODES]]
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { classifyTrials, configureWorkers } from "scalpfield";
import { peerRequest, simulateTrials } from "../support/trials.mjs";

const CHANNELS = 64;
const [searched = CHANNELS, peerSearched = 1] = process.argv.slice(2).map(Number);
const source = { site: "C3", wave: (label, time) => 0.3 * label * Math.sin(20 * time) };
// A second at the paper's 62.5 Hz: 186 features for the Laplacian with the field.
const trials = { cap: "biosemi64", sizes: [300, 300], samples: 62, rate: 62.5, source };
const simulated = await simulateTrials(trials);
const settings = simulated.settings({
  protocol: "paper",
  decimate: 1,
  shrinkage: 0.1,
  electrodes: simulated.arrays.labels.slice(0, searched),
});

async function timeOurs(count) {
  configureWorkers({ count });
  const start = performance.now();
  const found = await classifyTrials(simulated.recording, settings);
  return { found, count, seconds: (performance.now() - start) / 1000 };
}

async function timePeer(found) {
  const folder = mkdtempSync(join(tmpdir(), "scalpfield-"));
  try {
    const request = await peerRequest(simulated, found, join(folder, "trials.bin"));
    const electrodes = request.electrodes.slice(0, peerSearched);
    const output = execFileSync(
      process.env.SCALPFIELD_PYTHON,
      [fileURLToPath(new URL("../peers/classify.py", import.meta.url))],
      {
        input: JSON.stringify({ ...request, electrodes, timed: true }),
        env: { ...process.env, OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1" },
      },
    );
    return JSON.parse(output);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const runs = [];
for (const count of new Set([1, Math.min(availableParallelism(), 4)]))
  runs.push(await timeOurs(count));
const theirs = await timePeer(runs[0].found);
for (const [i, { map }] of theirs.entries()) {
  const { signal, map: ours } = runs[0].found.results[i];
  if (map.some((accuracy, j) => Math.abs(accuracy - ours[j]) > 1e-9)) {
    throw new Error(
      `For ${signal}, scikit-learn finds ${map} and we ${ours.slice(0, map.length)}.`,
    );
  }
}

const measured = theirs.reduce((sum, { seconds }) => sum + seconds, 0);
const peerSeconds = (measured * searched) / peerSearched;
console.log(`${searched} of ${CHANNELS} electrodes, 600 trials, 4 signals, 50 λ, 10 folds`);
console.log(
  `scikit-learn, one thread: ${measured.toFixed(1)} s for ${peerSearched} of them, with our ` +
    `accuracies; so ${peerSeconds.toFixed(0)} s, before reading, operators and components`,
);
for (const { count, seconds } of runs) {
  const ratio = (peerSeconds / seconds).toFixed(1);
  console.log(
    `Scalpfield, ${count} thread(s), everything: ${seconds.toFixed(1)} s, ${ratio} times as fast`,
  );
}
