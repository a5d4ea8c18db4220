import type { Command } from "commander";
import {
  analyseSpectra,
  exportBandPower,
  exportSpectra,
  methodsParagraph,
  openRecording,
  type Recording,
  type Settings,
  type Spectra,
} from "../../src/index.ts";
import { describeDropped } from "../../src/measures/screening.ts";
import { addSettingsFlags, settingsFromFlags } from "../flags.ts";
import { protectInput } from "../output-files.ts";
import { poolOption, settingsForFiles } from "../pool.ts";
import { formatRows, note, print, printJson, terminalTask } from "../terminal.ts";
import { addSpectraFlags, withSpectraFlags } from "./flags.ts";
import {
  addResultFlags,
  checkOutputs,
  methodsText,
  plain,
  RECORDINGS,
  stemOf,
  writeTables,
} from "./results.ts";

interface SpectraOptions {
  output?: string;
  power?: string;
  pool?: boolean;
  json?: boolean;
  methods?: boolean;
}

/** Names for the conditions. An object would put names that are numbers out of order. */
function namesOf(files: string[]): string[] {
  const stems = files.map(stemOf);
  const usable = new Set(stems).size === stems.length && !stems.some((stem) => /^\d+$/.test(stem));
  return usable ? stems : files;
}

async function measure(files: string[], settings: Settings) {
  const opened = new Map<string, Recording>();
  try {
    for (const [i, name] of namesOf(files).entries()) {
      const file = files[i] ?? "";
      if (opened.has(name)) continue;
      opened.set(name, await openRecording(file, settings.input, terminalTask(`reading ${file}`)));
    }
    const [only] = opened.values();
    const recordings = only && opened.size === 1 ? only : Object.fromEntries(opened);
    return await analyseSpectra(recordings, settings, {}, terminalTask("spectra"));
  } finally {
    for (const recording of opened.values()) recording.close();
  }
}

function summarise({ conditions, bands, labels, unit }: Spectra): string {
  const strongest = (power: Float64Array) =>
    labels
      .map((label, i) => ({ label, value: power[i] ?? Number.NaN }))
      .filter(({ value }) => !Number.isNaN(value))
      .sort((a, b) => b.value - a.value)
      .slice(0, 3)
      .map(({ label, value }) => `${label} ${Number(value.toPrecision(3))}`);
  const parts = conditions.map(({ name, segments, dropped, power }) => {
    const lost = describeDropped(dropped);
    const rows = power.map((values, i) => ["", bands[i]?.name ?? "", ...strongest(values)]);
    const title = `${name}: ${segments} segments${lost && ` (dropped: ${lost})`}`;
    return `${title}; the greatest power, in ${unit}:\n${formatRows(rows)}`;
  });
  return parts.join("\n");
}

async function spectra(files: string[], options: SpectraOptions, command: Command): Promise<void> {
  const { output, power, json, methods } = options;
  const settings = withSpectraFlags(command, await settingsFromFlags(command));
  files.forEach(protectInput);
  checkOutputs([output, power], json || methods);
  // Without --pool the files are conditions, which share an operator too.
  const planned = options.pool
    ? await settingsForFiles(files, settings, { pool: true, analysis: "spectra" })
    : { settings, warnings: [] };
  const analysis = await measure(files, planned.settings);
  const { result, report } = analysis;
  report.warnings.push(...planned.warnings);
  const { unit, bands, segment, overlap } = result;
  const conditions = result.conditions.map(({ name, segments, dropped }) => ({
    name,
    segments,
    dropped,
  }));
  const facts = { conditions, bands, segment, overlap };
  await writeTables(analysis, [
    { path: output, table: () => exportSpectra(result), facts: { ...facts, unit: `${unit}/Hz` } },
    { path: power, table: () => exportBandPower(result), facts: { ...facts, unit } },
  ]);

  for (const warning of report.warnings) note(`warning: ${warning}`);
  (output || power || json || methods ? note : print)(summarise(result));
  if (json) printJson(plain({ ...result, ...report, unit, methods: methodsParagraph(analysis) }));
  else if (methods) print(methodsText(analysis));
}

export function addSpectraCommand(program: Command): void {
  const command = program
    .command("spectra")
    .description("Welch spectra and band power, after the operator; several files are compared")
    .argument("<file...>", RECORDINGS)
    .option("-o, --output <path>", "a .csv file for the spectra; - prints CSV")
    .option("--power <path>", "a .csv file for band power and contrasts; - prints CSV")
    .addOption(poolOption())
    .action(spectra);
  addResultFlags(command);
  addSettingsFlags(command, ["reading", "placement", "signal", "operator"]);
  addSpectraFlags(command);
}
