// From the names of electrodes and clusters to weights on an operator's outputs.
import { invalidSettings } from "../error.ts";
import type { Placement } from "../geometry/index.ts";
import { plainName } from "../operators/channels.ts";
import type { ScoresSettings } from "../settings/scores.ts";
import { mirrorOf } from "./mirror.ts";

/** @internal */
export interface Place {
  name: string;
  /** For each output. */
  weights: number[];
}

/** The field has two outputs at each electrode, and each is scored by itself. */
const PARTS = ["", "_theta", "_phi"];

function clustersOf(
  outputs: readonly string[],
  { labels, sites }: Placement,
  { places }: ScoresSettings,
) {
  const electrodes = [...new Set(outputs.map((label) => label.replace(/_(theta|phi)$/, "")))];
  const find = (name: string) => {
    const spellings = (label: string) =>
      [label, sites[labels.indexOf(label)] ?? label].map(plainName);
    const found = electrodes.includes(name)
      ? name
      : electrodes.find((label) => spellings(label).includes(plainName(name)));
    if (found) return found;
    throw invalidSettings(
      `There is no electrode called ${name}. There are ${electrodes.join(", ")}.`,
      "places",
    );
  };
  return Object.keys(places ?? {}).length > 0
    ? Object.entries(places ?? {}).map(([name, members]) => ({
        name,
        members: [...new Set(members.map(find))],
      }))
    : electrodes.map((label) => ({ name: label, members: [label] }));
}

function placesFrom(outputs: readonly string[], name: string, shares: [string, number][]): Place[] {
  return PARTS.filter((part) => shares.every(([label]) => outputs.includes(label + part))).map(
    (part) => ({
      name: name + part,
      weights: outputs.map((output) => shares.find(([label]) => label + part === output)?.[1] ?? 0),
    }),
  );
}

/** @internal Each cluster's mean; and for lateralised waves its right half less its left half. */
export async function placesOf(
  outputs: readonly string[],
  placement: Placement,
  settings: ScoresSettings,
) {
  const clusters = clustersOf(outputs, placement, settings);
  const plain = clusters.flatMap(({ name, members }) =>
    placesFrom(
      outputs,
      name,
      members.map((label) => [label, 1 / members.length]),
    ),
  );
  if (!settings.lateral) return { plain, lateral: [] };
  const { pairs } = await mirrorOf(placement);
  const seen = new Set<string>();
  const lateral = clusters.flatMap(({ name, members }) => {
    const own = pairs.filter((pair) => pair.some((label) => members.includes(label)));
    if (own.length === 0 || seen.has(`${own}`)) return [];
    seen.add(`${own}`);
    const shares = own.flatMap(([left, right]): [string, number][] => [
      [left, -1 / own.length],
      [right, 1 / own.length],
    ]);
    // A mirror turns the field's φ round, so its difference would mean something else.
    return placesFrom(outputs, members.length > 1 ? name : `${own[0]?.join("/")}`, shares).filter(
      (place) => !place.name.endsWith("_phi"),
    );
  });
  if (lateral.length > 0) return { plain, lateral };
  throw invalidSettings(
    "None of these places has a mirror image on the other side. Name one off the midline.",
    "places",
  );
}
