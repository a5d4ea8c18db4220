// Which channels decide whether an epoch or a segment is used, and how to tell what was dropped.
import { invalidArgument, unsuitableData } from "../error.ts";
import type { Placement } from "../geometry/index.ts";
import { markedChannels } from "../geometry/placement.ts";
import { eegLabels, type Recording } from "../recording.ts";
import type { Settings } from "../settings/index.ts";

/** How many epochs, or segments of a spectrum, were dropped for each reason. */
export interface Dropped {
  /** It would cross a gap or an end; of spectra, the stretches too short for a segment. */
  edge: number;
  /** A good channel lacks a value in it, as in a stretch marked bad. */
  missing: number;
  /** It passes the rejection threshold. */
  rejected: number;
  /** Its condition has another event at the same sample. */
  duplicate: number;
}

/** @internal */
export type Tally = Dropped & { kept: number };

/** @internal What the core says of the judged channels. */
export interface Blame {
  /** The rows that lack values in most windows. */
  empty: number[];
  /** For each judged channel, the windows in which it passed the threshold. */
  excesses: number[];
}

/** @internal */
export function signalLabels({ info }: Recording): string[] {
  return info.channels.filter(({ kind }) => kind !== "trigger").map(({ label }) => label);
}

/** @internal The EEG channels; or, if none is known as such, every signal. */
export function scalpLabels(recording: Recording): string[] {
  const labels = eegLabels(recording);
  return labels.length > 0 ? labels : signalLabels(recording);
}

/** @internal The channels that an operator would use, so that any quantity keeps the same epochs. */
export function goodLabels(recording: Recording, placement: Placement, { input }: Settings) {
  const bad = new Set([
    ...placement.bad,
    ...(input.bad ?? []),
    ...markedChannels(recording, input),
  ]);
  const labels = placement.refusal ? scalpLabels(recording) : placement.labels;
  return labels.filter((label) => !bad.has(label));
}

/** @internal */
export function withBad(settings: Settings, labels: readonly string[]): Settings {
  if (labels.length === 0) return settings;
  const bad = [...new Set([...(settings.input.bad ?? []), ...labels])];
  return { ...settings, input: { ...settings.input, bad } };
}

/** @internal */
export const emptyWarning = (label: string) => `${label} is mostly missing, so it counts as bad.`;

const reasons: Record<keyof Dropped, string> = {
  edge: "too near a gap or an end",
  missing: "with missing values",
  rejected: "over the threshold",
  duplicate: "repeated",
};

/** @internal Such as "2 with missing values, 5 over the threshold". */
export function describeDropped(dropped: Dropped): string {
  return (Object.keys(reasons) as (keyof Dropped)[])
    .filter((reason) => dropped[reason] > 0)
    .map((reason) => `${dropped[reason]} ${reasons[reason]}`)
    .join(", ");
}

function describeCulprits(good: readonly string[], excesses: readonly number[]): string {
  return good
    .map((label, i) => ({ label, count: excesses[i] ?? 0 }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count)
    .slice(0, 3)
    .map(({ label, count }) => `${label} (${count})`)
    .join(", ");
}

/** @internal Warnings of heavy losses. Throws if nothing at all was kept. */
export function reviewLosses(
  noun: "epoch" | "segment",
  conditions: readonly { name: string; tally: Tally }[],
  good: readonly string[],
  { excesses }: Blame,
): string[] {
  const total = (fate: keyof Tally) => conditions.reduce((sum, { tally }) => sum + tally[fate], 0);
  const warnings = conditions
    .filter(({ tally }) => tally.kept === 0)
    .map(({ name, tally }) => {
      const why = describeDropped(tally) || "none lies in the time chosen";
      return `No ${noun} of "${name}" is left: ${why}.`;
    });
  if (total("rejected") > total("kept")) {
    warnings.push(
      `Most ${noun}s pass the threshold, most often in ${describeCulprits(good, excesses)}. ` +
        "Raise it, filter out drift, or mark channels bad.",
    );
  }
  if (total("kept") > 0) return warnings;
  if (total("rejected") > 0) {
    throw unsuitableData(warnings.join(" "), "reject");
  }
  const setting = noun === "epoch" ? "window" : "segment";
  const remedy = `Shorten the ${setting}, or mark fewer stretches bad.`;
  throw unsuitableData([...warnings, remedy].join(" "), setting);
}

/** @internal The item of that name; the first if no name is given. */
export function findNamed<Item extends { name: string }>(
  items: readonly Item[],
  name: string | undefined,
  setting?: string,
): Item {
  const item = name === undefined ? items[0] : items.find((other) => other.name === name);
  if (item) return item;
  const names = items.map((other) => `"${other.name}"`).join(", ");
  throw invalidArgument(`No condition is called "${name}". Choose from ${names}.`, setting);
}

/** @internal The pairs to compare, each named "A - B". */
export function pairConditions<Item extends { name: string }>(
  items: readonly Item[],
  asked: readonly (readonly string[])[] | undefined,
) {
  const pairs = asked ?? (items.length === 2 ? [items.map(({ name }) => name)] : []);
  return pairs.map((names) => {
    const a = findNamed(items, names[0], "differences");
    const b = findNamed(items, names[1], "differences");
    return { a, b, name: `${a.name} - ${b.name}`, of: [a.name, b.name] as [string, string] };
  });
}
