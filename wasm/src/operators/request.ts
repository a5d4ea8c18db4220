import * as v from "valibot";
import { invalidArgument } from "../error.ts";
import type { Moments } from "../moments.ts";
import { type OperatorSettings, operatorPart } from "../settings/operator.ts";
import { notNegative, numberList, textList, validate, wholeNumber } from "../validate.ts";
import { listLabels, type PlacedCap, requireChannel } from "./channels.ts";
import { methodOf } from "./choices.ts";
import type { SeriesFit } from "./fit.ts";

/** @internal `"average"`, the reference channels' places, or nothing for the data as recorded. */
export function referenceOf(cap: PlacedCap, { reference }: OperatorSettings) {
  if (reference === undefined) return undefined;
  const names = [reference].flat();
  if (names.length === 1 && names[0] === "average") return "average" as const;
  return [...new Set(names.map((name) => requireChannel(cap, name, "reference")))];
}

/** @internal */
export const surfaceOf = ({ surface, scalp }: OperatorSettings) =>
  surface ?? (scalp ? "scalp" : "sphere");

/** @internal The cap and the recipe, as the bindings read them. */
export function coreRequest(cap: PlacedCap, settings: OperatorSettings, series?: SeriesFit) {
  const { lambda, layers, electrodeLayers = {} } = settings;
  const reference = referenceOf(cap, settings);
  return {
    cap: {
      labels: cap.channels.map(({ label }) => label),
      positions: cap.channels.flatMap(({ position }) => position),
      bad: cap.channels.flatMap(({ bad }, i) => (bad ? [i] : [])),
      endsWithReference: cap.endsWithReference,
      origin: cap.origin,
      ...cap.sphere,
    },
    recipe: {
      ...settings,
      quantity: settings.quantity ?? operatorPart.quantity.default,
      method: methodOf(settings),
      surface: surfaceOf(settings),
      lambda: lambda === "gcv" ? undefined : lambda,
      gcv: lambda === "gcv",
      layerModel: typeof layers === "string" ? layers : undefined,
      layers: typeof layers === "string" ? undefined : layers,
      electrodeLayers: Object.entries(electrodeLayers).map(([name, own]) => [
        requireChannel(cap, name, "electrodeLayers"),
        own,
      ]),
      averageReference: reference === "average",
      reference: reference === "average" ? undefined : reference,
      series,
    },
  };
}

const momentsSchema = v.pipe(
  v.object({
    labels: textList,
    second: numberList,
    mean: v.optional(numberList),
    frames: wholeNumber,
    noise: v.optional(v.object({ second: numberList, frames: notNegative })),
    pooled: v.optional(wholeNumber),
  }),
  v.check(
    ({ labels, second, mean = labels, noise = { second } }) =>
      second.length === labels.length ** 2 &&
      noise.second.length === second.length &&
      mean.length === labels.length,
    "must have a row, a column and a mean for each label",
  ),
);

/** @internal Those rows and columns of a square matrix; zeros for a place of -1. */
export function pickSquare(
  matrix: ArrayLike<number>,
  size: number,
  places: number[],
): Float64Array {
  const picked = new Float64Array(places.length ** 2);
  places.forEach((row, i) => {
    places.forEach((column, j) => {
      if (row >= 0 && column >= 0) picked[i * places.length + j] = matrix[row * size + column] ?? 0;
    });
  });
  return picked;
}

/** @internal The moments in the order of the inputs, with zeros for the bad channels. */
export function orderedMoments(cap: PlacedCap, moments: Moments) {
  const { labels, second, mean, noise, ...rest } = validate(momentsSchema, moments, "moments");
  const inputs = cap.endsWithReference ? cap.channels.slice(0, -1) : cap.channels;
  const indices = new Map(labels.map((label, index) => [label, index] as const).reverse());
  const missing = inputs.filter(({ label, bad }) => !bad && !indices.has(label));
  if (missing.length > 0) {
    throw invalidArgument(
      `The moments lack ${listLabels(missing)}. Measure them for every good channel of the placement.`,
    );
  }
  const places = inputs.map(({ label, bad }) => (bad ? -1 : (indices.get(label) ?? -1)));
  const isInOrder = places.length === labels.length && places.every((place, i) => place === i);
  const ordered = (square: ArrayLike<number>) =>
    isInOrder && square instanceof Float64Array
      ? square
      : pickSquare(square, labels.length, places);
  return {
    ...rest,
    second: ordered(second),
    mean: places.map((place) => mean?.[place] ?? 0),
    noise: noise && { ...noise, second: ordered(noise.second) },
  };
}
