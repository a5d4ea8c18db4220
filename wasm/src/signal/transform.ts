import * as v from "valibot";
import { callCore } from "../core.ts";
import { invalidArgument, unsuitableData } from "../error.ts";
import { checkRecording, type Recording } from "../recording.ts";
import type { Task } from "../task.ts";
import { numberList, text, textList, validate, wholeNumber } from "../validate.ts";
import { addStage } from "../workers/origin.ts";
import { type ChannelArrays, closeAfter, withArrays } from "./arrays.ts";

/** What applying an operator needs of it. You can write one by hand. */
export interface Weights {
  /** Outputs x inputs, row after row. */
  weights: ArrayLike<number>;
  inputs: readonly string[];
  outputs: readonly string[];
  unit: string;
  /** Inputs x inputs. With it, a missing input is estimated from the others. */
  precision?: ArrayLike<number>;
}

/** @internal */
export function checkWeights(operator: Weights): Weights {
  const schema = v.object(
    {
      weights: numberList,
      inputs: textList,
      outputs: textList,
      unit: text,
      precision: v.optional(numberList),
    },
    "must be an operator",
  );
  return validate(schema, operator, "operator");
}

/** @internal Whether a unit is that of a spatial derivative, such as µV/cm². */
export function isTransformed(unit: string): boolean {
  return unit !== "µV" && callCore("isTransformedUnit", unit);
}

/** @internal */
export function refuseTransformed(recording: Recording, labels: readonly string[]): void {
  const done = recording.info.channels.find(
    ({ label, unit }) => isTransformed(unit) && labels.includes(label),
  );
  if (!done) return;
  throw unsuitableData(
    `${done.label} is in ${done.unit}, so it has been transformed already. Open the original ` +
      'recording, or choose the quantity "potential" to take these values as they are.',
    "quantity",
  );
}

/** @internal */
export function weighRecording(recording: Recording, operator: Weights): Recording {
  const { channels } = recording.resolve({ labels: operator.inputs });
  const { weights, outputs, unit, precision } = operator;
  return addStage(recording, "transformRecording", { weights, outputs, unit, precision, channels });
}

/**
 * A recording with a channel for each of the operator's outputs. Inputs are found by label. Nothing
 * is computed until it is read.
 */
export async function transformRecording(
  recording: Recording,
  operator: Weights,
): Promise<Recording> {
  const checked = checkWeights(operator);
  checkRecording(recording);
  if (isTransformed(checked.unit)) refuseTransformed(recording, checked.inputs);
  return weighRecording(recording, checked);
}

/** Applies an operator to your own arrays, one per input and in that order. */
export async function applyOperator(
  operator: Weights,
  data: ChannelArrays,
  task: Task = {},
): Promise<Float64Array[]> {
  const checked = checkWeights(operator);
  if (data?.length !== checked.inputs.length) {
    throw invalidArgument(
      `The operator has ${checked.inputs.length} inputs, but the data has ${data?.length} arrays. ` +
        "Give one array of samples per channel.",
    );
  }
  return withArrays({ data, labels: checked.inputs }, (recording) =>
    closeAfter(weighRecording(recording, checked), (result) => result.read({}, task)),
  );
}

/** Every channel's value at one sample: a map, if the channels are the vertices of a mesh. */
export async function readFrame(recording: Recording, sample: number): Promise<Float64Array> {
  const start = validate(wholeNumber, sample, "sample");
  const selection = checkRecording(recording).resolve({ start, count: 1 });
  return callCore("readRecording", { ...selection, handle: recording.handle });
}
