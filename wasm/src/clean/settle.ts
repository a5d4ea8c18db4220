// From what the settings ask for to exactly what is removed.
import { checkRecording, type Recording } from "../recording.ts";
import type { Artefact, CleaningSettings } from "../settings/cleaning.ts";
import type { Settings } from "../settings/index.ts";
import { inTurns, type Task } from "../task.ts";
import { decompose } from "./decompose.ts";
import { digestOf } from "./digest.ts";
import { findBadStretches } from "./stretches.ts";

const artefactsIn = ({ clean = [] }: CleaningSettings) =>
  clean.flatMap((target): Artefact[] =>
    target === "eyes" ? ["blink", "saccade"] : target === "stretches" ? [] : [target],
  );

/** @internal What was found in another recording gives way, unless components were chosen by hand. */
export async function withoutStale(recording: Recording, settings: Settings): Promise<Settings> {
  const digest = await digestOf(checkRecording(recording));
  const signal = { ...settings.signal };
  const isByHand = artefactsIn(signal).length === 0 && signal.remove?.length;
  if (signal.ica && signal.ica.recording !== digest && !isByHand) {
    delete signal.ica;
    delete signal.remove;
  }
  if (signal.found?.recording !== digest || !signal.clean?.includes("stretches")) {
    delete signal.found;
  }
  return { ...settings, signal };
}

/** @internal */
export async function settle(recording: Recording, given: Settings, task: Task): Promise<Settings> {
  const settings = await withoutStale(recording, given);
  const { signal } = settings;
  const [artefacts, next] = [artefactsIn(signal), inTurns(task)];
  if (!signal.ica && (artefacts.length > 0 || signal.remove?.length)) {
    signal.ica = (await decompose(recording, settings, next(0.8))).ica;
  }
  if (signal.ica && artefacts.length > 0) {
    signal.remove ??= signal.ica.components.flatMap(({ kind, number }) =>
      kind && artefacts.includes(kind) ? number : [],
    );
  }
  if (signal.clean?.includes("stretches") && !signal.found) {
    const spans = (await findBadStretches(recording, settings, next(1))).map(
      ({ from, to }): [number, number] => [from, to],
    );
    signal.found = { version: 1, recording: await digestOf(recording), spans };
  }
  return settings;
}
