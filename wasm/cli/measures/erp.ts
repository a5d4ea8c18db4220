import { resolve } from "node:path";
import type { Command } from "commander";
import {
  analyseErp,
  type Erp,
  exportErp,
  exportErpErrors,
  methodsParagraph,
  openRecording,
  ScalpfieldError,
} from "../../src/index.ts";
import { describeDropped } from "../../src/measures/screening.ts";
import { closeAfter } from "../../src/signal/arrays.ts";
import { forEachFile } from "../batch.ts";
import { addSettingsFlags, settingsFromFlags } from "../flags.ts";
import { type Planned, poolOption, settingsForFiles } from "../pool.ts";
import { formatRows, note, print, printJson, terminalTask } from "../terminal.ts";
import { addErpFlags, withErpFlags } from "./flags.ts";
import {
  addResultFlags,
  checkOutputs,
  methodsText,
  plain,
  RECORDINGS,
  stemOf,
  writeTables,
} from "./results.ts";

interface ErpOptions {
  output?: string;
  errors?: string;
  pool?: boolean;
  json?: boolean;
  methods?: boolean;
}

function summarise({ conditions, times, unit, channels }: Erp): string {
  const rows = conditions.map(({ name, trials, dropped, gfp, data, error }) => {
    const peak = gfp.reduce((best, value, i) => (value > (gfp[best] ?? 0) ? i : best), 0);
    const where = `${gfp[peak]?.toPrecision(3)} ${unit} at ${((times[peak] ?? 0) * 1000).toFixed(0)} ms`;
    const sizes = data.map((row) => Math.abs(row[peak] ?? 0) || 0);
    const top = sizes.indexOf(Math.max(...sizes));
    const doubt = error ? ` ± ${error[top]?.[peak]?.toPrecision(2)}` : "";
    const value = `${channels[top]?.label} ${data[top]?.[peak]?.toPrecision(3)}${doubt}`;
    return [
      name,
      String(trials),
      ...(trials > 0 ? [where, value] : ["", ""]),
      describeDropped(dropped),
    ];
  });
  const heading = ["largest global field power", "largest value then (± SE)"];
  return formatRows([["condition", "trials", ...heading, "dropped"], ...rows]);
}

async function average(file: string, { settings, warnings }: Planned, options: ErpOptions) {
  const { output, errors, json, methods } = options;
  const opened = await openRecording(file, settings.input, terminalTask(`reading ${file}`));
  const analysis = await closeAfter(opened, (recording) =>
    analyseErp(recording, settings, terminalTask(`averaging ${file}`)),
  );
  const { result, report } = analysis;
  report.warnings.push(...warnings);
  const conditions = result.conditions.map(({ name, trials, dropped }) => ({
    name,
    trials,
    dropped,
  }));
  const facts = { conditions, baseline: result.baseline, dropped: result.dropped };
  await writeTables(analysis, [
    { path: output, table: () => exportErp(result), facts },
    { path: errors, table: () => exportErpErrors(result), facts },
  ]);

  for (const warning of report.warnings) note(`${file}: warning: ${warning}`);
  const tell = output || errors || json || methods ? note : print;
  tell(`${file}${output ? ` -> ${output}` : ""}\n${summarise(result)}`);
  if (methods && !json) print(methodsText(analysis));
  if (!json) return {};
  const { scatter, ...shown } = result;
  return plain({
    ...shown,
    ...report,
    errorsFrom: scatter?.from,
    methods: methodsParagraph(analysis),
  }) as object;
}

async function erp(files: string[], options: ErpOptions, command: Command): Promise<void> {
  const settings = withErpFlags(command, await settingsFromFlags(command));
  const optionsFor = (file: string) => {
    const named = (path?: string) => path?.replaceAll("{name}", () => stemOf(file));
    return { ...options, output: named(options.output), errors: named(options.errors) };
  };
  for (const key of ["output", "errors"] as const) {
    const paths = files.flatMap((file) => optionsFor(file)[key] ?? []).map((path) => resolve(path));
    if (new Set(paths).size === paths.length) continue;
    throw new ScalpfieldError(
      "invalid-argument",
      `These files cannot share ${options[key]}. Put {name} in it, and give files of different names.`,
    );
  }
  for (const { output, errors, json, methods } of files.map(optionsFor)) {
    checkOutputs([output, errors], json || methods);
  }
  const planned = await settingsForFiles(files, settings, { pool: options.pool, analysis: "erp" });
  const outcomes = await forEachFile(files, (file) => average(file, planned, optionsFor(file)));
  if (options.json) printJson(files.length > 1 ? outcomes : outcomes[0]);
}

export function addErpCommand(program: Command): void {
  const command = program
    .command("erp")
    .description("average epochs by condition, and transform the averages")
    .argument("<file...>", RECORDINGS)
    .option("-o, --output <path>", "a .csv file, with {name} in it for several; - prints CSV")
    .option("--errors <path>", "a .csv file for the standard errors, likewise")
    .addOption(poolOption())
    .action(erp);
  addResultFlags(command);
  addSettingsFlags(command, ["reading", "placement", "signal", "operator"]);
  addErpFlags(command);
}
