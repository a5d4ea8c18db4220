// Several recordings that are dropped together are the runs of one participant.
import {
  joinRuns,
  type NamedRecording,
  openRecording,
  type Recording,
  type Settings,
  type Task,
} from "scalpfield";
import { errorOf } from "./failure.ts";
import { type GivenFile, mainFile, runsAmong } from "./given-file.ts";
import { blame } from "./source.ts";

export async function openRuns(
  files: GivenFile[],
  input: Settings["input"],
  task: Task,
): Promise<Recording> {
  if (input.eventTable) {
    const message =
      "A table of events is for one recording. Drop each run with its BIDS events.tsv.";
    throw errorOf({ code: "invalid-argument", message });
  }
  const runs: NamedRecording[] = [];
  try {
    for (const group of runsAmong(files)) {
      const name = mainFile(group)?.name ?? "";
      runs.push({
        name,
        recording: await openRecording(group, input, task).catch((error) => blame(name, error)),
      });
    }
    return await joinRuns(runs, task);
  } finally {
    for (const { recording } of runs) recording.close();
  }
}
