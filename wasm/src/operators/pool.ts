// One operator for many recordings.
import { loadWholeCore } from "../core.ts";
import { invalidArgument, invalidSettings, unsuitableData } from "../error.ts";
import type { Placement } from "../geometry/index.ts";
import type { Moments } from "../moments.ts";
import type { OperatorSettings } from "../settings/operator.ts";
import { buildOperator } from "./build.ts";
import { listLabels, type PlacedCap, placedCap, plainName } from "./channels.ts";
import { methodOf, needsMoments, parseOperatorSettings } from "./choices.ts";
import type { Operator } from "./operator.ts";
import { orderedMoments } from "./request.ts";

/** A recording's electrodes and what to fit on them. `measureFit` gives it, and so does an analysis. */
export interface FitData {
  placement: Placement;
  moments: Moments;
}

/** The share of the study's electrodes that each recording must have. */
const LEAST_SHARED = 0.75;

/** Every electrode that any cap has, and for each cap where its own are among them. */
function joinCaps(caps: PlacedCap[]) {
  const all = caps.flatMap(({ channels }) => channels);
  // A site that is only a number in a montage says less than the label does, and may repeat.
  const sitesDiffer = caps.every(
    ({ channels }) => new Set(channels.map(({ site }) => plainName(site))).size === channels.length,
  );
  const keyOf = ({ label, site }: (typeof all)[number]) => plainName(sitesDiffer ? site : label);
  const keys = [...new Set(all.map(keyOf))];
  const electrodes = keys.flatMap((key) => all.find((channel) => keyOf(channel) === key) ?? []);
  const places = caps.map(({ channels }) => channels.map((own) => keys.indexOf(keyOf(own))));
  const sparse = places.findIndex((own) => own.length < LEAST_SHARED * keys.length);
  if (sparse >= 0) {
    const lacking = electrodes.filter((_, i) => !places[sparse]?.includes(i));
    throw unsuitableData(
      `Recording ${sparse + 1} lacks ${listLabels(lacking)}, which others have. ` +
        "Pool only recordings of one cap.",
    );
  }
  return { electrodes, places };
}

/** @internal The recordings' mean cap, and their moments together. */
export async function poolData(parts: readonly FitData[]): Promise<FitData> {
  const [first] = Array.isArray(parts) ? parts : [];
  if (!first || parts.some((part) => !part?.moments)) {
    throw invalidArgument(
      "Pooling needs a list with a placement and moments for each recording. measureFit gives them.",
    );
  }
  const caps = await Promise.all(parts.map(({ placement }) => placedCap(placement, {})));
  const { electrodes, places } = joinCaps(caps);
  const described = caps.map((cap, k) => {
    const { moments } = parts[k] as FitData;
    const good = cap.channels.filter(({ bad }) => !bad);
    const ordered = orderedMoments({ ...cap, channels: good }, moments);
    return {
      places: places[k],
      positions: cap.channels.flatMap(({ position }) => position),
      centre: cap.sphere.centre,
      good: places[k]?.filter((_, i) => !cap.channels[i]?.bad),
      moments: { ...ordered, mean: moments.mean && ordered.mean },
    };
  });
  const { positions, moments } = (await loadWholeCore())("poolRecordings", {
    parts: described,
    electrodes: electrodes.length,
  });

  const labels = electrodes.map(({ label }) => label);
  const { centre } = first.placement.sphere;
  const radius = caps.reduce((mean, cap, k) => mean + (cap.sphere.radius - mean) / (k + 1), 0);
  const origins = parts.map((part) => part.moments.noise?.from);
  const from = origins.includes("baseline") ? "baseline" : origins[0];
  return {
    placement: {
      ...first.placement,
      labels,
      sites: electrodes.map(({ site }) => site),
      positions: positions.map((value, i) => value + (centre[i % 3] ?? 0)),
      sphere: { centre, radius },
      bad: [],
    },
    moments: {
      ...moments,
      labels,
      pooled: parts.length,
      ...(moments.noise && { noise: { ...moments.noise, from } }),
    },
  };
}

/**
 * One operator for a study. Each recording counts equally, its bad channels are estimated first, and
 * on a symmetric cap `auto` treats left and right alike. Give the result's `fit` to every analysis.
 */
export async function poolOperator(
  parts: readonly FitData[],
  given: OperatorSettings = {},
): Promise<Operator> {
  const settings = parseOperatorSettings(given);
  if (!needsMoments(settings)) {
    throw invalidSettings(
      `With these settings the ${methodOf(settings)} method fits nothing, so it is the same for ` +
        "every recording with that cap, and needs no pooling.",
      "pool",
    );
  }
  const { placement, moments } = await poolData(parts);
  return buildOperator(placement, settings, { moments });
}
