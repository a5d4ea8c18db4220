import type { Moments } from "../moments.ts";
import type { OperatorSettings, TissueLayer } from "../settings/operator.ts";
import type { PlacedCap } from "./channels.ts";
import { methodOf } from "./choices.ts";
import type { SeriesFit } from "./fit.ts";
import type { OperatorRecord } from "./operator.ts";
import { referenceOf, surfaceOf } from "./request.ts";

/** @internal What the core says of how it built an operator. */
export interface CoreRecord extends Pick<OperatorRecord, "smoothing" | "innerRadius" | "warnings"> {
  chosen: Pick<
    OperatorRecord,
    | "order"
    | "terms"
    | "lambda"
    | "df"
    | "radius"
    | "spread"
    | "omega"
    | "step"
    | "anisotropy"
    | "damping"
  > & { layers: TissueLayer[]; series?: SeriesFit };
}

const FROM_BASELINE =
  "These averages come without their trials, so the noise in them was estimated from the baseline.";

/** What `auto` found in the data; from a saved fit, in the data that it was made for. */
function findings({ details }: SeriesFit, { fit }: OperatorSettings, moments?: Moments) {
  return {
    revision: details.revision ?? 1,
    discarded: details.discarded,
    passedOver: moments?.passedOver,
    eyeMaps: details.eyes,
    noiseFrom: fit?.noiseFrom ?? moments?.noise?.from,
    mirrored: (fit?.pooled ?? moments?.pooled) === undefined ? undefined : details.mirrored === 1,
  };
}

/** @internal Only what bears on this method and quantity. */
export function recordOf(
  cap: PlacedCap,
  settings: OperatorSettings,
  built: CoreRecord,
  series: SeriesFit | undefined,
  moments?: Moments,
): OperatorRecord {
  const { quantity = "csd", estimate = "taylor-1" } = settings;
  const { order, terms, spread, lambda, df, radius, ...chosen } = built.chosen;
  const method = methodOf(settings);
  const labels = cap.channels.map(({ label }) => label);
  const good = labels.filter((_, i) => !cap.channels[i]?.bad);
  const reference = referenceOf(cap, settings);
  const record: OperatorRecord = {
    quantity,
    method,
    preset: settings.preset,
    order,
    terms,
    spread,
    ...(method === "new-orleans" && { omega: settings.omega ?? chosen.omega }),
    ...((method === "new-orleans" || method === "thin-plate") && { surface: surfaceOf(settings) }),
    ...((method === "hjorth" || method === "grid") && { step: chosen.step }),
    lambda,
    df,
    smoothing: settings.fit ? "saved" : built.smoothing,
    // Millimetres do not always come back from metres as they went.
    radius: settings.preset === "erplab" ? radius : (settings.radius ?? cap.sphere.radius),
    ...(quantity === "normal-field" && { anisotropy: chosen.anisotropy }),
    ...(quantity === "cortical" && {
      estimate,
      layers: chosen.layers,
      innerRadius: built.innerRadius,
    }),
    ...(estimate === "exact" && { damping: chosen.damping }),
    depth: series?.details.depth,
    ...(series &&
      method === "auto" && {
        noisy: good.filter((_, i) => series.noisy.includes(i)),
        ...findings(series, settings, moments),
      }),
    pooled: settings.fit?.pooled ?? moments?.pooled,
    interpolated: labels.filter((_, i) => cap.channels[i]?.bad),
    reference: Array.isArray(reference) ? reference.map((i) => labels[i] ?? "") : reference,
    addedReference: cap.endsWithReference ? labels.at(-1) : undefined,
    warnings: [...cap.warnings, ...built.warnings],
  };
  if (record.noiseFrom === "baseline" && !settings.fit) record.warnings.push(FROM_BASELINE);
  if (record.smoothing !== "auto" && !settings.fit) record.discarded = undefined;
  for (const key of Object.keys(record) as (keyof OperatorRecord)[]) {
    if (record[key] === undefined) delete record[key];
  }
  return record;
}
