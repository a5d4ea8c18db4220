import type { Placement } from "../geometry/index.ts";
import type { Recording } from "../recording.ts";
import type { Ica } from "../settings/cleaning.ts";
import { parseSettings, type Settings } from "../settings/index.ts";
import type { Task } from "../task.ts";
import { decompose } from "./decompose.ts";
import { digestOf } from "./digest.ts";
import type { JudgedComponent } from "./evidence.ts";
import { fitWarnings, removalWarnings } from "./report.ts";
import { settle, withoutStale } from "./settle.ts";

/** Independent components, and what each seems to be. */
export interface IcaAnalysis {
  /** With the decomposition as `signal.ica`. Set `signal.remove` to choose from it. */
  settings: Settings;
  ica: Ica;
  placement: Placement;
  components: JudgedComponent[];
  /** Of the components' spectra, in Hz. */
  frequencies: Float64Array;
  warnings: string[];
}

/**
 * Decomposes a bounded sample of the recording, above 1 Hz and without its bad channels and
 * stretches, and weighs the evidence on each component. A decomposition in the settings is only weighed.
 */
export async function findIca(
  recording: Recording,
  given: Partial<Settings> = {},
  task: Task = {},
): Promise<IcaAnalysis> {
  const fresh = await withoutStale(recording, parseSettings(given));
  const found = await decompose(recording, fresh, task);
  const pinned = { ...fresh, signal: { ...fresh.signal, ica: found.ica } };
  const settings = await settle(recording, pinned, { signal: task.signal });
  const warnings = [
    ...fitWarnings(found.ica),
    ...removalWarnings(settings.signal, await digestOf(recording)),
  ];
  return { ...found, settings, warnings };
}
