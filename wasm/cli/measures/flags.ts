// As in ../flags.ts, each flag sets the key of the same name.
import { type Command, InvalidArgumentError } from "commander";
import { parseSettings, type Settings } from "../../src/index.ts";
import { splitNames, unquoteName } from "../../src/measures/event-names.ts";
import { erpEntries } from "../../src/settings/erp.ts";
import { spectraEntries, tapers } from "../../src/settings/spectra.ts";
import * as parse from "../parsers.ts";

/** A pair is split at its last colon. */
function parsePairs(text: string): string[][] {
  return splitNames(text, ",")
    .filter(Boolean)
    .map((pair) => {
      const second = splitNames(pair, ":").at(-1) ?? "";
      const first = pair.slice(0, -second.length).replace(/\s*:\s*$/, "");
      if (first && second) return [first, second].map(unquoteName);
      throw new InvalidArgumentError(`"${pair}" needs two conditions, with ":" between them.`);
    });
}

export const parseBaseline = (text: string) => (text === "none" ? text : parse.parseBand(text));

/** `alpha=8:13`, or `8:13`, which is named `8-13 Hz`. */
export function parseBands(text: string): Record<string, [number, number]> {
  return Object.fromEntries(
    parse.parseNames(text).map((entry) => {
      const cut = entry.lastIndexOf("=") + 1;
      const band = parse.parseSpan(entry.slice(cut));
      return [entry.slice(0, cut).replace(/\s*=$/, "") || `${band.join("-")} Hz`, band];
    }),
  );
}

function addConditionFlags(command: Command, title: string, noun: string, window: string): Command {
  return command
    .optionsGroup(title)
    .option(
      "--events <A,B,...>",
      'a condition each: a label, or a bin such as B2; A+B pools two, and "A,B" is one label',
      parse.parseEventNames,
    )
    .option("--window <from:to>", `seconds from each event (default: ${window})`, parse.parseSpan)
    .option("--reject <µV>", `drop ${noun} over this, peak to peak`, parse.parseNumber)
    .option("--differences <A:B,...>", "A minus B (default: of two conditions)", parsePairs);
}

export function addErpFlags(command: Command): void {
  addConditionFlags(command, "Epochs:", "epochs", "-0.2:0.8, or the whole trial").option(
    "--baseline <from:to|none>",
    "either side may be empty (default: :0, and none for epoched files)",
    parseBaseline,
  );
}

export function addSpectraFlags(command: Command): void {
  addConditionFlags(command, "Spectra:", "segments", "its duration, or the whole trial")
    .option("--span <from:to>", "use only these seconds of the recording", parse.parseSpan)
    .option("--segment <seconds>", "the length of Welch's segments (default: 2)", parse.parseNumber)
    .option("--overlap <fraction>", "of the segments (default: 0.5)", parse.parseNumber)
    .option("--taper <name>", `${tapers.join(" | ")} (default: hann)`)
    .option("--bands <name=low:high,...>", "in Hz (default: delta to gamma)", parseBands);
}

function withFlags(command: Command, settings: Settings, part: "erp" | "spectra"): Settings {
  const options = command.opts();
  const keys = Object.keys(part === "erp" ? erpEntries : spectraEntries);
  const given = keys.filter((key) => options[key] !== undefined).map((key) => [key, options[key]]);
  // Stored pairs name the stored conditions.
  const stored = { ...settings[part], ...(options.events && { differences: undefined }) };
  const same = String(options.events) === String(settings[part]?.events);
  return parseSettings({
    ...settings,
    [part]: { ...(same ? settings[part] : stored), ...Object.fromEntries(given) },
  });
}

export const withErpFlags = (command: Command, settings: Settings) =>
  withFlags(command, settings, "erp");

export const withSpectraFlags = (command: Command, settings: Settings) =>
  withFlags(command, settings, "spectra");
