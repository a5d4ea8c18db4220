import { filterSignals } from "scalpfield";
import { beforeAll, expect, test } from "vitest";
import { noise, relativeError } from "../support/numbers.mjs";
import { askPeer } from "../support/programs.mjs";

const rate = 250;
// Long enough for several groups of chunks, with an offset and a drift.
const data = [noise(30_011, 1).map((x, i) => 20 * x + 300 + i / 500)];
const cases = [
  [{ band: [1, 40] }, 1e-7],
  [{ band: [8, 13], poles: 3 }, 1e-7],
  [{ band: [0.1, null] }, 1e-7],
  [{ band: [null, 30], poles: 5 }, 1e-7],
  [{ notch: 50 }, 1e-7],
  [{ band: [0.5, 110], notch: 50, harmonics: 2 }, 1e-7],
  [{ band: [1, 40], design: "fir" }, 1e-9],
  [{ band: [null, 30], design: "fir" }, 1e-9],
  [{ resample: 50 }, 1e-9],
  // SciPy's phases differ in gain by about this much; ours are each scaled to 1.
  [{ resample: 160 }, 1e-3],
  [{ resample: 400 }, 1e-3],
];

let expected;
beforeAll(() => {
  expected = askPeer("filters.py", { data, rate, cases: cases.map(([settings]) => settings) });
});

test.each(cases.map((entry, i) => [...entry, i]))(
  "%j equals the peer's result within %d, ends included",
  async (settings, tolerance, i) => {
    expect(relativeError(await filterSignals(data, rate, settings), expected[i])).toBeLessThan(
      tolerance,
    );
  },
);
