import { callCore } from "../core.ts";
import { ScalpfieldError } from "../error.ts";
import type { Placement } from "../geometry/index.ts";
import type { Moments } from "../moments.ts";
import { checkRecording, type Recording } from "../recording.ts";
import type { OperatorSettings } from "../settings/operator.ts";
import { isTransformed, refuseTransformed } from "../signal/transform.ts";
import { validate, wholeNumber } from "../validate.ts";
import { planOperator } from "./build.ts";
import type { Operator } from "./operator.ts";
import { recordOf } from "./record.ts";

/** A method's values on a recording, a frame at a time. It holds memory, so close it. */
export interface RecordingMap
  extends Pick<Operator, "unit" | "record" | "directions" | "uncertainty">,
    Disposable {
  /** A value for each point; for the field, its θ and then its φ component. */
  readFrame(sample: number): Promise<Float64Array>;
  /** Safe to repeat. */
  close(): void;
}

/**
 * Gives the frames that `buildOperator` and `transformRecording` would, without forming the matrix.
 * Use it to draw on many `points`: calling it again with another `lambda` or `df` then costs little.
 * The map stays usable after `recording` is closed.
 */
export async function mapRecording(
  recording: Recording,
  placement: Placement,
  settings: OperatorSettings = {},
  options: { moments?: Moments; points?: ArrayLike<number>; uncertainty?: boolean } = {},
): Promise<RecordingMap> {
  checkRecording(recording);
  const { cap, fitted, request } = await planOperator(placement, settings, options);
  const { channels } = recording.resolve({ labels: placement.labels });
  const built = callCore("mapRecording", {
    ...request,
    channels,
    handle: recording.handle,
  });
  const { handle, unit, directions, uncertainty } = built;
  let isOpen = true;
  const close = () => {
    if (isOpen) callCore("closeMap", handle);
    isOpen = false;
  };
  try {
    if (isTransformed(unit)) refuseTransformed(recording, placement.labels);
  } catch (error) {
    close();
    throw error;
  }
  return {
    unit,
    record: recordOf(cap, fitted.settings, built, fitted.series ?? built.chosen.series),
    ...(directions && { directions }),
    ...(uncertainty && { uncertainty }),
    async readFrame(sample) {
      if (!isOpen) throw new ScalpfieldError("closed", "This map is closed. Make it again.");
      const { start } = recording.resolve({
        start: validate(wholeNumber, sample, "sample"),
        count: 1,
      });
      return callCore("readMap", { handle, sample: start });
    },
    close,
    [Symbol.dispose]: close,
  };
}
