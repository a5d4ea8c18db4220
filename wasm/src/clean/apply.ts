import { loadWholeCore } from "../core.ts";
import type { Recording } from "../recording.ts";
import type { SignalSettings } from "../settings/signal.ts";
import { closeAfter } from "../signal/arrays.ts";
import { digestOf } from "./digest.ts";
import { removeFrom } from "./removal.ts";
import { fitWarnings, removalWarnings } from "./report.ts";

/**
 * @internal `filtered`, which it takes over, without the components of settled settings. Its
 * warnings say what went.
 */
export async function finishCleaning(
  recording: Recording,
  filtered: Recording,
  signal: SignalSettings,
): Promise<Recording> {
  const { ica, remove = [] } = signal;
  const cleaned =
    ica && remove.length > 0
      ? await closeAfter(filtered, async () => {
          await loadWholeCore();
          return removeFrom(filtered, ica, remove);
        })
      : filtered;
  cleaned.warn([
    ...removalWarnings(signal, await digestOf(recording)),
    ...(ica ? fitWarnings(ica) : []),
  ]);
  return cleaned;
}
