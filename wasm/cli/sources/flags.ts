import { type Command, Option } from "commander";
import { parseSettings, type Settings, type SourcesSettings } from "../../src/index.ts";
import {
  activityIndices,
  rotations,
  sourceSpaces,
  weightings,
} from "../../src/settings/sources.ts";
import { parseList, parseNames, parseNumber, parseSpan } from "../parsers.ts";

export type SourceKey = keyof SourcesSettings;
type Flag = [syntax: string, help: string, parse?: (text: string) => unknown];

const flags: Record<SourceKey, Flag> = {
  span: ["--span <from:to>", "the seconds to use; in an ERP, latencies (default: all)", parseSpan],
  condition: ["--condition <name>", "which of several conditions, or their difference: A - B"],
  electrodes: [
    "--electrodes <left|right|A,B,...>",
    "use only these",
    (text) => (text === "left" || text === "right" ? text : parseNames(text)),
  ],
  gridLaplacian: ["--grid-laplacian", "Murzin et al.'s Laplacian, in place of the operator"],
  noise: ["--noise <from:to>", "a baseline to take the noise covariance from", parseSpan],
  components: ["--count <n>", "how many components (default: 2)", parseNumber],
  rotation: ["--rotation <name>", `${rotations.join(" | ")} (default: oblimax)`],
  dipoles: ["--count <n>", "how many dipoles, 1 to 4 (default: 1)", parseNumber],
  at: ["--at <seconds>", "fit one instant", parseNumber],
  moving: ["--moving", "also fit each sample of the span by itself"],
  weighting: ["--weighting <name>", `of the errors: ${weightings.join(" | ")} (default: noise)`],
  space: ["--space <name>", `${sourceSpaces.join(" | ")} (default: volume)`],
  spacing: ["--spacing <mm>", "of the volume's grid (default: 6)", parseNumber],
  direction: [
    "--direction <free|fixed|x,y,z>",
    "the sources' orientation; fixed is across the cortex, or radial (default: free)",
    (text) => (text.includes(",") ? parseList(text).map(parseNumber) : text),
  ],
  index: ["--index <name>", `${activityIndices.join(" | ")} (default: van-veen)`],
  loading: ["--loading <fraction>", "of the covariance's trace (default: 0.01)", parseNumber],
  peaks: ["--peaks <n>", "how many peaks at most (default: 5)", parseNumber],
};

const sharedKeys: SourceKey[] = ["span", "condition", "electrodes", "gridLaplacian"];

export function addSourceFlags(command: Command, own: SourceKey[]): void {
  for (const key of [...own, ...sharedKeys]) {
    const [syntax, help, parse] = flags[key];
    const option = new Option(syntax, help);
    if (parse) option.argParser((text) => parse(text));
    command.addOption(key === "at" ? option.conflicts("span") : option);
  }
}

export function withSourceFlags(command: Command, own: SourceKey[], settings: Settings): Settings {
  const options = command.opts();
  const sources: Record<string, unknown> = { ...settings.sources };
  let { erp } = settings;
  // With no events to cut at, a window can only mean the stretch to use.
  if (erp?.window && !erp.events?.length && !erp.baseline) {
    const { window, ...rest } = erp;
    [erp, sources.span] = [rest, window];
  }
  if (options.span) delete sources.at;
  for (const key of [...own, ...sharedKeys]) {
    const value = options[new Option(flags[key][0]).attributeName()];
    if (value !== undefined) sources[key] = value;
  }
  return parseSettings({ ...settings, erp, sources });
}
