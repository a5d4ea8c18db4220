import {
  applyOperator,
  createRecording,
  filterRecording,
  filterResponse,
  filterSignals,
  measureMoments,
  readFrame,
  sampleAtTime,
  timeOfSample,
  transformRecording,
} from "scalpfield";
import { expect, test } from "vitest";
import { callCore, loadCore } from "../../dist/src/core.js";
import { noise } from "../support/numbers.mjs";

const difference = { weights: [1, -1], inputs: ["C4", "C3"], outputs: ["C4-C3"], unit: "µV" };
const pair = () =>
  createRecording({
    labels: ["C3", "C4"],
    rate: 10,
    data: [
      [1, 2, 3],
      [5, 5, 5],
    ],
  });

test("the shipped WebAssembly multiplies with SIMD", async () => {
  await loadCore();
  expect(callCore("simdLanes")).toBe(4);
});

test("an operator finds a recording's channels by label, and takes arrays in order", async () => {
  const recording = await pair();
  const result = await transformRecording(recording, difference);
  recording.close();
  expect(await result.read()).toEqual([Float64Array.of(4, 3, 2)]);
  expect(await readFrame(result, 2)).toEqual(Float64Array.of(2));
  result.close();
  expect(await applyOperator(difference, [[1], Int16Array.of(5)])).toEqual([Float64Array.of(-4)]);
});

test("a closed recording says so, and closes again quietly", async () => {
  const recording = await pair();
  recording[Symbol.dispose]();
  recording.close();
  await expect(recording.read()).rejects.toMatchObject({ name: "ScalpfieldError", code: "closed" });
});

test.each([
  [(r) => r.read({ start: 2, count: 2 }), /past the end/],
  [(r) => r.read({ labels: ["Oz"] }), /no channel called Oz/],
  [(r) => readFrame(r, -1), /must not be negative/],
  [(r) => filterRecording(r, { band: [1, 6] }), /below 5 Hz/],
  [(r) => filterRecording(r, { lowpass: 3 }), /lowpass is not known/],
  [(r) => transformRecording(r, { ...difference, weights: [1] }), /cannot be made of 1 numbers/],
  [(r) => transformRecording(r, { ...difference, weights: [1, Number.NaN] }), /NaN/],
  [() => transformRecording("file.edf", difference), /needs a recording/],
  [() => applyOperator(difference, [[1]]), /2 inputs/],
  [() => filterSignals([[1, 2]], undefined, {}), /rate/],
])("misuse %# gets a ScalpfieldError that says %s", async (misuse, message) => {
  const recording = await pair();
  await expect(misuse(recording)).rejects.toMatchObject({
    name: "ScalpfieldError",
    message: expect.stringMatching(message),
  });
  recording.close();
});

test("a pass reports progress and stops when cancelled", async () => {
  const recording = await createRecording({ labels: ["Cz"], rate: 100, data: [noise(20_000, 1)] });
  const controller = new AbortController();
  const seen = [];
  const onProgress = (fraction) => seen.push(fraction) > 3 && controller.abort();
  const pass = measureMoments(recording, {}, { signal: controller.signal, onProgress });
  await expect(pass).rejects.toMatchObject({ code: "cancelled" });
  expect(seen).toEqual([0, 0.0512, 0.1024, 0.1536]);
  expect((await measureMoments(recording)).second[0]).toBeCloseTo(1 / 3, 1);
  recording.close();
});

test("a band's edges halve the amplitude", async () => {
  const gains = await filterResponse(500, { band: [1, 40], notch: 50 }, [1, 10, 50]);
  expect(Array.from(gains, (gain) => Number(gain.toFixed(3)))).toEqual([0.5, 1, 0]);
});

test("times and samples convert across a gap", () => {
  const segments = [
    { start: 0, count: 10, onset: 0 },
    { start: 10, count: 10, onset: 5 },
  ];
  const info = { rate: 10, segments };
  expect(timeOfSample(info, 12)).toBe(5.2);
  expect([-1, 0.26, 3, 5.2, 99].map((time) => sampleAtTime(info, time))).toEqual([0, 3, 9, 12, 19]);
});
