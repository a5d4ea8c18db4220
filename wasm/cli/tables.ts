// Which tables the flags ask for, and how they are written with their sidecars.

import { basename, extname, resolve } from "node:path";
import type { Command } from "commander";
import { invalidArgument } from "../src/error.ts";
import type { AnalysisResult, ResultOutputs } from "../src/index.ts";
import { jsonBytes } from "../src/output/sidecar.ts";
import { sidecarPath } from "./json-files.ts";
import { checkTarget, type Output, writeOutputs } from "./output-files.ts";
import { note } from "./terminal.ts";

export const STANDARD_OUTPUT = "-";

type Tables = Record<string, { help: string; beside?: boolean }>;

/** A table's name, or `json`, and where it goes. */
export interface Target {
  table: string;
  path: string;
  beside?: boolean;
}

export const extensionOf = (path: string) => extname(path).slice(1).toLowerCase();
export const stemOf = (file: string) => basename(file, extname(file));
export const namedFor = (file: string, path: string) =>
  path.replaceAll("{name}", () => stemOf(file));

export const warningsOf = (result: AnalysisResult) =>
  "report" in result ? result.report.warnings : result.warnings;

export function addTableFlags(command: Command, tables: Tables, oneAtATime: boolean): void {
  const [first, ...others] = Object.entries(tables);
  if (!first) return;
  const more = others.some(([, { beside }]) => beside) ? ", with more tables beside it" : "";
  const named = oneAtATime ? "; for several, put {name} in it" : "";
  const help = `a .csv file for ${first[1].help}${more}, or a .json file${named}; - prints CSV`;
  command.option("-o, --output <path>", help);
  for (const [name, table] of others) {
    if (!table.beside) command.option(`--${name} <path>`, `a .csv file for ${table.help}`);
  }
}

export function targetsOf(tables: Tables, command: Command): Target[] {
  const options = command.opts<Record<string, string | undefined>>();
  const { output } = options;
  const isCsv = output !== undefined && extensionOf(output) === "csv";
  if (output !== undefined && output !== STANDARD_OUTPUT && !/\.(csv|json)$/i.test(output)) {
    throw invalidArgument(`Cannot write ${output}. End it in .csv or .json.`);
  }
  return Object.entries(tables).flatMap(([table, { beside }], i): Target | [] => {
    if (i > 0 && beside) {
      return isCsv ? { table, path: output.replace(/\.csv$/i, `-${table}$&`), beside } : [];
    }
    const path = i === 0 ? output : options[table];
    if (path === undefined) return [];
    return { table: i === 0 && extensionOf(path) === "json" ? "json" : table, path };
  });
}

/** Fails at once on outputs that could not be written, or that would share a place. */
export function checkTargets(targets: Target[], isPrinting?: boolean): void {
  const paths = targets.map(({ path }) => path);
  const places = paths.map((path) =>
    path === STANDARD_OUTPUT ? "standard output" : resolve(path),
  );
  if (isPrinting) places.push("standard output");
  const twice = places.find((place, i) => places.indexOf(place) !== i);
  if (twice) {
    const remedy = "Name another file; for several recordings, put {name} in it.";
    throw invalidArgument(`Two results cannot share ${twice}. ${remedy}`);
  }
  for (const path of paths) if (path !== STANDARD_OUTPUT) checkTarget(path);
}

export async function writeTables<Result extends AnalysisResult>(
  { tables, json, methods, sidecar }: ResultOutputs<Result>,
  result: Result,
  targets: Target[],
  full?: boolean,
): Promise<void> {
  const { settings } = result;
  const outputs: Output[] = [];
  for (const { table, path, beside } of targets) {
    const bytes = await tables[table]?.write(result);
    if (!bytes) outputs.push({ path, bytes: jsonBytes({ ...json(result, { full }), settings }) });
    else if (path === STANDARD_OUTPUT) process.stdout.write(bytes);
    else outputs.push({ path, bytes });
    if (!bytes || beside || path === STANDARD_OUTPUT) continue;

    const heading = { format: "scalpfield-sidecar", version: 1, output: basename(path) };
    const facts = { warnings: warningsOf(result), settings, methods: methods?.(result) };
    const taken = [...targets, ...outputs].map((other) => other.path);
    outputs.push({
      path: await sidecarPath(path, taken),
      bytes: jsonBytes({ ...heading, ...sidecar?.(result, table), ...facts, ...heading }),
    });
  }
  await writeOutputs(outputs);
  if (outputs.length > 0) note(`Wrote ${outputs.map(({ path }) => path).join(", ")}.`);
}
