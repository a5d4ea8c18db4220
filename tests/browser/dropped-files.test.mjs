import { expect, test } from "vitest";
import { sortFiles } from "../../web/src/engine/dropped-files.ts";

test.each([
  ["latency,C3,C4\n0,1,2\n4,2,3\n", 1, undefined],
  ["time,C3,C4,trial_type\n0,1,2,go\n4,2,3,go\n", 1, undefined],
  ["onset,label\n10,yawn\n20,yawn\n", 0, 2],
  ["Trial Type\tOnset (s)\ngo\t1\n", 0, 1],
])("%j is told from a table of events, or as one", async (text, recordings, events) => {
  const { recording, eventTable } = await sortFiles([new File([text], "data.csv")]);
  expect([recording.length, eventTable?.length]).toEqual([recordings, events]);
});
