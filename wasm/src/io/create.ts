import * as v from "valibot";
import { callCore, loadCore } from "../core.ts";
import { invalidArgument, limitExceeded } from "../error.ts";
import { Recording } from "../recording.ts";
import { type ReadingSettings, readingUnits } from "../settings/reading.ts";
import {
  finite,
  notNegative,
  numberList,
  oneOf,
  positive,
  text,
  textList,
  validate,
} from "../validate.ts";

/** A recording as arrays. */
export interface RecordingArrays {
  labels: readonly string[];
  /** In Hz. */
  rate: number;
  /** One array per channel, all of one length. NaN marks a missing value. */
  data: readonly ArrayLike<number>[];
  /** By default µV. */
  unit?: ReadingSettings["unit"];
  /** Times are in seconds. */
  events?: readonly { onset: number; duration?: number; label: string }[];
}

const MOST_VALUES = 1 << 27;

const event = v.object({ onset: finite, duration: v.optional(notNegative, 0), label: text });
const schema = v.strictObject({
  labels: textList,
  rate: positive,
  data: v.array(numberList, "must be a list with an array for each channel"),
  unit: v.optional(oneOf(readingUnits), "uV"),
  events: v.optional(v.array(event), []),
});

function countSamples(labels: string[], data: ArrayLike<number>[]): number {
  const samples = data[0]?.length ?? 0;
  if (data.length !== labels.length) {
    throw invalidArgument(
      `There are ${labels.length} labels and ${data.length} arrays. Give one array per channel.`,
    );
  }
  const odd = data.findIndex(({ length }) => length !== samples);
  if (odd >= 0) {
    throw invalidArgument(
      `${labels[odd]} has ${data[odd]?.length} samples and ${labels[0]} has ${samples}. Give ` +
        "every channel the same number.",
    );
  }
  if (samples * data.length > MOST_VALUES) {
    throw limitExceeded(
      `${data.length} channels of ${samples} samples are over 1 GB. Give a part, or write them ` +
        "to a file, which is read by windows.",
    );
  }
  return samples;
}

/** Makes a recording from a copy of the caller's arrays. Close it like any other. */
export async function createRecording(arrays: RecordingArrays): Promise<Recording> {
  await loadCore();
  const request = validate(schema, arrays, "recording");
  const samples = countSamples(request.labels, request.data);
  return new Recording(callCore("createRecording", { ...request, samples }));
}
