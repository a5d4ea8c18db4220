// Each flag sets the key of Settings with the same name, so the two cannot drift apart.
import { type Command, Option } from "commander";
import {
  listMontages,
  loadMesh,
  loadMontage,
  parseSettings,
  pruneOperatorSettings,
  type Settings,
} from "../src/index.ts";
import { estimates, methods, presets, quantities, surfaces } from "../src/settings/operator.ts";
import { boards, readingUnits } from "../src/settings/reading.ts";
import { protectInput } from "./output-files.ts";
import * as parse from "./parsers.ts";

type Group = "reading" | "placement" | "signal" | "operator";
type Part = "input" | "signal" | "operator";
type Flag = [syntax: string, help: string, parse?: (text: string) => unknown];

const number = parse.parseNumber;
const choice = (names: readonly string[]) => names.join(" | ");

const groups: Record<Group, { part: Part; title: string; flags: Flag[] }> = {
  reading: {
    part: "input",
    title: "Reading:",
    flags: [
      ["--labels <A,B,...>", "the channels' names, in the file's order", parse.parseList],
      ["--rate <Hz>", "a table's sampling rate", number],
      [
        "--unit <unit>",
        choice(readingUnits),
        (text) => text.replace(/[µμ]/, "u").replace("²", "2").replace("³", "3"),
      ],
      ["--orientation <way>", "where a table's channels are: columns | rows"],
      ["--columns <A,B,2-9>", "which of a table's columns are channels", parse.parseNames],
      ["--board <name>", `the device, for a table without a header: ${choice(boards)}`],
      ["--decimal <mark>", "point | comma"],
      ["--time-unit <unit>", "of a table's time column: s | ms | us | ns"],
      [
        "--trigger-mask <bits>",
        "the bits of a trigger code that count, such as 255 or 0xff",
        number,
      ],
    ],
  },
  placement: {
    part: "input",
    title: "Electrodes:",
    flags: [
      ["--montage <name|file>", "a built-in cap or an electrode file"],
      ["--assign <label=site,...>", "place channels by hand", parse.parseAssignments],
      ["--bad <A,B>", "channels to estimate from the rest", parse.parseNames],
      ["--file-bad <use|ignore>", "the channels that the file marks as bad (default: use)"],
      ["--sphere <x,y,z,radius>", "in mm, in place of the fitted sphere", parse.parseSphere],
    ],
  },
  signal: {
    part: "signal",
    title: "Signal (nothing unless asked):",
    flags: [
      ["--band <low:high>", "pass band in Hz; either side may be empty", parse.parseBand],
      ["--design <name>", "butterworth (default) | fir"],
      ["--poles <n>", "the Butterworth's order (default: 4)", number],
      ["--notch <Hz>", "mains frequency to remove", number],
      ["--harmonics <n>", "multiples of the notch to remove (default: 1)", number],
      ["--resample <Hz>", "new sampling rate", number],
      ["--bad-spans <from:to,...>", "seconds to treat as missing", parse.parseSpans],
      ["--file-spans <use|ignore>", "the stretches that the file marks as bad (default: use)"],
    ],
  },
  operator: {
    part: "operator",
    title: "Operator:",
    flags: [
      ["--quantity <name>", `${choice(quantities)} (default: csd)`],
      ["--method <name>", `${choice(methods)} (default: auto)`],
      ["--preset <name>", `another tool's numbers: ${choice(presets)}`],
      ["--order <m>", "a spline's order", number],
      ["--lambda <number|gcv>", "smoothing", (text) => (text === "gcv" ? text : number(text))],
      ["--df <df>", "smoothing, as degrees of freedom", number],
      ["--terms <n>", "Legendre terms", number],
      ["--radius <mm>", "the head's radius", number],
      ["--fit <file>", "a saved fit, or a sidecar that holds one"],
      ["--reference <average|A,B>", "re-reference", parse.parseReference],
      ["--add-reference <site>", "add the reference electrode back as a channel"],
      ["--surface <name>", `of thin-plate splines: ${choice(surfaces)}`],
      ["--scalp <file>", "a scalp mesh for thin-plate splines"],
      ["--spread <number>", "of gaussian", number],
      ["--omega <mm>", "of new-orleans", number],
      ["--step <k>", "of grid and hjorth", number],
      ["--anisotropy <ratio>", "of normal-field", number],
      ["--estimate <name>", `of cortical: ${choice(estimates)}`],
      ["--layers <scalp|ecog|mm:S/m,...>", "of cortical, from the outside in", parse.parseLayers],
      ["--electrode-layers <file>", "of cortical: JSON with layers by label"],
      ["--damping <number>", "of the exact cortical estimate", number],
    ],
  },
};

const keyOf = ([syntax]: Flag) => new Option(syntax).attributeName();

let running: Command | undefined;

/** The flag that sets a key of the settings. */
export function flagFor(key: string): string | undefined {
  return running?.options.find((option) => option.attributeName() === key)?.long;
}

export function addSettingsFlags(command: Command, names: Group[]): void {
  command.hook("preAction", () => {
    running = command;
  });
  command.option("--settings <file>", "a settings file or a sidecar; flags overrule it");
  for (const name of names) {
    command.optionsGroup(groups[name].title);
    for (const [syntax, help, parser = String] of groups[name].flags) {
      command.option(syntax, help, (text) => parser(text));
    }
  }
  if (names.includes("operator")) {
    command.option(
      "--fit-span <from:to>",
      "choose the smoothing on these seconds",
      parse.parseSpan,
    );
  }
}

function readInput(path: string): Promise<unknown> {
  protectInput(path);
  return parse.readJson(path);
}

/** The flags that name a file. Its content goes into the settings, so that they stand alone. */
const loaders: Record<string, (path: string) => Promise<unknown>> = {
  montage: async (name) =>
    (await listMontages()).some((cap) => cap.name === name) ? name : loadMontage(name),
  scalp: (path) => loadMesh(path),
  electrodeLayers: readInput,
  fit: async (path) => {
    const value = await readInput(path);
    return typeof value === "object" && value !== null && "fit" in value ? value.fit : value;
  },
};

/** Keys of a settings file that a flag stands in for. */
const replaced: Record<string, string[]> = {
  lambda: ["df"],
  df: ["lambda"],
  preset: ["method"],
  fit: ["method", "preset"],
  method: ["fit"],
};

export async function settingsFromFlags(command: Command): Promise<Settings> {
  const options = command.opts();
  const saved = options.settings ? await parse.readJson(options.settings) : {};
  // These settings are for a file, and its sidecar must not call a real recording simulated.
  const { simulation: _simulation, ...stored } = parseSettings(saved);
  const given: Record<Part, Record<string, unknown>> = { input: {}, signal: {}, operator: {} };
  for (const { part, flags } of Object.values(groups)) {
    for (const key of flags.map(keyOf).filter((name) => options[name] !== undefined)) {
      given[part][key] = (await loaders[key]?.(options[key])) ?? options[key];
    }
  }
  // The flags must agree among themselves; stored keys that disagree with them give way.
  const kept: Record<string, unknown> = { ...stored.operator };
  for (const key of Object.keys(given.operator).flatMap((name) => replaced[name] ?? [])) {
    delete kept[key];
  }
  const operator = options.settings ? pruneOperatorSettings({ ...kept, ...given.operator }) : {};
  const parts = {
    input: { ...stored.input, ...given.input },
    signal: { ...stored.signal, ...given.signal },
    operator: { ...operator, ...given.operator },
  };
  return parseSettings({ ...stored, ...parts, fitSpan: options.fitSpan ?? stored.fitSpan });
}
