import { filterSignals } from "scalpfield";
import { expect, test } from "vitest";

const tone = (hertz, rate) =>
  Float64Array.from(
    { length: 2 * rate },
    (_, i) => 100 * Math.sin((2 * Math.PI * hertz * i) / rate),
  );

/** The largest difference over the middle second, away from what the ends add. */
async function missBy(hertz, from, to, expected) {
  const [values] = await filterSignals([tone(hertz, from)], from, { resample: to });
  const misses = values.map((value, i) => Math.abs(value - (expected?.[i] ?? 0)));
  return Math.max(...misses.subarray(to / 2, 1.5 * to));
}

test.each([
  [1000, 512, 260],
  [1000, 512, 256.5],
  [1000, 250, 126],
  [2048, 100, 51],
  [2048, 256, 700],
  [250, 200, 101],
])("from %d to %d Hz, 100 µV at %d Hz leaves under 0.3 µV", async (from, to, hertz) => {
  expect(await missBy(hertz, from, to)).toBeLessThan(0.3);
});

test.each([
  [1000, 512, 230],
  [2048, 100, 45],
  [250, 1000, 112],
])("from %d to %d Hz, a tone at %d Hz is kept", async (from, to, hertz) => {
  expect(await missBy(hertz, from, to, tone(hertz, to))).toBeLessThan(0.5);
});
