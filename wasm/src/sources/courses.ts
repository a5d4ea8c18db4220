import type { Operator } from "../operators/index.ts";
import type { Recording } from "../recording.ts";
import { closeAfter, identity } from "../signal/arrays.ts";
import { timeOfSample, type Weights } from "../signal/index.ts";
import { weighRecording } from "../signal/transform.ts";
import type { Task } from "../task.ts";
import type { Stretch } from "../workers/stretches.ts";
import type { Scene } from "./scene.ts";

const MOST_VALUES = 1 << 24;

/** @internal Rows over an operator's inputs, which fill a missing value as it does. */
export function filterOf(
  { inputs, precision }: Operator,
  weights: Float64Array,
  outputs: string[],
  unit: string,
): Weights {
  return { weights, inputs, outputs, unit, precision };
}

/** @internal */
export function readThrough(signal: Recording, filter: Weights, window: Stretch, task: Task = {}) {
  return closeAfter(weighRecording(signal, filter), (result) => result.read(window, task));
}

/** @internal The stretch that `rows` courses cover, and its times. */
export function courseWindow({ signal, window, trials, warnings }: Scene, rows: number) {
  const { start, count } = trials ? { start: 0, count: signal.info.samples } : window;
  const kept = Math.min(count, Math.floor(MOST_VALUES / (rows + 1)));
  if (kept < count) {
    warnings.push(
      `The time courses cover only the first ${kept} of ${count} samples. Apply the result's ` +
        "filter to the recording for the rest.",
    );
  }
  const times = Float64Array.from({ length: kept }, (_, i) => timeOfSample(signal.info, start + i));
  return { window: { start, count: kept }, times };
}

/** @internal Courses about the channel means that the method's covariance left out. */
export async function centredCourses(scene: Scene, filter: Weights, window: Stretch, task: Task) {
  const courses = await readThrough(scene.signal, filter, window, task);
  const { mean } = scene.request;
  return courses.map((course, row) => {
    const level = mean.reduce(
      (sum, x, i) => sum + x * (filter.weights[row * mean.length + i] ?? 0),
      0,
    );
    return course.map((value) => value - level);
  });
}

/** @internal Row `row` of a matrix with `rows` rows. */
export function rowOf(matrix: Float64Array, rows: number, row: number): Float64Array {
  const width = matrix.length / rows;
  return matrix.slice(row * width, (row + 1) * width);
}

/** @internal */
export const tripleOf = ([x = 0, y = 0, z = 0]: Iterable<number>): [number, number, number] => [
  x,
  y,
  z,
];

/** @internal Inputs x inputs: keeps the channels in use, and zeroes the rest. */
export function goodChannels({ placement: { labels, bad } }: Scene): Float64Array {
  return identity(labels.length, (i) => !bad.includes(labels[i] ?? ""));
}

/** @internal The potentials through `rows` (inputs x inputs), with missing values filled in. */
export function readInputs({ signal, view }: Scene, rows: Float64Array, window: Stretch) {
  const names = view.operator.inputs.map((_, i) => `input ${i + 1}`);
  return readThrough(signal, filterOf(view.operator, rows, names, "µV"), window);
}
