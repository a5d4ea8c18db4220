import { loadWholeCore } from "../core.ts";
import { unsuitableData } from "../error.ts";
import { plainName } from "../operators/channels.ts";
import { type NamedRecording, nameRecordings, Recording, type Recordings } from "../recording.ts";
import { partOf, type Task } from "../task.ts";

/** Runs of one session do not always spell or order their channels alike. */
function indexIn({ recording }: NamedRecording, label: string): number {
  const labels = recording.info.channels.map((channel) => channel.label);
  const exact = labels.indexOf(label);
  return exact >= 0 ? exact : labels.map(plainName).indexOf(plainName(label));
}

/**
 * One participant's runs as one recording: each follows the last on one clock, and no filter or
 * epoch crosses between them. Each event gains the field `run`, from 1. Close it, and the runs too.
 */
export async function joinRuns(recordings: Recordings, task: Task = {}): Promise<Recording> {
  const runs = nameRecordings(recordings);
  const [first] = runs;
  const shared = first.recording.info.channels.filter(({ label, kind }) => {
    const lacking = runs.find((run) => indexIn(run, label) < 0);
    if (!lacking || kind !== "eeg") return !lacking;
    throw unsuitableData(
      `${lacking.name} cannot be a run of ${first.name}: it lacks ${label}. Open them one at a time.`,
    );
  });
  for (const [i, { recording }] of runs.entries()) {
    await recording.scan(partOf(task, i / runs.length, (i + 1) / runs.length));
  }
  const callCore = await loadWholeCore();
  const parts = runs.map((run) => ({
    name: run.name,
    handle: run.recording.handle,
    channels: shared.map(({ label }) => indexIn(run, label)),
  }));
  const joined = new Recording(callCore("joinRuns", parts));
  const left = runs.flatMap(({ recording }) =>
    recording.info.channels
      .map(({ label }) => label)
      .filter((label) => !shared.some((each) => plainName(each.label) === plainName(label))),
  );
  if (left.length > 0)
    joined.warn([`Not every run has ${[...new Set(left)].join(", ")}, so that is left out.`]);
  return joined;
}
