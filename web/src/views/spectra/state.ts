// What the Spectra view shows of its estimate. How that is made is in `settings.spectra`.

import { signal } from "@preact/signals";
import type { Band, Settings, Spectra } from "scalpfield";
import * as v from "valibot";
import type { GivenFile } from "../../engine/given-file.ts";
import { identify, mainFile, stemOf } from "../../engine/given-file.ts";
import { changePart } from "../../state/analysis.ts";
import { AnalysisResult } from "../../state/analysis-result.ts";
import { keepInLinks } from "../../state/link-choices.ts";
import { positive, words } from "../../state/link-schemas.ts";
import { settings, source } from "../../state/store.ts";
import { conditionName } from "../../ui/figures/captions.ts";
import { ask } from "./ask.ts";
import type { commands, PlottedSpectra } from "./commands.ts";

export type Estimated = Awaited<ReturnType<typeof commands.estimate>>;

export const estimated = new AnalysisResult<Estimated>("spectra", {
  title: "Estimating spectra",
  wanted: () => settings.value,
  plan(settings) {
    const { files, names } = secondRecording() ?? {};
    const both = files && names && { name: names[0], others: [{ name: names[1], files }] };
    return {
      key: [files?.map(identify), names],
      work: (source, task) => ask("estimate", { source, settings, ...both }, task),
    };
  },
});

/** Where a choice is missing, or does not fit the spectra, a usual one stands in. */
export const spectraView = {
  condition: signal<string | undefined>(undefined),
  /** A channel's label, for all conditions. By default, all channels of one. */
  lines: signal<string | undefined>(undefined),
  band: signal("alpha"),
  /** In Hz. */
  highest: signal<number | undefined>(undefined),
};

/** A recording to compare with. It lapses when another first one is opened. */
export const second = signal<
  { beside: GivenFile | undefined; files: File[]; names: [string, string] } | undefined
>(undefined);

export function secondRecording() {
  const chosen = second.value;
  return chosen?.beside === source.value?.files[0] ? chosen : undefined;
}

/** The command line calls two recordings' conditions after their files, as the app does at first. */
export function forCommandLine(ran: Settings): Settings {
  const { names, files } = secondRecording() ?? {};
  if (!names || !files) return ran;
  const stems = [source.value?.files ?? [], files].map((each) =>
    stemOf(mainFile(each)?.name ?? "recording"),
  );
  const renamed = (condition: string) => {
    const index = names.findIndex((name) => `${condition}/`.startsWith(`${name}/`));
    return index < 0 ? condition : stems[index] + condition.slice(names[index]?.length);
  };
  const differences = ran.spectra?.differences?.map(([a, b]): [string, string] => [
    renamed(a),
    renamed(b),
  ]);
  return { ...ran, spectra: { ...ran.spectra, differences } };
}

/** Two recordings are called after their files until the user renames them. */
function withheld(): string | undefined {
  const chosen = secondRecording();
  const stems = [source.value?.name, chosen?.files[0]?.name].map((name) => stemOf(name));
  return chosen?.names.some((name) => stems.some((stem) => stem && name.includes(stem)))
    ? "This result shows the names of the two files. Rename the recordings in the side panel first."
    : undefined;
}

keepInLinks(
  "spectra",
  {
    condition: [spectraView.condition, v.optional(words)],
    lines: [spectraView.lines, v.optional(words)],
    band: [spectraView.band, words],
    highest: [spectraView.highest, v.optional(positive)],
  },
  { omitted: () => (secondRecording() ? ["second"] : []), withheld },
);

/** Two names that differ, and keep their order as an object's keys. */
export function distinctNames(first: string, other: string): [string, string] {
  const usable = (name: string, usual: string) => (/^\d+$/.test(name) ? `#${name}` : name || usual);
  const [a, b] = [usable(first, "first"), usable(other, "second")];
  return [a, a === b ? `${b} (2)` : b];
}

export type Curves = PlottedSpectra["conditions" | "differences"][number] & {
  of?: [string, string];
};

export const curvesOf = (spectra: PlottedSpectra): Curves[] => [
  ...spectra.conditions,
  ...spectra.differences,
];

export const curveOf = (spectra: PlottedSpectra, name: string | undefined): Curves | undefined =>
  curvesOf(spectra).find((curves) => curves.name === name) ?? spectra.conditions[0];

export const nameOf = (curves: { name: string }) =>
  curves.name === "all" ? "All data" : conditionName(curves);

export const bandIndex = ({ bands }: Spectra): number =>
  Math.max(
    bands.findIndex(({ name }) => name === spectraView.band.value),
    0,
  );

export const describeBand = ({ name, low, high }: Band): string =>
  `${name === OWN_BAND ? "" : `${name} `}${low}–${high} Hz`;

export const OWN_BAND = "custom";

/** Changes or adds a band, and shows it. */
export function setBand({ bands }: Spectra, name: string, range: [number, number]): void {
  const all = Object.fromEntries(
    bands.map((band): [string, [number, number]] => [band.name, [band.low, band.high]]),
  );
  spectraView.band.value = name;
  changePart("spectra", { bands: { ...all, [name]: range } });
}
