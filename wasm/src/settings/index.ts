import * as v from "valibot";
import { checkOperatorSettings, methodOf } from "../operators/choices.ts";
import { text, textList, validate } from "../validate.ts";
import { type ClassifySettings, classifyPart } from "./classify.ts";
import { entriesOf, type Setting, setting } from "./declare.ts";
import { type ErpSettings, erpPart } from "./erp.ts";
import { span } from "./forms.ts";
import { type HeadSettings, headPart } from "./head.ts";
import { type OperatorSettings, operatorPart } from "./operator.ts";
import {
  type ConnectivitySettings,
  connectivityPart,
  type TimeFrequencySettings,
  timeFrequencyPart,
} from "./oscillations.ts";
import { type PlacementSettings, placementPart } from "./placement.ts";
import { type ReadingSettings, readingPart } from "./reading.ts";
import { type ScoresSettings, scoresPart } from "./scores.ts";
import { type SignalSettings, signalPart, timeSpan } from "./signal.ts";
import { checkSimulation, type SimulationSettings, simulationSchema } from "./simulation.ts";
import { type SourcesSettings, sourcesPart } from "./sources.ts";
import { type SpectraSettings, spectraPart } from "./spectra.ts";

/** How to read a file, and where its channels are. */
export type InputSettings = ReadingSettings & PlacementSettings;

/** One analysis, as JSON. The app, the command line and sidecars all hold this value. */
export interface Settings {
  version: 1;
  input: InputSettings;
  signal: SignalSettings;
  operator: OperatorSettings;
  erp?: ErpSettings;
  spectra?: SpectraSettings;
  scores?: ScoresSettings;
  timeFrequency?: TimeFrequencySettings;
  connectivity?: ConnectivitySettings;
  head?: HeadSettings;
  sources?: SourcesSettings;
  classify?: ClassifySettings;
  /** Says how the recording was simulated, if it was. */
  simulation?: SimulationSettings;
  /** The stretch that the smoothing is chosen on, in seconds: one frame if both ends are equal. */
  fitSpan?: [from: number, to: number];
  /** The keys of `operator` that nobody chose: one analysis filled them in, and others use their own. */
  filled?: { by: string; keys: string[] };
}

type Part = Exclude<keyof Settings, "version" | "simulation" | "fitSpan" | "filled">;

const declared: Record<Part, Record<string, Setting>> = {
  input: { ...readingPart, ...placementPart },
  signal: signalPart,
  operator: operatorPart,
  erp: erpPart,
  spectra: spectraPart,
  scores: scoresPart,
  timeFrequency: timeFrequencyPart,
  connectivity: connectivityPart,
  head: headPart,
  sources: sourcesPart,
  classify: classifyPart,
};

const fitSpan = setting(timeSpan, span, "choose the smoothing on these seconds");

/** Parts of `Settings`, whole or as lists of their keys. `fitSpan` goes with `operator`. */
export type SettingsParts = {
  readonly [Name in Part]?: true | readonly (keyof NonNullable<Settings[Name]>)[];
};

/** @internal From a file to an operator's outputs. Settings always have these parts. */
export const commonParts = { input: true, signal: true, operator: true } as const;

const objectOf = (entries: v.ObjectEntries) => v.strictObject(entries, "must be an object");

// Each part's declarations are checked against its type, where they are made.
const settingsSchema = objectOf({
  version: v.optional(v.literal(1, "must be 1: update Scalpfield to read newer settings"), 1),
  ...Object.fromEntries(
    Object.entries(declared).map(([name, part]) => [
      name,
      v.optional(objectOf(entriesOf(part)), name in commonParts ? {} : undefined),
    ]),
  ),
  simulation: v.optional(simulationSchema),
  ...entriesOf({ fitSpan }),
  filled: v.optional(objectOf({ by: text, keys: textList })),
}) as v.GenericSchema as v.GenericSchema<unknown, Settings>;

/** Checks settings, or the sidecar that holds them, and gives a copy with every part present. */
export function parseSettings(value: unknown = {}): Settings {
  const isSidecar = typeof value === "object" && value !== null && "settings" in value;
  const settings = validate(
    settingsSchema,
    isSidecar ? value.settings : value,
    "settings",
    "invalid-settings",
  );
  checkOperatorSettings(settings.operator);
  if (settings.simulation) checkSimulation(settings.simulation);
  return settings;
}

/** @internal Checked settings, without what an analysis other than `name` filled in. */
export function settingsFor(name: string | undefined, given: unknown): Settings {
  const { filled, ...settings } = parseSettings(given);
  if (!filled || filled.by === name) return settings;
  const chosen = Object.entries(settings.operator).filter(([key]) => !filled.keys.includes(key));
  return { ...settings, operator: Object.fromEntries(chosen) };
}

/** @internal A setting, and where its value is: in a part, or else at the top. */
export type Located = Setting & { part?: Part; key: string };

/** @internal */
export function settingsIn(parts: SettingsParts): Located[] {
  return (Object.keys(parts) as Part[]).flatMap((part) => {
    const keys: true | readonly string[] = parts[part] ?? [];
    const own = Object.entries(declared[part])
      .filter(([key]) => keys === true || keys.includes(key))
      .map(([key, declaration]): Located => ({ ...declaration, part, key }));
    return part === "operator" ? [...own, { ...fitSpan, key: "fitSpan" }] : own;
  });
}

/** @internal The object in `settings` that holds a setting's value. It is made if need be. */
export function holderOf(settings: object, { part }: Located): Record<string, unknown> {
  const top = settings as Record<string, Record<string, unknown>>;
  if (!part) return top;
  top[part] ??= {};
  return top[part];
}

/** @internal Checked settings that hold only these parts, and how the recording was simulated. */
export function pickSettings(given: Partial<Settings>, parts: SettingsParts): Settings {
  const all = parseSettings(given);
  const { version, simulation } = all;
  const picked = {
    version,
    input: {},
    signal: {},
    operator: {},
    ...(simulation && { simulation }),
  };
  for (const located of settingsIn(parts)) {
    const [from, to] = [holderOf(all, located), holderOf(picked, located)];
    if (from[located.key] !== undefined) to[located.key] = from[located.key];
  }
  return picked;
}

/** @internal Names the method, so that the settings mean the same if the default changes. */
export function pinMethod(settings: Settings): Settings {
  return { ...settings, operator: { ...settings.operator, method: methodOf(settings.operator) } };
}
