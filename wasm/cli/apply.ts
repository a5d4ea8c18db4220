import { once } from "node:events";
import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type Command, Option } from "commander";
import { invalidArgument } from "../src/error.ts";
import {
  type Analysis,
  analyses,
  type ExportFormat,
  exportAnalysis,
  exportRecording,
} from "../src/index.ts";
import { exportFormats } from "../src/output/recording.ts";
import { jsonBytes } from "../src/output/sidecar.ts";
import { forEachFile, RECORDINGS, runsOption, withRecordings } from "./batch.ts";
import { addSettingsFlags, settingsFromFlags, workersOption } from "./flags.ts";
import { sidecarPath } from "./json-files.ts";
import {
  checkTarget,
  type Output,
  protectInput,
  temporaryFor,
  writeOutputs,
} from "./output-files.ts";
import { type Planned, poolOption, settingsForFiles } from "./pool.ts";
import { extensionOf, namedFor, STANDARD_OUTPUT, stemOf } from "./tables.ts";
import { note, printJson, terminalTask } from "./terminal.ts";

interface ApplyOptions {
  output: string;
  format?: ExportFormat;
  keepIdentity?: boolean;
  eventColumn?: boolean;
  discontinuous?: boolean;
  saveFit?: string;
  pool?: boolean;
  runs?: boolean;
  json?: boolean;
}

const { description, parts, run, summary } = analyses.apply;

/** The output's path, in which {name} stands for the input's name. */
function outputPattern({ output, format }: ApplyOptions): string {
  const isFolder = /[/\\]$/.test(output) || (existsSync(output) && statSync(output).isDirectory());
  return isFolder ? join(output, `{name}.${format ?? "csv"}`) : output;
}

export function formatOf(path: string, asked?: ExportFormat): ExportFormat {
  const extension = path === STANDARD_OUTPUT ? "csv" : extensionOf(path);
  const format = exportFormats.find((known) => known === extension);
  if (!format)
    throw invalidArgument(
      `Cannot tell a format from ${path}. End it in .csv, .edf, .bdf or .vhdr.`,
    );
  if (asked && asked !== format)
    throw invalidArgument(`${path} is not .${asked}. Leave out --format.`);
  return format;
}

async function* outputsOf(analysis: Analysis, path: string, options: ApplyOptions) {
  const { keepIdentity, eventColumn, discontinuous, saveFit } = options;
  const fit = analysis.operator?.fit;
  if (saveFit && !fit)
    throw invalidArgument("Only splines have a fit to save. Leave out --save-fit.");
  const format = formatOf(path);
  const stem = stemOf(path);
  const name = `${stem}.${format}`;
  const sidecar = await sidecarPath(path);
  const beside = (file: string) => (file === name ? path : join(dirname(path), file));
  const samples = format === "vhdr" ? beside(`${stem}.eeg`) : undefined;
  if (samples) yield { path: samples, bytes: new Uint8Array() };
  const samplesPath = samples && temporaryFor(samples);
  const how = { format, name, keepIdentity, eventColumn, discontinuous, samplesPath };
  const chunks = exportAnalysis(analysis, how, terminalTask(`writing ${name}`));
  async function* withWarnings() {
    // By then they include what the format could not hold.
    analysis.report.warnings = (yield* chunks).warnings;
  }
  for await (const { name: file, bytes } of withWarnings()) {
    yield { path: file.endsWith(".json") ? sidecar : beside(file), bytes } satisfies Output;
  }
  if (saveFit) yield { path: saveFit, bytes: jsonBytes(fit) };
}

async function printCsv({ result }: Analysis, { eventColumn }: ApplyOptions): Promise<void> {
  for await (const { bytes } of exportRecording(result, { format: "csv", eventColumn })) {
    if (!process.stdout.write(bytes)) await once(process.stdout, "drain");
  }
}

async function applyTo(
  files: [string, ...string[]],
  path: string,
  { settings, warnings }: Planned,
  options: ApplyOptions,
) {
  if (path !== STANDARD_OUTPUT) checkTarget(path);
  const [file] = files;
  return withRecordings(files, settings, async (recordings) => {
    const runs = recordings.map((recording, i) => ({ name: files[i] ?? "", recording }));
    const analysis = await run(runs, settings, { ...terminalTask(`fitting ${file}`), runs: true });
    analysis.report.warnings.push(...warnings);
    try {
      if (path === STANDARD_OUTPUT) await printCsv(analysis, options);
      else await writeOutputs(outputsOf(analysis, path, options));
      for (const warning of analysis.report.warnings) note(`${file}: warning: ${warning}`);
      note(summary(analysis, `${file} -> ${path}`));
      return analysis.report;
    } finally {
      analysis.close();
    }
  });
}

async function apply(given: string[], options: ApplyOptions, command: Command): Promise<void> {
  const [files, later] = options.runs ? [given.slice(0, 1), given.slice(1)] : [given, []];
  later.forEach(protectInput);
  const pattern = outputPattern(options);
  formatOf(pattern, options.format);
  if (files.length > 1 && !pattern.includes("{name}")) {
    throw invalidArgument(
      `${files.length} files cannot share ${pattern}. Name a folder, or put {name} in it.`,
    );
  }
  if (options.saveFit && ((files.length > 1 && !options.pool) || pattern === STANDARD_OUTPUT)) {
    throw invalidArgument("--save-fit needs one recording or --pool, and an output file.");
  }
  const planned = await settingsForFiles(files, await settingsFromFlags(command, parts), options);
  const written = new Map<string, string>();
  const outcomes = await forEachFile(files, async (file) => {
    const output = namedFor(file, pattern);
    const earlier = written.get(resolve(output));
    if (earlier)
      throw invalidArgument(
        `${output} already holds the result for ${earlier}. Run it on its own.`,
      );
    const report = await applyTo([file, ...later], output, planned, options);
    written.set(resolve(output), file);
    return { output, ...report };
  });
  if (options.json) printJson(files.length > 1 ? outcomes : outcomes[0]);
}

export function addApplyCommand(program: Command): void {
  const command = program
    .command("apply")
    .description(description)
    .argument("<file...>", RECORDINGS)
    .requiredOption(
      "-o, --output <path>",
      "a .csv, .edf, .bdf or .vhdr file; for several, a folder or a path with {name}; - prints CSV",
    )
    .addOption(new Option("--format <format>", "of the files in a folder").choices(exportFormats))
    .option("--keep-identity", "keep the patient field and the start date")
    .option("--event-column", "add a column of events to CSV")
    .option("--discontinuous", "keep gaps in EDF+D or BDF+D, which fewer programs read")
    .option("--save-fit <file>", "save the fit, to use with --fit")
    .addOption(poolOption())
    .addOption(runsOption())
    .addOption(workersOption())
    .option("--json", "print a report")
    .action(apply);
  addSettingsFlags(command, parts);
}
