import { callCore, loadCore } from "../core.ts";
import { Recording } from "../recording.ts";

/**
 * Sixteen simulated seconds on 64 channels. Two shallow sources, near C1 and C2, answer the events
 * `left`, `right` and `both`. At time 0 the potential blurs them into one hill and the CSD shows two.
 */
export async function exampleRecording(): Promise<Recording> {
  await loadCore();
  return new Recording(callCore("exampleRecording"));
}
