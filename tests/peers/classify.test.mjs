import { join } from "node:path";
import { classifyTrials } from "scalpfield";
import { expect, test } from "vitest";
import { askPeer, scratchFolder } from "../support/programs.mjs";
import { peerRequest, simulateTrials } from "../support/trials.mjs";

const source = { site: "C3", wave: (label, time) => 0.5 * Math.sin(20 * time + 2 * label) };
const search = { electrodes: ["C3", "FC5", "Cz"], lambdas: 2, folds: 3, permutations: 0 };

test.each([
  {
    name: "nested, with three unequal classes",
    trials: { sizes: [30, 21, 14], samples: 14 },
    classify: { decimate: 2, components: "all" },
  },
  {
    name: "nested, joined and reduced, with more features than cases",
    trials: { sizes: [13, 12], samples: 15 },
    classify: { signals: ["laplacian", "both"], join: 2, components: 5, shrinkage: 0.3 },
  },
  {
    name: "the paper's protocol, on averages of trials",
    trials: { sizes: [31, 30], samples: 24 },
    classify: { protocol: "paper", average: 3, components: "all" },
  },
])("choices and predictions equal scikit-learn's: $name", async ({ trials, classify }) => {
  const simulated = await simulateTrials({ ...trials, source });
  const settings = simulated.settings({ ...search, ...classify });
  const found = await classifyTrials(simulated.recording, settings);
  const request = await peerRequest(simulated, found, join(scratchFolder(), "trials.bin"));
  const theirs = askPeer("classify.py", request);

  for (const [i, { predicted, map, best, choices, accuracy }] of found.results.entries()) {
    const chosen = (found.optimistic ? [best] : choices).map(({ electrodes }) =>
      electrodes.map(({ label }) => simulated.arrays.labels.indexOf(label)),
    );
    expect(chosen).toEqual(theirs[i].chosen);
    expect(predicted).toEqual(theirs[i].predicted);
    expect(map).toEqual(theirs[i].map.map((value) => expect.closeTo(value, 10)));
    // Any two classifiers agree on a task that is too easy.
    if (!found.optimistic) expect(accuracy).toBeLessThan(1);
  }
});
