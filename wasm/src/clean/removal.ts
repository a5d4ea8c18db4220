// Taking components out of a recording, or out of what an operator sees.
import * as v from "valibot";
import { loadWholeCore } from "../core.ts";
import { invalidSettings } from "../error.ts";
import { eegLabels, type Recording } from "../recording.ts";
import { type CleaningSettings, type Ica, icaSchema } from "../settings/cleaning.ts";
import type { Weights } from "../signal/transform.ts";
import { validate, wholeNumber } from "../validate.ts";
import { addStage } from "../workers/origin.ts";

function chosenOf({ components, count }: Ica, remove: readonly number[]) {
  const absent = remove.find((wanted) => !components.some(({ number }) => number === wanted));
  if (absent !== undefined) {
    const message = `There is no component ${absent}: the decomposition has ${count}. Choose among those.`;
    throw invalidSettings(message, "remove");
  }
  const chosen = components.filter(({ number }) => remove.includes(number));
  return {
    size: chosen.length,
    filters: chosen.flatMap(({ filter }) => filter),
    maps: chosen.flatMap(({ map }) => map),
  };
}

/** @internal A scalp channel that it does not know would keep the artefact that the others lose. */
export function requireLabels(recording: Recording, { labels }: Ica): void {
  const own = recording.info.channels.map(({ label }) => label);
  const lacking = labels.find((label) => !own.includes(label));
  const unknown = eegLabels(recording).find((label) => !labels.includes(label));
  if (lacking === undefined && unknown === undefined) return;
  const cause = lacking ? `this recording lacks ${lacking}` : `it does not know ${unknown}`;
  const message = `The decomposition is for other channels: ${cause}. Decompose this recording.`;
  throw invalidSettings(message, "ica");
}

/** @internal The whole core must be loaded. */
export function removeFrom(recording: Recording, ica: Ica, remove: readonly number[]): Recording {
  requireLabels(recording, ica);
  const { channels } = recording.resolve({ labels: ica.labels });
  return addStage(recording, "removeComponents", { ...chosenOf(ica, remove), channels });
}

/** The operator that removes these components, and keeps all that the decomposition left out. */
export async function removalOperator(given: Ica, remove: readonly number[]): Promise<Weights> {
  const ica = validate(icaSchema, given, "ica");
  const numbers = validate(
    v.pipe(v.array(wholeNumber), v.nonEmpty("must name one")),
    remove,
    "remove",
  );
  const weights = (await loadWholeCore())("removalMatrix", chosenOf(ica, numbers));
  return { weights, inputs: ica.labels, outputs: ica.labels, unit: "µV" };
}

/** @internal The weights, blind to what was removed: a lead field then loses what the data lost. */
export async function blindToRemoved(
  { weights, inputs }: Pick<Weights, "weights" | "inputs">,
  { ica, remove = [] }: CleaningSettings,
) {
  if (!ica || remove.length === 0) return weights;
  const { size, maps } = chosenOf(ica, remove);
  const places = inputs.map((label) => ica.labels.indexOf(label));
  const atInputs = Array.from({ length: size }, (_, k) =>
    places.map((place) => (place < 0 ? 0 : (maps[k * ica.labels.length + place] ?? 0))),
  );
  return (await loadWholeCore())("blindTo", { weights, size, maps: atInputs.flat() });
}
