import { jsonBytes } from "../output/sidecar.ts";
import { type Settings, settingsFor } from "../settings/index.ts";
import { oneOf, validate } from "../validate.ts";
import { apply } from "./apply.ts";
import { beamform } from "./beamform.ts";
import { check } from "./check.ts";
import { classify } from "./classify.ts";
import { components } from "./components.ts";
import { connectivity } from "./connectivity.ts";
import type { AnalysisDefinition } from "./definition.ts";
import { dipoles } from "./dipoles.ts";
import { erp } from "./erp.ts";
import { ica } from "./ica.ts";
import { scores } from "./scores.ts";
import { spectra } from "./spectra.ts";
import { timeFrequency } from "./time-frequency.ts";

const list = {
  apply,
  check,
  ica,
  erp,
  scores,
  spectra,
  "time-frequency": timeFrequency,
  connectivity,
  components,
  dipoles,
  beamform,
  classify,
};

/** An analysis's name, which is also its command. */
export type AnalysisName = keyof typeof list;

/** What the analysis of that name returns. */
export type ResultOf<Name extends AnalysisName> = Awaited<ReturnType<(typeof list)[Name]["run"]>>;

/** Every analysis, by name. */
export const analyses = list as { [Name in AnalysisName]: AnalysisDefinition<ResultOf<Name>> };

/** @internal */
export const analysisName = oneOf(Object.keys(list) as AnalysisName[]);

/** Saved settings without the defaults that `filled` names, unless those have changed since. */
export function chosenSettings(saved: Partial<Settings>): Settings {
  const by = saved.filled?.by;
  const [pinned, chosen] = [settingsFor(by, saved), settingsFor(undefined, saved)];
  const filler = Object.values(list).find(({ name }) => name === by);
  const keyOf = (each: Settings) =>
    JSON.stringify(Object.entries(filler?.resolve(each).operator ?? {}).sort());
  try {
    return keyOf(pinned) === keyOf(chosen) ? chosen : pinned;
  } catch {
    // Running them will say what is wrong.
    return pinned;
  }
}

/** One of a result's tables, as CSV; or `"json"`: its JSON, with the settings that give it again. */
export async function exportResult<Name extends AnalysisName>(
  name: Name,
  result: ResultOf<Name>,
  part: string,
): Promise<Uint8Array<ArrayBuffer>> {
  validate(analysisName, name, "name");
  const { tables, json } = analyses[name];
  const table = tables[validate(oneOf([...Object.keys(tables), "json"]), part, "part")];
  return table?.write(result) ?? jsonBytes({ ...json(result), settings: result.settings });
}
