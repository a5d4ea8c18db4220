// The way into cleaning, whose code is loaded only when it is asked for.
import type { Recording } from "../recording.ts";
import { parseSettings, type Settings } from "../settings/index.ts";
import type { SignalSettings } from "../settings/signal.ts";
import { partOf, type Task } from "../task.ts";

/** @internal */
export const wantsCleaning = ({ clean = [], remove = [] }: SignalSettings) =>
  clean.length + remove.length > 0;

/** The filter and the bad stretches alone. */
export function withoutCleaning(signal: SignalSettings): SignalSettings {
  const { clean, remove, ica, icaMethod, icaComponents, icaSeed, found, ...rest } = signal;
  return rest;
}

/**
 * Finds what `signal.clean` asks for, and gives settings that hold it: the decomposition, the
 * components to remove and the stretches. Every analysis does this first.
 */
export async function cleanSettings(
  recording: Recording,
  given: Partial<Settings>,
  task: Task = {},
): Promise<Settings> {
  const settings = parseSettings(given);
  if (!wantsCleaning(settings.signal)) return settings;
  return (await import("../clean/settle.ts")).settle(recording, settings, task);
}

/** @internal Those settings, and what is left of the task. */
export async function cleanFirst(
  recording: Recording,
  settings: Settings,
  task: Task,
): Promise<[Settings, Task]> {
  if (!wantsCleaning(settings.signal)) return [settings, task];
  return [await cleanSettings(recording, settings, partOf(task, 0, 0.7)), partOf(task, 0.7, 1)];
}
