import { basename, dirname, extname, join } from "node:path";
import { type Command, Option } from "commander";
import { invalidArgument, invalidSettings } from "../src/error.ts";
import { truths } from "../src/head/scenario.ts";
import {
  type ExportFormat,
  exportRecording,
  parseSettings,
  type Recording,
  type SimulationSettings,
  simulateRecording,
  simulateTruth,
  simulationRules,
  type TruthOptions,
} from "../src/index.ts";
import { jsonBytes, makeSidecar } from "../src/output/sidecar.ts";
import { parseNumber } from "../src/settings/forms.ts";
import { closeAfter } from "../src/signal/arrays.ts";
import { formatOf } from "./apply.ts";
import { ofFlag } from "./flags.ts";
import { readJson, sidecarPath } from "./json-files.ts";
import { checkTarget, protectInput, writeOutputs } from "./output-files.ts";
import { note, terminalTask } from "./terminal.ts";

interface SimulateOptions {
  output: string;
  truth?: TruthOptions["quantity"];
  seed?: number;
}

/** From a bare simulation, or from settings or a sidecar that hold one. */
async function readSimulation(file: string): Promise<SimulationSettings> {
  const json = await readJson(file);
  const isBare = typeof json === "object" && json !== null && "dipoles" in json;
  const { simulation } = parseSettings(isBare ? { simulation: json } : json);
  if (simulation) return simulation;
  throw invalidSettings(
    `${file} holds no simulation. Write one with "dipoles", or save the settings in the app's Simulator.`,
  );
}

async function* outputsOf(
  recording: Recording,
  simulation: SimulationSettings,
  { output, truth, format }: SimulateOptions & { format: ExportFormat },
) {
  const name = `${basename(output, extname(output))}.${format}`;
  const options = { format, name, eventColumn: format === "csv" && Boolean(simulation.events) };
  const chunks = exportRecording(recording, options, terminalTask(`writing ${name}`));
  let next = await chunks.next();
  for (; !next.done; next = await chunks.next()) {
    const { name: own, bytes } = next.value;
    yield { path: own === name ? output : join(dirname(output), own), bytes };
  }
  for (const warning of next.value) note(`warning: ${warning}`);
  const report = {
    unit: recording.info.channels[0]?.unit ?? "",
    lambda: null,
    df: null,
    radius: simulationRules.radius,
    excluded: [],
    reasons: {},
    interpolated: [],
    warnings: [
      `Simulated data: the ${truth ? `true ${truth}` : "measured potential"}.`,
      ...next.value,
    ],
  };
  const settings = parseSettings({ simulation });
  const sidecar = makeSidecar(basename(output), { settings, report, operator: undefined });
  yield { path: await sidecarPath(output), bytes: jsonBytes(sidecar) };
}

async function simulate(file: string, options: SimulateOptions): Promise<void> {
  const { output, truth, seed } = options;
  if (output === "-") {
    throw invalidArgument("A simulation is written to a file. Name one.");
  }
  const format = formatOf(output);
  protectInput(file);
  checkTarget(output);
  const simulation = { ...(await readSimulation(file)), ...(seed !== undefined && { seed }) };
  const made = truth
    ? simulateTruth(simulation, { quantity: truth })
    : simulateRecording(simulation);
  await closeAfter(await made, async (recording) => {
    await writeOutputs(outputsOf(recording, simulation, { ...options, format }));
    const { channels, samples, rate } = recording.info;
    note(`${file} -> ${output} (simulated; ${channels.length} channels, ${samples / rate} s)`);
  });
}

export function addSimulateCommand(program: Command): void {
  program
    .command("simulate")
    .description("write a simulated recording, or its truth, with a JSON sidecar")
    .argument("<file>", "a simulation as JSON, or settings that hold one")
    .requiredOption("-o, --output <path>", "a .csv, .edf, .bdf or .vhdr file")
    .addOption(
      new Option("--truth <quantity>", "write this exact quantity instead").choices(truths),
    )
    .option("--seed <number>", "in place of the simulation's own", ofFlag(parseNumber))
    .action(simulate);
}
