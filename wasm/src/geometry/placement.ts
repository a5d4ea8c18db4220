import * as v from "valibot";
import { callCore, loadCore } from "../core.ts";
import type { Failure } from "../error.ts";
import { Recording } from "../recording.ts";
import {
  type Electrode,
  type Montage,
  montageSchema,
  type PlacementSettings,
  type Position,
  placementEntries,
  type Sphere,
} from "../settings/placement.ts";
import { textList, validate } from "../validate.ts";

/** Where the channels are on the head. */
export interface Placement {
  /** The placed channels, named as in the recording and in its order. */
  labels: string[];
  /** The montage's name for each of `labels`. */
  sites: string[];
  /** x, y, z triples in millimetres, as in the montage: not moved on to the sphere. */
  positions: Float64Array;
  /** Those of the montage's `Nz`, `LPA` and `RPA` that are known, in the same frame. */
  fiducials: Electrode[];
  /** The montage's `origin`. */
  origin?: Position;
  sphere: Sphere;
  /** The montage's name; empty if none fits the labels. */
  montage: string;
  /** Those of `labels` that are left out of fits and estimated from the rest. */
  bad: string[];
  /** The channels that have no place, each with the reason. */
  excluded: { label: string; reason: string }[];
  /** The montage's sites that no channel took, such as that of the reference. */
  unused: Electrode[];
  warnings: string[];
  /** The electrodes are a flat grid, as in ECoG. `refusal` does not apply to the grid method. */
  planar?: boolean;
  /** Why spatial methods cannot run, if they cannot. */
  refusal?: Failure;
}

const settingsSchema = v.object({ input: v.object(placementEntries, "must be an object") });

const labelsSchema = v.pipe(
  textList,
  v.maxLength(4096, "must have at most 4096 entries"),
  v.check((labels) => new Set(labels).size === labels.length, "must not have a label twice"),
);

/** @internal The channels that the file marks as bad, unless the settings overrule it. */
export function markedChannels({ info }: Recording, { fileBad }: PlacementSettings): string[] {
  return info.channels.filter(({ bad }) => bad && fileBad !== "ignore").map(({ label }) => label);
}

function describeChannels(channels: unknown) {
  if (channels instanceof Recording) return { handle: channels.handle };
  if (Array.isArray(channels)) return { labels: validate(labelsSchema, channels, "labels") };
  return { whole: validate(montageSchema, channels, "montage") };
}

/**
 * Finds each channel's place on the head, and the head's sphere. Given a montage, it places all of
 * its electrodes. A want of positions is not an error: it is told in `refusal`.
 */
export async function placeElectrodes(
  channels: Recording | readonly string[] | Montage,
  settings: PlacementSettings = {},
): Promise<Placement> {
  await loadCore();
  const { input } = validate(settingsSchema, { input: settings }, "settings", "invalid-settings");
  const assign = Object.entries(input.assign ?? {});
  const marked = channels instanceof Recording ? markedChannels(channels, input) : [];
  const bad = [...(input.bad ?? []), ...marked];
  const request = { ...input, assign, bad, ...describeChannels(channels) };
  const placement = callCore("placeElectrodes", request);
  const news = marked.filter((label) => placement.bad.includes(label));
  if (news.length > 0) placement.warnings.push(`The file marks as bad: ${news.join(", ")}.`);
  return placement;
}
