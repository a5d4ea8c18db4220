import { jsonBytes } from "../output/sidecar.ts";
import { oneOf, validate } from "../validate.ts";
import { apply } from "./apply.ts";
import { beamform } from "./beamform.ts";
import { check } from "./check.ts";
import { classify } from "./classify.ts";
import { components } from "./components.ts";
import type { AnalysisDefinition } from "./definition.ts";
import { dipoles } from "./dipoles.ts";
import { erp } from "./erp.ts";
import { spectra } from "./spectra.ts";

const list = { apply, check, erp, spectra, components, dipoles, beamform, classify };

/** An analysis's name, which is also its command. */
export type AnalysisName = keyof typeof list;

/** What the analysis of that name returns. */
export type ResultOf<Name extends AnalysisName> = Awaited<ReturnType<(typeof list)[Name]["run"]>>;

/** Every analysis, by name. */
export const analyses = list as { [Name in AnalysisName]: AnalysisDefinition<ResultOf<Name>> };

/** @internal */
export const analysisName = oneOf(Object.keys(list) as AnalysisName[]);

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
