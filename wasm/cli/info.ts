import type { Command } from "commander";
import { type Prefiltering, placeElectrodes, type Settings } from "../src/index.ts";
import { formatRows } from "../src/measures/text/wording.ts";
import { forEachFile, RECORDINGS, withRecordings } from "./batch.ts";
import { addSettingsFlags, settingsFromFlags } from "./flags.ts";
import { print, printJson, terminalTask } from "./terminal.ts";

async function describe(file: string, settings: Settings) {
  return withRecordings([file], settings, async ([recording]) => {
    const placement = await placeElectrodes(recording, settings.input);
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

type Described = Awaited<ReturnType<typeof describe>>;

const rounded = (value: number) => Number(value.toPrecision(7));

function tally(names: string[]): string {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].map(([name, count]) => `${name} (${count})`).join(", ");
}

function describeFilters({ highPass, lowPass, notches }: Prefiltering = {}): string {
  const hertz = (name: string, ...values: number[]) =>
    `${name} ${values.map((value) => Number(value.toPrecision(3))).join("/")} Hz`;
  return [
    highPass && hertz("high-pass", highPass),
    lowPass && hertz("low-pass", lowPass),
    notches && hertz("notch", ...notches),
  ]
    .filter(Boolean)
    .join(", ");
}

/** What the file says of its data, beside the samples and the channels. */
function describeMarks({
  events,
  breaks = [],
  trialStart,
  channels,
  epoched,
}: Described): string[] {
  const ofKind = (wanted?: string) => events.filter(({ kind }) => kind === wanted);
  const bins = events.flatMap(({ bins = [] }) => bins).sort((a, b) => a - b);
  const bad = ofKind("bad").map(({ onset, duration, label, channel }) => {
    return `${rounded(onset)} to ${rounded(onset + duration)} s (${label}${channel ? `, ${channel}` : ""})`;
  });
  const lines = {
    "Time zero": trialStart === undefined ? "" : `${rounded(-trialStart)} s into each epoch`,
    "Stretches end at": epoched ? "" : tally(breaks),
    "Filtered already": tally(
      channels.map(({ filters }) => describeFilters(filters)).filter(Boolean),
    ),
    Events: tally(ofKind(undefined).map(({ label }) => label)) || "none",
    Bins: tally(bins.map((bin) => `B${bin}`)),
    "Structural markers": tally(ofKind("structure").map(({ label }) => label)),
    "Bad stretches":
      bad.slice(0, 8).join(", ") + (bad.length > 8 ? ` and ${bad.length - 8} more` : ""),
  };
  return Object.entries(lines).flatMap(([title, text]) => (text ? `${title}: ${text}` : []));
}

function summarise(file: string, info: Described): string {
  const { placement, segments } = info;
  const place = (label: string) =>
    placement.excluded.find((entry) => entry.label === label)?.reason ?? "placed";
  const seconds = rounded(info.samples / info.rate);
  const parts =
    segments.length > 1 ? ` in ${segments.length} ${info.epoched ? "epochs" : "stretches"}` : "";
  return [
    `${file}: ${info.format}, ${info.channels.length} channels, ${info.rate} Hz, ${seconds} s${parts}`,
    formatRows(
      info.channels.map(({ label, kind, unit, rate, bad }) => [
        "",
        label,
        kind,
        unit,
        `${rate} Hz`,
        place(label) + (bad ? ", marked bad" : ""),
      ]),
    ),
    placement.refusal?.message ??
      `${placement.labels.length} channels placed (${placement.montage}).`,
    ...describeMarks(info),
    ...info.warnings.map((warning) => `Warning: ${warning}`),
  ].join("\n");
}

export function addInfoCommand(program: Command): void {
  const command = program
    .command("info")
    .description("list a recording's channels, events and warnings")
    .argument("<file...>", RECORDINGS)
    .option("--json", "print JSON: an object, or a list for several files");
  addSettingsFlags(command, { input: true });
  command.action(async (files: string[], options: { json?: boolean }) => {
    const settings = await settingsFromFlags(command, { input: true });
    const outcomes = await forEachFile(files, async (file) => {
      const info = await describe(file, settings);
      if (!options.json) print(summarise(file, info));
      return info;
    });
    if (options.json) printJson(files.length > 1 ? outcomes : outcomes[0]);
  });
}
