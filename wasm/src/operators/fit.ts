import { invalidSettings } from "../error.ts";
import {
  type OperatorSettings,
  type SavedFit,
  type SplineShape,
  shapeKeys,
} from "../settings/operator.ts";
import { listLabels, type PlacedCap, type PlacedChannel, plainName } from "./channels.ts";
import type { OperatorRecord } from "./operator.ts";
import { pickSquare } from "./request.ts";

/** @internal What `auto` fitted. `noise`, `covariance` and `noisy` are over the good channels. */
export interface SeriesFit {
  spectrum: ArrayLike<number>;
  noise: ArrayLike<number>;
  covariance?: ArrayLike<number>;
  noisy: number[];
  sources?: Record<"gain" | "positions" | "moments", ArrayLike<number>>;
  details: Record<string, number>;
}

type SavedChannel = SavedFit["channels"][number];

function shapeOf(source: SplineShape): SplineShape {
  const known = shapeKeys.filter((key) => source[key] !== undefined);
  return Object.fromEntries(known.map((key) => [key, source[key]]));
}

/** @internal */
export function saveFit(
  cap: PlacedCap,
  settings: OperatorSettings,
  record: OperatorRecord,
  series: SeriesFit | undefined,
): SavedFit | undefined {
  const { method, lambda, radius, preset, noiseFrom, pooled } = record;
  // A preset has its own unit, and is the same on every recording without being saved.
  if (method === "hjorth" || method === "grid" || lambda === undefined || preset) return undefined;
  const channels: SavedChannel[] = cap.channels.map((channel) => ({
    ...channel,
    position: [...channel.position],
  }));
  channels
    .filter(({ bad }) => !bad)
    .forEach((channel, i) => {
      if (series && i < series.noise.length) channel.noise = series.noise[i];
      if (series?.noisy.includes(i)) channel.noisy = true;
    });
  // What the fit discards holds only for its own smoothing.
  const { discarded: _, ...others } = series?.details ?? {};
  const details = record.discarded === undefined ? others : series?.details;
  return {
    version: (series && record.revision !== 1) || pooled ? 2 : 1,
    method,
    ...shapeOf({ ...record, scalp: settings.scalp }),
    lambda,
    radius,
    sphere: structuredClone(cap.sphere),
    channels,
    ...(series && { spectrum: Array.from(series.spectrum), details }),
    ...(series?.sources && {
      sources: {
        gain: Array.from(series.sources.gain),
        positions: Array.from(series.sources.positions),
        moments: Array.from(series.sources.moments),
      },
    }),
    ...(series?.covariance && { covariance: Array.from(series.covariance) }),
    ...(noiseFrom && { noiseFrom }),
    ...(pooled && { pooled }),
  };
}

/** Each channel's entry in the fit: by label if all labels are there, and else by site. */
function matchChannels(channels: PlacedChannel[], fit: SavedFit): SavedChannel[] {
  const matchBy = (key: "label" | "site") => {
    const saved = new Map(fit.channels.map((channel) => [plainName(channel[key]), channel]));
    return channels.map((channel) => saved.get(plainName(channel[key])));
  };
  const byLabel = matchBy("label");
  const matches =
    byLabel.every(Boolean) && new Set(byLabel).size === channels.length ? byLabel : matchBy("site");
  const extra = channels.filter((_, i) => !matches[i] || matches.indexOf(matches[i]) !== i);
  // A study's cap has every channel that any of its recordings has.
  const missing = fit.pooled ? [] : fit.channels.filter((channel) => !matches.includes(channel));
  if (extra.length + missing.length === 0) return matches as SavedChannel[];
  const faults = [
    missing.length > 0 && `lacks ${listLabels(missing)}`,
    extra.length > 0 && `also has ${listLabels(extra)}`,
  ];
  throw invalidSettings(
    `The saved fit is for other channels: this recording ${faults.filter(Boolean).join(" and ")}. ` +
      "Use it on the same channels, with the same added reference if any, or fit again.",
    "fit",
  );
}

function describeDifferences(cap: PlacedCap, saved: SavedChannel[], fit: SavedFit): string[] {
  const distance = (a: PlacedChannel, b?: SavedChannel) =>
    Math.hypot(
      ...([0, 1, 2] as const).map(
        (k) =>
          a.position[k] - cap.sphere.centre[k] - ((b?.position[k] ?? 0) - fit.sphere.centre[k]),
      ),
    );
  const moved = Math.max(...cap.channels.map((channel, i) => distance(channel, saved[i])));
  const newlyBad = cap.channels.filter(({ bad }, i) => bad && !saved[i]?.bad);
  const warnings = [];
  if (moved > 1) {
    warnings.push(
      `The saved fit's positions were used. This recording's differ by up to ${moved.toFixed(0)} mm.`,
    );
  }
  if (newlyBad.length > 0 && !fit.pooled) {
    warnings.push(
      `The operator differs from the saved one, which uses channels that are bad here: ${listLabels(newlyBad)}.`,
    );
  }
  return warnings;
}

/** The fit's covariance among those of its channels that are good here. */
function covarianceAmong(good: SavedChannel[], { covariance, channels }: SavedFit) {
  if (!covariance) return undefined;
  const all = channels.filter(({ bad }) => !bad);
  if (covariance.length !== all.length ** 2) {
    throw invalidSettings(
      "The saved fit is damaged: its covariance does not match its channels. Fit again.",
      "fit",
    );
  }
  return pickSquare(
    covariance,
    all.length,
    good.map((channel) => all.indexOf(channel)),
  );
}

/** @internal The cap and the settings that give the fit's operator, in this cap's channel order. */
export function restoreFit(cap: PlacedCap, settings: OperatorSettings, fit: SavedFit) {
  const saved = matchChannels(cap.channels, fit);
  const channels = saved.map(({ position, bad }, i): PlacedChannel => {
    const own = cap.channels[i] as PlacedChannel;
    return bad ? { ...own, position, bad } : { ...own, position };
  });
  const good = saved.filter((_, i) => !channels[i]?.bad);
  const series: SeriesFit = {
    spectrum: fit.spectrum ?? [],
    noise: good.map(({ noise = 1 }) => noise),
    covariance: covarianceAmong(good, fit),
    noisy: good.flatMap(({ noisy }, i) => (noisy ? [i] : [])),
    details: fit.details ?? {},
    sources: fit.sources,
  };
  const warnings = [...cap.warnings, ...describeDifferences(cap, saved, fit)];
  const { method, lambda, radius } = fit;
  return {
    cap: { ...cap, channels, sphere: fit.sphere, warnings },
    settings: { ...settings, ...shapeOf(fit), method, lambda, radius },
    series: method === "auto" || method === "head" ? series : undefined,
  };
}
