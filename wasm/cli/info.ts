import type { Command } from "commander";
import { openRecording, placeElectrodes, type Settings } from "../src/index.ts";
import { closeAfter } from "../src/signal/arrays.ts";
import { forEachFile } from "./batch.ts";
import { addSettingsFlags, settingsFromFlags } from "./flags.ts";
import { formatRows, print, printJson, terminalTask } from "./terminal.ts";

async function describe(file: string, { input }: Settings) {
  return closeAfter(await openRecording(file, input, terminalTask(file)), async (recording) => {
    const placement = await placeElectrodes(recording, input);
    const events = await recording.events(terminalTask(file));
    const { labels, montage, excluded, refusal } = placement;
    const warnings = [...recording.info.warnings, ...placement.warnings];
    return {
      ...recording.info,
      events,
      warnings,
      placement: { montage, labels, excluded, refusal },
    };
  });
}

function summarise(file: string, info: Awaited<ReturnType<typeof describe>>): string {
  const { placement, segments } = info;
  const counts = new Map<string, number>();
  for (const { label } of info.events) counts.set(label, (counts.get(label) ?? 0) + 1);
  const place = (label: string) =>
    placement.excluded.find((entry) => entry.label === label)?.reason ?? "placed";
  const seconds = Number((info.samples / info.rate).toPrecision(7));
  const parts =
    segments.length > 1 ? ` in ${segments.length} ${info.epoched ? "epochs" : "stretches"}` : "";
  return [
    `${file}: ${info.format}, ${info.channels.length} channels, ${info.rate} Hz, ${seconds} s${parts}`,
    formatRows(
      info.channels.map(({ label, kind, unit, rate }) => [
        "",
        label,
        kind,
        unit,
        `${rate} Hz`,
        place(label),
      ]),
    ),
    placement.refusal?.message ??
      `${placement.labels.length} channels placed (${placement.montage}).`,
    `Events: ${[...counts].map(([label, count]) => `${label} (${count})`).join(", ") || "none"}`,
    ...info.warnings.map((warning) => `Warning: ${warning}`),
  ].join("\n");
}

export function addInfoCommand(program: Command): void {
  const command = program
    .command("info")
    .description("list a recording's channels, events and warnings")
    .argument("<file...>", "EDF, BDF, BrainVision, EEGLAB or text recordings")
    .option("--json", "print JSON: an object, or a list for several files");
  addSettingsFlags(command, ["reading", "placement"]);
  command.action(async (files: string[], options: { json?: boolean }) => {
    const settings = await settingsFromFlags(command);
    const outcomes = await forEachFile(files, async (file) => {
      const info = await describe(file, settings);
      if (!options.json) print(summarise(file, info));
      return info;
    });
    if (options.json) printJson(files.length > 1 ? outcomes : outcomes[0]);
  });
}
