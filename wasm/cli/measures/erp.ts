import { resolve } from "node:path";
import type { Command } from "commander";
import {
  analyseErp,
  type Erp,
  exportErp,
  methodsParagraph,
  openRecording,
  ScalpfieldError,
  type Settings,
} from "../../src/index.ts";
import { describeDropped } from "../../src/measures/screening.ts";
import { closeAfter } from "../../src/signal/arrays.ts";
import { forEachFile } from "../batch.ts";
import { addSettingsFlags, settingsFromFlags } from "../flags.ts";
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
  json?: boolean;
  methods?: boolean;
}

function summarise({ conditions, times, unit }: Erp): string {
  const rows = conditions.map(({ name, trials, dropped, gfp }) => {
    const peak = gfp.reduce((best, value, i) => (value > (gfp[best] ?? 0) ? i : best), 0);
    const where = `${gfp[peak]?.toPrecision(3)} ${unit} at ${((times[peak] ?? 0) * 1000).toFixed(0)} ms`;
    return [name, String(trials), trials > 0 ? where : "", describeDropped(dropped)];
  });
  return formatRows([["condition", "trials", "largest global field power", "dropped"], ...rows]);
}

async function average(file: string, settings: Settings, options: ErpOptions) {
  const { output, json, methods } = options;
  checkOutputs([output], json || methods);
  const opened = await openRecording(file, settings.input, terminalTask(`reading ${file}`));
  const analysis = await closeAfter(opened, (recording) =>
    analyseErp(recording, settings, terminalTask(`averaging ${file}`)),
  );
  const { result, report } = analysis;
  const conditions = result.conditions.map(({ name, trials, dropped }) => ({
    name,
    trials,
    dropped,
  }));
  const facts = { conditions, baseline: result.baseline, dropped: result.dropped };
  await writeTables(analysis, [{ path: output, table: () => exportErp(result), facts }]);

  for (const warning of report.warnings) note(`${file}: warning: ${warning}`);
  const tell = output || json || methods ? note : print;
  tell(`${file}${output ? ` -> ${output}` : ""}\n${summarise(result)}`);
  if (methods && !json) print(methodsText(analysis));
  if (!json) return {};
  return plain({ ...result, ...report, methods: methodsParagraph(analysis) }) as object;
}

async function erp(files: string[], options: ErpOptions, command: Command): Promise<void> {
  const settings = withErpFlags(command, await settingsFromFlags(command));
  const outputOf = (file: string) => options.output?.replaceAll("{name}", () => stemOf(file));
  const outputs = files.flatMap((file) => outputOf(file) ?? []).map((path) => resolve(path));
  if (new Set(outputs).size < outputs.length) {
    throw new ScalpfieldError(
      "invalid-argument",
      `These files cannot share ${options.output}. Put {name} in it, and give files of different names.`,
    );
  }
  const outcomes = await forEachFile(files, (file) =>
    average(file, settings, { ...options, output: outputOf(file) }),
  );
  if (options.json) printJson(files.length > 1 ? outcomes : outcomes[0]);
}

export function addErpCommand(program: Command): void {
  const command = program
    .command("erp")
    .description("average epochs by condition, and transform the averages")
    .argument("<file...>", RECORDINGS)
    .option("-o, --output <path>", "a .csv file, with {name} in it for several; - prints CSV")
    .action(erp);
  addResultFlags(command);
  addSettingsFlags(command, ["reading", "placement", "signal", "operator"]);
  addErpFlags(command);
}
