import { unmix } from "scalpfield";
import { expect } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { bestMatches, rowsOf } from "../support/mixtures.mjs";
import { askPeer } from "../support/programs.mjs";

const COUNT = 14;

// On white data, two courses correlate as their rows of the unmixing matrices do.
dataTest("from the same white data and start, the components are python-picard's", async () => {
  const peer = askPeer("picard_fit.py", { path: dataPath("physionet/S001R01.edf"), count: COUNT });
  for (const method of ["infomax", "orthogonal"]) {
    const { start, fits } = peer[method];
    const found = await unmix(peer.white, {
      start: start.flat(),
      orthogonal: method === "orthogonal",
    });
    const stable = fits[0].filter((row) => bestMatches([row], fits[1])[0] > 0.99);
    expect([found.converged, stable.length >= 8], method).toEqual([true, true]);
    expect(Math.min(...bestMatches(stable, rowsOf(found.unmixing, COUNT)))).toBeGreaterThan(0.99);
  }
});
