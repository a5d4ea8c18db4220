import * as v from "valibot";
import { callCore, loadCore, loadWholeCore } from "../core.ts";
import { invalidArgument, ScalpfieldError } from "../error.ts";
import { withSources } from "../io/sources.ts";
import type { FileSource } from "../platform/source.ts";
import { type Montage, montageSchema } from "../settings/placement.ts";
import type { Task } from "../task.ts";
import { numberList, text, textList, validate } from "../validate.ts";

/** A built-in montage. */
export interface MontageSummary {
  name: string;
  description: string;
  /** How many electrodes it has. */
  count: number;
}

/** The built-in montages. */
export async function listMontages(): Promise<MontageSummary[]> {
  await loadCore();
  return callCore("listMontages");
}

/** A built-in montage by name, or an electrode file, whose format is told by its content. */
export async function loadMontage(source: string | FileSource, task: Task = {}): Promise<Montage> {
  await loadCore();
  const isText = typeof source === "string";
  if (isText && callCore("isBuiltinMontage", source)) return callCore("builtinMontage", source);
  const call = await loadWholeCore();
  try {
    return await withSources([source], task, (files) => call("readElectrodeFile", files));
  } catch (error) {
    // A bare word that is no file was meant as a name, and that error lists the names.
    const unopened =
      error instanceof ScalpfieldError && ["missing-file", "invalid-argument"].includes(error.code);
    if (unopened && isText && !/[./\\]/.test(source)) return callCore("builtinMontage", source);
    throw error;
  }
}

const arraysSchema = v.strictObject({
  name: v.optional(text),
  labels: textList,
  positions: numberList,
});

/** A montage from labels and their x, y, z triples, in millimetres in the head frame. */
export async function createMontage(arrays: {
  name?: string;
  labels: readonly string[];
  positions: ArrayLike<number>;
}): Promise<Montage> {
  const { name, labels, positions } = validate(arraysSchema, arrays, "montage");
  if (positions.length !== 3 * labels.length) {
    throw invalidArgument(
      `${labels.length} labels need ${3 * labels.length} coordinates, not ${positions.length}. ` +
        "Give x, y and z for each electrode in turn.",
    );
  }
  const electrodes = labels.map((label, i) => ({
    label,
    position: [positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]],
  }));
  return validate(montageSchema, { name, electrodes }, "montage");
}
