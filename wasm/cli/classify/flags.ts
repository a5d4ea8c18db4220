// As in ../flags.ts, each flag sets the key of the same name.
import type { Command } from "commander";
import { parseSettings, type Settings } from "../../src/index.ts";
import { classifiedSignals, classifyEntries, featureKinds } from "../../src/settings/classify.ts";
import { parseBands, parseBaseline } from "../measures/flags.ts";
import { parseEventNames, parseNames, parseNumber, parseSpan } from "../parsers.ts";

const wordOrNumber = (text: string) => (/^[a-z]+$/i.test(text) ? text : parseNumber(text));

function parseLambdas(text: string): number | number[] {
  return /^[1-9]\d*$/.test(text) ? Number(text) : parseNames(text).map(parseNumber);
}

export function addClassifyFlags(command: Command): void {
  command
    .optionsGroup("Trials:")
    .option("--events <A,B,...>", "a class each; A+B pools two events", parseEventNames)
    .option("--window <from:to>", "seconds from each event (default: -0.2:0.8)", parseSpan)
    .option(
      "--baseline <from:to|none>",
      "default: up to 0, if the window starts before",
      parseBaseline,
    )
    .option("--reject <µV>", "drop trials over this, peak to peak", parseNumber)
    .option("--features <kind>", `${featureKinds.join(" | ")} (default: waveform)`)
    .option("--decimate <n>", "samples averaged into one (default: to 40 Hz or less)", parseNumber)
    .option("--bands <name=low:high,...>", "classify log power in these bands, in Hz", parseBands)
    .option("--average <n>", "trials of one class averaged into a case (default: 1)", parseNumber)
    .optionsGroup("Search:")
    .option("--signals <A,B,...>", `of ${classifiedSignals.join(", ")} (default: all)`, parseNames)
    .option("--electrodes <A,B,...>", "search only these", parseNames)
    .option("--join <n>", "join the best n electrodes, such as 5 or 10 (default: 1)", parseNumber)
    .option(
      "--lambdas <n|A,B,...>",
      "how many to search, or which (default: 7; paper: 50)",
      parseLambdas,
    )
    .option("--components <search|all|n>", "principal components (default: search)", wordOrNumber)
    .option("--shrinkage <auto|fraction>", "of the covariance (default: auto)", wordOrNumber)
    .option("--protocol <name>", "nested (default) | paper, which is optimistic")
    .option("--folds <n>", "default: 10", parseNumber)
    .option("--permutations <n>", "shuffles for the test (default: 199; paper: 0)", parseNumber)
    .option("--seed <n>", "of the folds and shuffles (default: 1)", parseNumber);
}

export function withClassifyFlags(command: Command, settings: Settings): Settings {
  const options = command.opts();
  const keys = Object.keys(classifyEntries).filter((key) => options[key] !== undefined);
  // Stored keys that disagree with the flags give way.
  const kept = { ...settings.classify };
  if (options.bands || options.features === "band-power") delete kept.decimate;
  if (options.decimate || options.features === "waveform") delete kept.bands;
  if (options.bands || options.decimate) delete kept.features;
  if (["lambda", "df", "method", "fit", "preset"].some((key) => key in options))
    delete kept.lambdas;
  const given = Object.fromEntries(keys.map((key) => [key, options[key]]));
  return parseSettings({ ...settings, classify: { ...kept, ...given } });
}
