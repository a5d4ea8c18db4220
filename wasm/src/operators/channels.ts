import * as v from "valibot";
import { invalidSettings } from "../error.ts";
import { loadMontage, type Placement, placeElectrodes } from "../geometry/index.ts";
import type { OperatorSettings } from "../settings/operator.ts";
import type { Position, Sphere } from "../settings/placement.ts";
import { finite, numberList, positive, textList, validate } from "../validate.ts";

/** @internal */
export interface PlacedChannel {
  label: string;
  site: string;
  position: Position;
  bad?: boolean;
}

/** @internal The electrodes that a method sees. An added reference comes last. */
export interface PlacedCap {
  channels: PlacedChannel[];
  sphere: Sphere;
  origin?: Position;
  endsWithReference: boolean;
  warnings: string[];
}

const placementSchema = v.pipe(
  v.object(
    {
      labels: textList,
      sites: v.optional(textList),
      positions: numberList,
      sphere: v.object({ centre: v.strictTuple([finite, finite, finite]), radius: positive }),
      origin: v.optional(v.strictTuple([finite, finite, finite])),
      bad: v.optional(textList, []),
    },
    "must be what placeElectrodes gives",
  ),
  v.check(
    ({ labels, positions }) => positions.length === 3 * labels.length,
    "must have x, y and z for each label",
  ),
);

/** @internal Labels as people mean them: without case, padding or the dots that fill a field. */
export const plainName = (name: string) => name.trim().replace(/\.+$/, "").toLowerCase();

/** @internal The channel with this label, or else at this site; -1 if there is none. */
export function findChannel(channels: readonly PlacedChannel[], name: string): number {
  const exact = channels.findIndex(({ label }) => label === name);
  if (exact >= 0) return exact;
  const plain = plainName(name);
  const labelled = channels.findIndex(({ label }) => plainName(label) === plain);
  return labelled >= 0 ? labelled : channels.findIndex(({ site }) => plainName(site) === plain);
}

/** @internal */
export function listLabels(channels: readonly { label: string }[]): string {
  const labels = channels.map(({ label }) => label);
  return (
    labels.slice(0, 12).join(", ") + (labels.length > 12 ? ` and ${labels.length - 12} more` : "")
  );
}

/** @internal As findChannel, for a name that the setting `setting` gives. */
export function requireChannel(cap: PlacedCap, name: string, setting: string): number {
  const index = findChannel(cap.channels, name);
  if (index >= 0) return index;
  throw invalidSettings(
    `${setting} names "${name}", which is not among the placed channels: ${listLabels(cap.channels)}.`,
    setting,
  );
}

/** The standard site of that name, moved on to this cap's sphere. */
async function standardSite(name: string, sphere: Sphere): Promise<Position | undefined> {
  const standard = await placeElectrodes(await loadMontage("10-05"));
  const index = standard.sites.findIndex((site) => plainName(site) === plainName(name));
  if (index < 0) return undefined;
  const scale = sphere.radius / standard.sphere.radius;
  const along = (axis: 0 | 1 | 2) =>
    sphere.centre[axis] +
    scale * ((standard.positions[3 * index + axis] ?? 0) - standard.sphere.centre[axis]);
  return [along(0), along(1), along(2)];
}

async function referencePosition(name: string, placement: Placement, cap: PlacedCap) {
  const own = placement.unused?.find(({ label }) => plainName(label) === plainName(name));
  if (own) return own.position;
  const standard = placement.planar ? undefined : await standardSite(name, cap.sphere);
  if (!standard) {
    throw invalidSettings(
      `The reference "${name}" has no known position. Add it to the montage, or give its position.`,
      "addReference",
    );
  }
  cap.warnings.push(`The montage has no ${name}, so the reference was put at its 10-05 position.`);
  return standard;
}

/** @internal */
export async function placedCap(
  placement: Placement,
  { addReference }: OperatorSettings,
): Promise<PlacedCap> {
  const { labels, sites, positions, sphere, origin, bad } = validate(
    placementSchema,
    placement,
    "placement",
  );
  const channels = labels.map((label, i): PlacedChannel => {
    const [x = 0, y = 0, z = 0] = [0, 1, 2].map((axis) => positions[3 * i + axis]);
    const channel = { label, site: sites?.[i] ?? label, position: [x, y, z] as Position };
    return bad.includes(label) ? { ...channel, bad: true } : channel;
  });
  const endsWithReference = addReference !== undefined;
  const cap = { channels, sphere, origin, endsWithReference, warnings: [] };
  if (addReference === undefined) return cap;

  const label = typeof addReference === "string" ? addReference : addReference.label;
  if (findChannel(channels, label) >= 0) {
    throw invalidSettings(
      `${label} is already a channel, so it cannot be added back. To refer the data to it, set reference.`,
      "addReference",
    );
  }
  const position =
    typeof addReference === "string"
      ? await referencePosition(label, placement, cap)
      : addReference.position;
  channels.push({ label, site: label, position });
  return cap;
}
