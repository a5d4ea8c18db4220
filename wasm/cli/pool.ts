// --pool: one fit for all of a command's files.
import { Option } from "commander";
import {
  type FitData,
  type FitOptions,
  measureFit,
  needsMoments,
  poolOperator,
  pruneOperatorSettings,
  ScalpfieldError,
  type Settings,
} from "../src/index.ts";
import { withRecordings } from "./batch.ts";
import { protectInput } from "./output-files.ts";
import { isCancelled, note, terminalTask } from "./terminal.ts";

export const poolOption = () =>
  new Option("--pool", "fit one operator to all the files, each counting equally");

/** A file that fails stops it, since the operator would be another without that file. */
export async function poolFiles(files: readonly string[], settings: Settings, options: FitOptions) {
  files.forEach(protectInput);
  const parts: FitData[] = [];
  for (const file of files) {
    try {
      await withRecordings([file], settings, async ([own]) => {
        parts.push(await measureFit(own, settings, options, terminalTask(`pooling ${file}`)));
      });
    } catch (error) {
      if (!(error instanceof ScalpfieldError) || isCancelled(error)) throw error;
      throw new ScalpfieldError(error.code, `Cannot pool ${file}: ${error.message}`, error);
    }
  }
  return { parts, operator: await poolOperator(parts, settings.operator) };
}

/** The settings for each file, and what its result should be warned of. */
export interface Planned {
  settings: Settings;
  warnings: string[];
}

export async function settingsForFiles(
  files: readonly string[],
  settings: Settings,
  { pool, analysis }: FitOptions & { pool?: boolean },
): Promise<Planned> {
  if (!needsMoments(settings.operator)) {
    if (pool) note("This operator fits nothing, so it is the same for all without --pool.");
    return { settings, warnings: [] };
  }
  if (!pool) {
    const apart =
      `Each of the ${files.length} files was fitted apart, so their maps are not comparable. ` +
      "To compare them, add --pool or use --method head.";
    return { settings, warnings: files.length > 1 ? [apart] : [] };
  }
  const { fit, record } = (await poolFiles(files, settings, { analysis })).operator;
  const operator = pruneOperatorSettings({ ...settings.operator, method: undefined, fit });
  return { settings: { ...settings, operator, fitSpan: undefined }, warnings: record.warnings };
}
