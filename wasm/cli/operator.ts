import { basename, extname } from "node:path";
import type { Command } from "commander";
import { operatorReport } from "../src/analysis.ts";
import {
  analyse,
  buildOperator,
  exportOperator,
  loadMontage,
  openRecording,
  placeElectrodes,
  ScalpfieldError,
  type Settings,
} from "../src/index.ts";
import { jsonBytes, makeSidecar } from "../src/output/sidecar.ts";
import { closeAfter } from "../src/signal/arrays.ts";
import { addSettingsFlags, settingsFromFlags } from "./flags.ts";
import { checkTarget, writeOutputs } from "./output-files.ts";
import { sidecarPath } from "./sidecars.ts";
import { note, terminalTask } from "./terminal.ts";

async function fromRecording(file: string, settings: Settings) {
  const opened = await openRecording(file, settings.input, terminalTask(`reading ${file}`));
  return closeAfter(opened, async (recording) => {
    const analysis = await analyse(recording, settings, terminalTask(`fitting ${file}`));
    analysis.close();
    const { placement, report } = analysis;
    return {
      operator: analysis.operator ?? (await buildOperator(placement, settings.operator)),
      report,
    };
  });
}

async function fromPositions({ input, operator: choice }: Settings) {
  const { montage, labels = choice.fit?.channels.map(({ label }) => label) } = input;
  const channels = labels ?? (typeof montage === "string" ? await loadMontage(montage) : montage);
  if (!channels) {
    throw new ScalpfieldError(
      "invalid-argument",
      "An operator needs electrodes. Give --montage, --labels or a recording.",
    );
  }
  const placement = await placeElectrodes(channels, input);
  const operator = await buildOperator(placement, choice);
  return { operator, report: operatorReport(placement, operator) };
}

async function writeOperator(
  file: string | undefined,
  { output, saveFit }: { output: string; saveFit?: string },
  command: Command,
): Promise<void> {
  const format = extname(output).slice(1).toLowerCase();
  if (format !== "csv" && format !== "npy") {
    throw new ScalpfieldError(
      "invalid-argument",
      `Cannot tell a format from ${output}. End it in .csv or .npy.`,
    );
  }
  checkTarget(output);
  const settings = await settingsFromFlags(command);
  const { operator, report } = await (file
    ? fromRecording(file, settings)
    : fromPositions(settings));
  if (saveFit && !operator.fit) {
    throw new ScalpfieldError(
      "invalid-argument",
      "Only splines have a fit to save. Leave out --save-fit.",
    );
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
    .description("write an operator's matrix, for a montage or fitted to a recording")
    .argument("[file]", "a recording to take the channels from, and to fit")
    .requiredOption("-o, --output <path>", "a .csv or .npy file")
    .option("--save-fit <file>", "save the fit, to use with --fit")
    .action(writeOperator);
  addSettingsFlags(command, ["reading", "placement", "signal", "operator"]);
}
