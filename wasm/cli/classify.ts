// What `classify` has beyond any analysis's command: comparing participants.

import { type Command, InvalidArgumentError } from "commander";
import { heading } from "../src/analyses/classify.ts";
import { invalidArgument } from "../src/error.ts";
import {
  analyses,
  compareSignals,
  exportComparison,
  type ResultOutputs,
  type SignalComparison,
} from "../src/index.ts";
import { formatRows, percent } from "../src/measures/text/wording.ts";
import { type Options, runCommand, runOn, tell } from "./analysis.ts";
import { forEachFile } from "./batch.ts";
import { settingsFromFlags } from "./flags.ts";
import { protectInput } from "./output-files.ts";
import { checkTargets, STANDARD_OUTPUT, targetsOf, writeTables } from "./tables.ts";
import { print, printJson } from "./terminal.ts";

const { classify } = analyses;

function parsePattern(text: string): RegExp {
  try {
    return new RegExp(text);
  } catch {
    throw new InvalidArgumentError(
      `"${text}" is not a regular expression. Try one like 'S[0-9]+'.`,
    );
  }
}

function groupFiles(files: string[], pattern: RegExp | true): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const file of files) {
    const name = pattern === true ? file : pattern.exec(file)?.[0];
    if (!name) {
      throw invalidArgument(
        `${file} does not match ${pattern}. Give a pattern that every file matches, after the files.`,
      );
    }
    groups.set(name, [...(groups.get(name) ?? []), file]);
  }
  if (groups.size > 1) return groups;
  throw invalidArgument(
    "These files are of one participant. Add others, or leave out --participants.",
  );
}

function summarise({ participants, chance, optimistic, results }: SignalComparison): string {
  const rows = results.map(({ signal, accuracy, effect }) => [
    signal,
    percent(accuracy),
    effect?.d.toFixed(2) ?? "",
    effect?.interval.map((limit) => limit.toFixed(2)).join(" to ") ?? "",
  ]);
  const columns = ["signal", `mean ${heading(optimistic)}`, "d against potential", "95% interval"];
  return `${participants} participants. Chance is ${percent(chance)}.\n\n${formatRows([columns, ...rows])}`;
}

async function compareParticipants(groups: Map<string, string[]>, command: Command) {
  const settings = classify.resolve(await settingsFromFlags(command, classify.parts));
  const targets = targetsOf({ summary: { help: "" } }, command);
  const aside = targets.some(({ path }) => path === STANDARD_OUTPUT);
  const options = { ...command.opts<Options>(), aside };
  checkTargets(targets, options.json || options.methods);
  const outcomes = await forEachFile([...groups.keys()], async (name) => {
    const found = await runOn(classify, groups.get(name) ?? [], { settings, warnings: [] });
    if (!options.json && !aside) print(name);
    tell(classify, found, name, options);
    if (!options.json && !aside) print("");
    return found;
  });
  const done = outcomes.flatMap((outcome) => ("error" in outcome ? [] : outcome));
  const classifications = outcomes.map(({ file, ...rest }) => ({ participant: file, ...rest }));
  const study = { ...(await compareSignals(done)), settings, classifications };
  const names = done.map(({ file }) => file);
  const outputs: ResultOutputs<unknown> = {
    tables: { summary: { help: "", write: () => exportComparison(study, names) } },
    json: () => study,
    summary: () => summarise(study),
    sidecar: () => study,
  };
  await writeTables(outputs, { settings, warnings: [] }, targets);
  if (options.json) printJson(study);
  else tell(outputs, study, "", options);
}

export function extendClassifyCommand(command: Command): void {
  command
    .option(
      "--participants [pattern]",
      "compare participants: a file each, or grouped by what the pattern matches in their paths",
      parsePattern,
    )
    .action((files: string[], { quantity, participants }) => {
      if (quantity)
        throw invalidArgument("classify compares signals. Use --signals, not --quantity.");
      files.forEach(protectInput);
      return participants
        ? compareParticipants(groupFiles(files, participants), command)
        : runCommand(classify, files, command);
    });
}
