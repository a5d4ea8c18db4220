import type { Command } from "commander";
import { markedChannels } from "../../src/geometry/placement.ts";
import {
  type ChannelCheck,
  checkChannels,
  filterRecording,
  openRecording,
  placeElectrodes,
  type Settings,
} from "../../src/index.ts";
import { scalpLabels } from "../../src/measures/screening.ts";
import { quoteWord } from "../../src/measures/text/command-line.ts";
import { closeAfter } from "../../src/signal/arrays.ts";
import { forEachFile } from "../batch.ts";
import { addSettingsFlags, settingsFromFlags } from "../flags.ts";
import { print, printJson, terminalTask } from "../terminal.ts";
import { RECORDINGS } from "./results.ts";

async function check(file: string, { input, signal }: Settings) {
  return closeAfter(await openRecording(file, input, terminalTask(file)), async (recording) => {
    const placement = await placeElectrodes(recording, input);
    const named = [...(input.bad ?? []), ...markedChannels(recording, input)];
    const marked = [...new Set([...placement.bad, ...(placement.refusal ? named : [])])];
    const labels = [...scalpLabels(recording), ...placement.labels].filter(
      (label) => !marked.includes(label),
    );
    const result = await closeAfter(await filterRecording(recording, signal), (filtered) =>
      checkChannels(filtered, { labels }, terminalTask(file)),
    );
    return { result, marked };
  });
}

function summarise(file: string, result: ChannelCheck, marked: string[]): string {
  const { labels, findings, bad, seconds, warnings } = result;
  const outcome = findings.length === 0 ? "; nothing found" : "";
  const suggested = [...new Set([...marked, ...bad])].join(",");
  return [
    `${file}: ${labels.length} channels, ${Number(seconds.toPrecision(3))} s examined${outcome}`,
    ...findings.map(({ kind, message }) => `  ${kind.padEnd(8)}${message}`),
    ...warnings.map((warning) => `Warning: ${warning}`),
    ...(bad.length > 0 ? [`To follow these suggestions: --bad ${quoteWord(suggested)}`] : []),
  ].join("\n");
}

export function addCheckCommand(program: Command): void {
  const command = program
    .command("check")
    .description("look for flat, railed, noisy and bridged channels, and DC offsets")
    .argument("<file...>", RECORDINGS)
    .option("--json", "print JSON: an object, or a list for several files");
  addSettingsFlags(command, ["reading", "placement", "signal"]);
  command.action(async (files: string[], options: { json?: boolean }) => {
    const settings = await settingsFromFlags(command);
    const outcomes = await forEachFile(files, async (file) => {
      const { result, marked } = await check(file, settings);
      if (!options.json) print(summarise(file, result, marked));
      return result;
    });
    if (options.json) printJson(files.length > 1 ? outcomes : outcomes[0]);
  });
}
