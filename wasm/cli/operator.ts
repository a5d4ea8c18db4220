import { basename } from "node:path";
import type { Command } from "commander";
import { operatorReport } from "../src/analysis.ts";
import { invalidArgument } from "../src/error.ts";
import {
  analyse,
  analyseErp,
  buildOperator,
  exportOperator,
  type FitData,
  needsMoments,
  type Settings,
} from "../src/index.ts";
import { jsonBytes, makeSidecar } from "../src/output/sidecar.ts";
import { commonParts } from "../src/settings/index.ts";
import { placeNamed, withRecordings } from "./batch.ts";
import { addSettingsFlags, givenSettings, settingsFromFlags } from "./flags.ts";
import { sidecarPath } from "./json-files.ts";
import { checkTarget, writeOutputs } from "./output-files.ts";
import { poolFiles, poolOption } from "./pool.ts";
import { extensionOf } from "./tables.ts";
import { note, terminalTask } from "./terminal.ts";

const isForAverages = ({ erp }: Settings) => Object.keys(erp ?? {}).length > 0;

async function fromStudy(files: string[], settings: Settings) {
  const analysis = isForAverages(settings) ? "erp" : undefined;
  const { parts, operator } = await poolFiles(files, settings, { analysis });
  const { placement } = parts[0] as FitData;
  const warnings = parts.flatMap((part) => part.placement.warnings);
  return { operator, report: operatorReport({ ...placement, warnings }, operator) };
}

async function fromRecording(file: string, settings: Settings) {
  return withRecordings([file], settings, async ([recording]) => {
    const task = terminalTask(`fitting ${file}`);
    const analysis = isForAverages(settings)
      ? await analyseErp(recording, settings, task)
      : await analyse(recording, settings, task);
    if ("close" in analysis) analysis.close();
    const { placement, report } = analysis;
    return {
      operator: analysis.operator ?? (await buildOperator(placement, settings.operator)),
      report,
    };
  });
}

async function fromPositions(settings: Settings) {
  const { input, operator: choice } = settings;
  const labels = input.labels ?? choice.fit?.channels.map(({ label }) => label);
  const placement = await placeNamed("An operator", settings, labels);
  const operator = await buildOperator(placement, choice);
  return { operator, report: operatorReport(placement, operator) };
}

async function writeOperator(
  files: string[],
  { output, saveFit, pool }: { output: string; saveFit?: string; pool?: boolean },
  command: Command,
): Promise<void> {
  const format = extensionOf(output);
  if (format !== "csv" && format !== "npy") {
    throw invalidArgument(`Cannot tell a format from ${output}. End it in .csv or .npy.`);
  }
  if (pool ? files.length === 0 : files.length > 1) {
    throw invalidArgument(
      pool
        ? "--pool needs recordings to fit. Name them, or use --method head, which needs none."
        : `One operator for ${files.length} files needs --pool. Add it, or name one file.`,
    );
  }
  checkTarget(output);
  // A settings file may describe an ERP as well, so only this command's own flags ask for one.
  const { erp, ...common } = await settingsFromFlags(command, { ...commonParts, erp: true });
  const settings = (await givenSettings(command, { erp: true })).erp ? { ...common, erp } : common;
  const [file] = files;
  const { operator, report } = await (file === undefined
    ? fromPositions(settings)
    : pool && needsMoments(settings.operator)
      ? fromStudy(files, settings)
      : fromRecording(file, settings));
  if (saveFit && !operator.fit) {
    throw invalidArgument("Only splines have a fit to save. Leave out --save-fit.");
  }
  const { inputs, outputs } = operator;
  const sidecar = {
    ...makeSidecar(basename(output), { settings, report, operator }),
    inputs,
    outputs,
  };
  await writeOutputs([
    { path: output, bytes: await exportOperator(operator, format) },
    { path: await sidecarPath(output), bytes: jsonBytes(sidecar) },
    ...(saveFit ? [{ path: saveFit, bytes: jsonBytes(operator.fit) }] : []),
  ]);
  for (const warning of report.warnings) note(`warning: ${warning}`);
  note(
    `${output}: ${outputs.length} outputs x ${inputs.length} inputs, from µV to ${operator.unit}`,
  );
}

export function addOperatorCommand(program: Command): void {
  const command = program
    .command("operator")
    .description("write an operator's matrix, for a montage or fitted to recordings")
    .argument("[file...]", "a recording to take the channels from, and to fit; several with --pool")
    .requiredOption("-o, --output <path>", "a .csv or .npy file")
    .option("--save-fit <file>", "save the fit, to use with --fit")
    .addOption(poolOption())
    .action(writeOperator);
  addSettingsFlags(command, { ...commonParts, erp: true });
}
