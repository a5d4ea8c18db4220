// From the settings' declarations to flags, and from the flags to settings.
import { existsSync } from "node:fs";
import { type Command, InvalidArgumentError, Option } from "commander";
import { describeCause } from "../src/error.ts";
import {
  configureWorkers,
  listMontages,
  loadEvents,
  loadMesh,
  loadMontage,
  parseSettings,
  pruneOperatorSettings,
  type Settings,
  type SettingsParts,
} from "../src/index.ts";
import { flagOf } from "../src/settings/declare.ts";
import { type Form, parseNames, parseNumber } from "../src/settings/forms.ts";
import { holderOf, type Located, settingsFor, settingsIn } from "../src/settings/index.ts";
import { readJson } from "./json-files.ts";
import { protectInput } from "./output-files.ts";

/** A parser whose refusal names the flag. */
export const ofFlag =
  <Value>(parse: (text: string) => Value) =>
  (text: string) => {
    try {
      return parse(text);
    } catch (error) {
      throw new InvalidArgumentError(describeCause(error));
    }
  };

/** The flag takes effect as it is parsed. */
export function workersOption(): Option {
  return new Option("--workers <n>", "threads (default: the processors, up to 4)").argParser(
    (text) => configureWorkers({ count: ofFlag(parseNumber)(text) }),
  );
}

const titles: Record<string, string> = {
  signal: "Signal (nothing unless asked)",
  erp: "Epochs",
  timeFrequency: "Time-frequency",
};

function optionOf(setting: Located): Option {
  const { key, part = "operator", form, schema } = setting;
  const choices = schema.type === "picklist" && "options" in schema ? schema.options : [];
  const help = [setting.help, (choices as string[]).join(" | ")].filter(Boolean).join(": ");
  const usual = setting.default === undefined ? "" : ` (default: ${setting.default})`;
  const value = form.placeholder ? ` <${form.placeholder}>` : "";
  const option = new Option(flagOf(key, setting) + value, help + usual);
  option.helpGroup(`${titles[part] ?? part.replace(/^./, (letter) => letter.toUpperCase())}:`);
  if (key === "at") option.conflicts("span");
  return value ? option.argParser(ofFlag(form.parse)) : option;
}

let running: { command: Command; settings: Located[] } | undefined;

/** The flag that sets a key of the settings. */
export function flagFor(key: string): string | undefined {
  const setting = running?.settings.find((own) => own.key === key);
  if (setting) return flagOf(key, setting);
  return running?.command.options.find((option) => option.attributeName() === key)?.long;
}

export function addSettingsFlags(command: Command, parts: SettingsParts): void {
  const settings = settingsIn(parts);
  command.hook("preAction", () => {
    running = { command, settings };
  });
  command.option("--settings <file>", "a settings file or a sidecar; flags overrule it");
  // The operator and the head share --scalp, which is listed with the head.
  const options = new Map(settings.map(optionOf).map((option) => [option.long, option]));
  for (const option of options.values()) command.addOption(option);
}

function readInput(path: string): Promise<unknown> {
  protectInput(path);
  return readJson(path);
}

/** A file's content goes into the settings, so that they stand alone. */
const loaders: Record<NonNullable<Form["file"]>, (path: string) => Promise<unknown>> = {
  json: readInput,
  fit: async (path) => {
    const value = await readInput(path);
    return typeof value === "object" && value !== null && "fit" in value ? value.fit : value;
  },
  ica: async (path) => {
    const value = await readInput(path);
    return "components" in Object(value) && !("settings" in Object(value))
      ? value
      : (parseSettings(value).signal.ica ?? value);
  },
  montage: async (name) =>
    (await listMontages()).some((cap) => cap.name === name) ? name : loadMontage(name),
  events: (path) => {
    protectInput(path);
    return loadEvents(path);
  },
  mesh: (path) => loadMesh(path),
  meshes: (path) => loadMesh(existsSync(path) ? path : parseNames(path)),
};

/** The settings that the flags give by themselves, unchecked. */
export async function givenSettings(command: Command, parts: SettingsParts) {
  const options = command.opts();
  const given: Partial<Settings> = {};
  for (const setting of settingsIn(parts)) {
    const { key, part, form, implies } = setting;
    const value = options[optionOf(setting).attributeName()];
    // The operator takes the head's scalp too only where it was asked to use one.
    const isHeads = key === "scalp" && part === "operator" && parts.head;
    if (value === undefined || (isHeads && options.surface !== "scalp")) continue;
    const holder = holderOf(given, setting);
    holder[key] = form.file ? await loaders[form.file](value) : value;
    for (const [other, implied] of Object.entries(implies ?? {})) holder[other] ??= implied;
  }
  return given;
}

/** To a source method with no events to cut at, a window can only mean the stretch to use. */
function takeWindowAsSpan(settings: Settings, given: Partial<Settings>): void {
  const { window, ...erp } = settings.erp ?? {};
  if (!window || erp.events?.length || erp.baseline) return;
  settings.erp = erp;
  settings.sources = { ...settings.sources, span: given.sources?.span ?? window };
}

/** The flags, laid over the file that --settings names. */
export async function settingsFromFlags(command: Command, parts: SettingsParts): Promise<Settings> {
  const { settings: path } = command.opts();
  // These settings are for a file, and its sidecar must not call a real recording simulated.
  const { simulation: _, ...merged } = settingsFor(
    command.name(),
    path ? await readJson(path) : {},
  );
  const given = await givenSettings(command, parts);
  const all = settingsIn(parts).map((setting) => ({
    ...setting,
    value: holderOf(given, setting)[setting.key],
    holder: holderOf(merged, setting),
  }));
  const flagged = all.filter(({ value }) => value !== undefined);
  const flags = Object.fromEntries(flagged.map(({ key, value }) => [key, value]));
  // The flags must agree among themselves; stored keys that disagree with them give way.
  for (const { key, holder, givesWay } of all) if (givesWay?.(flags, holder)) delete holder[key];
  for (const { key, holder, value } of flagged) holder[key] = value;
  if (path) merged.operator = { ...pruneOperatorSettings(merged.operator), ...given.operator };
  if (parts.sources) takeWindowAsSpan(merged, given);
  return parseSettings(merged);
}
