import { ScalpfieldError } from "../src/error.ts";
import { protectInput } from "./output-files.ts";
import { explain, isCancelled, note } from "./terminal.ts";

export type Outcome<Result> =
  ({ file: string } & Result) | { file: string; error: { code: string; message: string } };

/** Goes on past a bad file, reports it, and makes the exit status 1. A lone file's error is thrown. */
export async function forEachFile<Result extends object>(
  files: readonly string[],
  work: (file: string) => Promise<Result>,
): Promise<Outcome<Result>[]> {
  files.forEach(protectInput);
  const outcomes: Outcome<Result>[] = [];
  for (const file of files) {
    try {
      outcomes.push({ file, ...(await work(file)) });
    } catch (error) {
      if (files.length === 1 || isCancelled(error)) throw error;
      note(`${file}: failed: ${explain(error)}`);
      const code = error instanceof ScalpfieldError ? error.code : "internal";
      outcomes.push({ file, error: { code, message: explain(error) } });
      process.exitCode = 1;
    }
  }
  const done = outcomes.filter((outcome) => !("error" in outcome)).length;
  if (files.length > 1) note(`${done} of ${files.length} files done.`);
  return outcomes;
}
