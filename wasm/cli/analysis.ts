// The command of any analysis.

import type { Command } from "commander";
import { invalidArgument } from "../src/error.ts";
import type { AnalysisDefinition, AnalysisResult, ResultOutputs } from "../src/index.ts";
import { forEachFile, RECORDINGS, runsOption, withRecordings } from "./batch.ts";
import { addSettingsFlags, settingsFromFlags, workersOption } from "./flags.ts";
import { protectInput } from "./output-files.ts";
import { type Planned, poolOption, settingsForFiles } from "./pool.ts";
import {
  addTableFlags,
  checkTargets,
  extensionOf,
  namedFor,
  STANDARD_OUTPUT,
  stemOf,
  type Target,
  targetsOf,
  warningsOf,
  writeTables,
} from "./tables.ts";
import { note, print, printJson, terminalTask } from "./terminal.ts";

export interface Options {
  json?: boolean;
  full?: boolean;
  methods?: boolean;
  pool?: boolean;
  runs?: boolean;
}

/** Their tables are the result: each must be a .csv file, and the summary stands aside for it. */
const TABLES_FIRST = ["erp", "spectra"];

/** Names for conditions. An object would put names that are numbers out of order. */
function conditionNames(files: string[]): string[] {
  const stems = files.map(stemOf);
  const usable = new Set(stems).size === stems.length && !stems.some((stem) => /^\d+$/.test(stem));
  return usable ? stems : files;
}

export async function runOn<Result extends AnalysisResult>(
  analysis: AnalysisDefinition<Result>,
  given: string[],
  { settings, warnings }: Planned,
  runs = false,
): Promise<Result> {
  const areConditions = analysis.several === "conditions" && !runs;
  const files = areConditions ? [...new Set(given)] : given;
  const names = areConditions ? conditionNames(files) : files;
  const result = await withRecordings(files, settings, (recordings) => {
    const named = recordings.map((recording, i) => ({ name: names[i] ?? "", recording }));
    return analysis.run(named, settings, { ...terminalTask(`${analysis.name} ${files[0]}`), runs });
  });
  warningsOf(result).push(...warnings);
  const about = areConditions ? "" : `${files[0]}: `;
  for (const warning of warningsOf(result)) note(`${about}warning: ${warning}`);
  return result;
}

/** The summary and the methods paragraph, where they are wanted. */
export function tell<Result>(
  outputs: ResultOutputs<Result>,
  result: Result,
  name: string,
  { json, methods, aside }: Options & { aside?: boolean },
): void {
  if (aside) note(outputs.summary(result, name));
  else if (!json) print(outputs.summary(result, name));
  const paragraph = methods && !json && outputs.methods?.(result);
  if (paragraph)
    print([...(aside ? [] : [""]), paragraph.text, "", ...paragraph.references].join("\n"));
}

export async function runCommand(analysis: AnalysisDefinition, files: string[], command: Command) {
  const options = command.opts<Options>();
  const { json, methods, pool, full, runs } = options;
  const [several, pools] = [analysis.several ?? runs, analysis.pools];
  const settings = await settingsFromFlags(command, analysis.parts);
  const targets = targetsOf(analysis.tables, command);
  const isTablesFirst = TABLES_FIRST.includes(analysis.name);
  for (const { table, path } of isTablesFirst ? targets : []) {
    if (table === "json" || path === STANDARD_OUTPUT || extensionOf(path) === "csv") continue;
    throw invalidArgument(`This is written as CSV. End ${path} in .csv.`);
  }
  const targetsFor = (file: string): Target[] =>
    targets.map((target) => ({ ...target, path: namedFor(file, target.path) }));
  files.forEach(protectInput);
  checkTargets(several ? targets : files.flatMap(targetsFor), json || methods);

  // Without --pool, files that are conditions share an operator too.
  const planned =
    pools && (pool || !several)
      ? await settingsForFiles(files, settings, { pool, analysis: pools })
      : { settings, warnings: [] };
  const aside =
    targets.some(({ path }) => path === STANDARD_OUTPUT) ||
    (isTablesFirst && (targets.length > 0 || json || methods));
  const report = async (group: string[], own: Target[]) => {
    const result = await runOn(analysis, group, planned, runs);
    await writeTables(analysis, result, own, full);
    tell(analysis, result, group[0] ?? "", { ...options, aside });
    return json ? analysis.json(result, { full }) : {};
  };
  const outcomes = several
    ? [await report(files, targets)]
    : await forEachFile(files, (file) => report([file], targetsFor(file)));
  if (json) printJson(outcomes.length > 1 ? outcomes : outcomes[0]);
}

export function addAnalysisCommand(program: Command, analysis: AnalysisDefinition): Command {
  const { name, description, several } = analysis;
  const command: Command = program
    .command(name)
    .description(description)
    .argument("<file...>", RECORDINGS + (several === "runs" ? ": the runs of one participant" : ""))
    .action((files) => runCommand(analysis, files, command));
  addTableFlags(command, analysis.tables, !several);
  command.option(
    "--json",
    `print the result as JSON${several ? "" : ": a list for several files"}`,
  );
  if (analysis.hasFullJson) command.option("--full", "add the long arrays to the JSON");
  if (analysis.methods)
    command.option("--methods", "print a methods paragraph with its references");
  if (analysis.pools) command.addOption(poolOption());
  if (!analysis.joins) command.addOption(runsOption());
  command.addOption(workersOption());
  addSettingsFlags(command, analysis.parts);
  return command;
}
