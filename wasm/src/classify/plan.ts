// The defaults, and the checks that a search can be run.

import { invalidSettings, limitExceeded, ScalpfieldError } from "../error.ts";
import { describeDropped } from "../measures/screening.ts";
import { methodOf, operatorChoices, pruneOperatorSettings } from "../operators/choices.ts";
import type { NamedRecording, Recording } from "../recording.ts";
import { type ClassifySettings, classifiedSignals, classifyPart } from "../settings/classify.ts";
import { type WithDefaults, withDefaults } from "../settings/declare.ts";
import type { Settings } from "../settings/index.ts";
import type { OperatorSettings } from "../settings/operator.ts";
import type { TrialSet } from "./trials.ts";

/** @internal */
export type Plan = WithDefaults<ClassifySettings, typeof classifyPart> &
  Required<Pick<ClassifySettings, "features" | "signals" | "permutations">>;

const USUAL_BANDS: Plan["bands"] = { theta: [4, 8], alpha: [8, 13], beta: [13, 30] };
const USUAL_FOLDS = 10;
const FEWEST_CASES = 5;
const MOST_CLASSES = 64;
/** Of features or of cases, whichever is fewer: the size of the matrices that are factorised. */
const MOST_DIMENSIONS = 1024;

function refuseSetting(setting: string, cause: string): never {
  const message = `The setting ${setting} does not apply: ${cause}. Change it or leave it out.`;
  throw invalidSettings(message, setting);
}

/** The spherical spline, unless another is named: it needs nothing from the trials under test. */
function splineSettings({ quantity: _, ...given }: OperatorSettings): OperatorSettings {
  const implied = methodOf(given);
  const method = implied === "auto" && !given.method && !given.fit ? "spherical" : implied;
  return pruneOperatorSettings({ ...given, method });
}

/** @internal Whether λ is left for the search to choose. */
export function searchesLambda(operator: OperatorSettings): boolean {
  const { method, keys } = operatorChoices(operator);
  return (
    method !== "auto" &&
    method !== "head" &&
    keys.includes("lambda") &&
    (operator.lambda ?? operator.df) === undefined
  );
}

/** @internal Fills in the defaults that do not depend on the trials. */
export function planSettings(settings: Settings): Settings & { classify: Plan } {
  const given = withDefaults(classifyPart, settings.classify);
  const operator = splineSettings(settings.operator);
  const { protocol, features = given.bands ? "band-power" : "waveform" } = given;
  if (features === "waveform" && given.bands) refuseSetting("bands", "the features are waveforms");
  if (features === "band-power" && given.decimate) {
    refuseSetting("decimate", "the features are band powers");
  }
  if (given.lambdas !== undefined && !searchesLambda(operator)) {
    refuseSetting("lambdas", "the operator's settings already decide the smoothing");
  }
  const hasField = operatorChoices(operator).quantities.includes("field") && !operator.preset;
  const { signals = classifiedSignals.slice(0, hasField ? 4 : 2) } = given;
  if (!hasField && signals.some((signal) => signal === "field" || signal === "both")) {
    refuseSetting("signals", `${operator.preset ?? operator.method} gives no field`);
  }
  const classify: Plan = {
    ...given,
    features,
    ...(features === "band-power" && { bands: given.bands ?? structuredClone(USUAL_BANDS) }),
    signals,
    ...(searchesLambda(operator) && { lambdas: given.lambdas ?? (protocol === "paper" ? 50 : 7) }),
    permutations: given.permutations ?? (protocol === "paper" ? 0 : 199),
  };
  return { ...settings, operator, classify };
}

async function describeEvents(recordings: Recording[]): Promise<string> {
  const counts = new Map<string, number>();
  for (const recording of recordings) {
    for (const { label } of await recording.events())
      counts.set(label, (counts.get(label) ?? 0) + 1);
  }
  const items = [...counts]
    .sort((a, b) => b[1] - a[1] || a[0].localeCompare(b[0], "en"))
    .map(([label, n]) => `"${label}" (${n})`);
  const rest = items.length > 20 ? ` and ${items.length - 20} more` : "";
  return items.length > 0
    ? `The events found are ${items.slice(0, 20).join(", ")}${rest}.`
    : "No events were found.";
}

function findShortage({ classes, trials }: TrialSet, { average, folds }: Plan) {
  if (classes.length < 2 || classes.length > MOST_CLASSES) {
    const message = `Classification takes 2 to ${MOST_CLASSES} classes, not ${classes.length}. Name an event for each.`;
    return { message, setting: "events" };
  }
  const shared = trials.find(({ recording, onset }, i) => {
    return trials[i + 1]?.recording === recording && trials[i + 1]?.onset === onset;
  });
  if (shared) {
    const message = `The trial at ${shared.onset} s is in two classes. Name events that never coincide.`;
    return { message, setting: "events" };
  }
  const needed = Math.max(FEWEST_CASES, folds ?? 0) * average;
  const short = classes.find(({ tally }) => tally.kept < needed);
  if (!short) return undefined;
  const { kept } = short.tally;
  const dropped = describeDropped(short.tally);
  const [setting, remedy] =
    kept < FEWEST_CASES
      ? ["events", "Add recordings, or choose other events."]
      : kept < FEWEST_CASES * average
        ? ["average", "Average fewer trials."]
        : ["folds", "Use fewer folds."];
  const message =
    `Too few trials: "${short.name}" has ${kept}${dropped && ` (and ${dropped})`}, ` +
    `and each class needs ${needed}. ${remedy}`;
  return { message, setting };
}

/** @internal The number of folds. Throws, listing the events, if the trials cannot fill them. */
export async function planFolds(
  set: TrialSet,
  plan: Plan,
  runs: NamedRecording[],
): Promise<number> {
  const shortage = findShortage(set, plan);
  if (shortage) {
    const events = await describeEvents(runs.map(({ recording }) => recording));
    throw new ScalpfieldError("unsuitable-data", `${shortage.message} ${events}`, shortage);
  }
  const fewest = Math.min(...set.classes.map(({ tally }) => Math.floor(tally.kept / plan.average)));
  return plan.folds ?? Math.min(USUAL_FOLDS, fewest);
}

/** @internal Throws if the largest fit would be past the limit. */
export function checkSize(featureCount: number, cases: number, { signals, join }: Plan): void {
  const rows = signals.includes("both") ? 3 : signals.includes("field") ? 2 : 1;
  const features = featureCount * rows * join;
  if (Math.min(features, cases) <= MOST_DIMENSIONS) return;
  throw limitExceeded(
    `There are ${features} features and ${cases} cases, and one of them must be at most ` +
      `${MOST_DIMENSIONS}. Decimate more, average trials, or join fewer electrodes.`,
    join > 1 ? "join" : "decimate",
  );
}
