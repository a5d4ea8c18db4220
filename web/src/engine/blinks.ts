import { countBlinks, type Settings, type Task } from "scalpfield";
import { find } from "./held.ts";
import { Source } from "./source.ts";

/** It does not wait for a long file's events. */
export const blinksOf = (
  { source, input }: { source: number; input: Settings["input"] },
  task: Task,
) => countBlinks(find(source, Source).shown, { input }, task);
