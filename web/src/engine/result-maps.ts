// What the results share: the potential beside the chosen quantity, and operators to map them.
import {
  type ErpAnalysis,
  type Operator,
  type OperatorSettings,
  placeElectrodes,
  type RunOptions,
  type Settings,
} from "scalpfield";
import { type AnalysisRequest, runAnalysis } from "./analysing.ts";
import { isCancelled } from "./failure.ts";
import { find } from "./held.ts";
import { buildPair, type OperatorPair } from "./layer.ts";
import { type Layout, layOut, verticesOf } from "./layout.ts";
import { Source } from "./source.ts";

type Fitted = Pick<ErpAnalysis, "settings" | "placement" | "moments" | "operator">;

/** One quantity of a result. */
export interface ResultPanel<Result> {
  operator: OperatorSettings;
  record?: Operator["record"];
  result: Result;
}

/** What the worker keeps to make more maps: each panel's operators, and the cap's electrodes. */
export interface Mapped {
  pairs: (OperatorPair | undefined)[];
  electrodes: Layout["electrodes"];
}

/** The potential, in the chosen reference, unless that is the chosen quantity itself. */
function potentialBeside({ quantity, reference, addReference }: OperatorSettings) {
  const potential: OperatorSettings = { quantity: "potential", reference, addReference };
  return quantity === "potential" ? undefined : potential;
}

/** Channels without positions cannot be mapped, but their potential can still be measured. */
export async function orAsRead<Name extends "erp" | "spectra" | "time-frequency" | "connectivity">(
  name: Name,
  request: AnalysisRequest,
  options: RunOptions,
) {
  const { source, settings } = request;
  try {
    return await runAnalysis(name, request, options);
  } catch (error) {
    const { recording } = find(source, Source);
    if (isCancelled(error) || !(await placeElectrodes(recording, settings.input)).refusal)
      throw error;
    const asRead: Settings = { ...settings, operator: { quantity: "potential" } };
    return runAnalysis(name, { ...request, settings: asRead }, options);
  }
}

/** The cap, and for each panel its operators, if it can be mapped. */
async function prepareMaps(
  source: Source,
  { settings, placement, moments }: Fitted,
  panels: OperatorSettings[],
): Promise<{ layout?: Layout; pairs: Mapped["pairs"] }> {
  if (placement.refusal && !placement.planar) return { pairs: [] };
  const { addReference } = settings.operator;
  const layout = await source.remember(
    ["layout", settings.input, placement.bad, addReference],
    () => layOut(placement, addReference),
  );
  const options = { moments, points: verticesOf(layout, placement), uncertainty: false };
  const pairs = [];
  for (const panel of panels) {
    // What the analysis itself cannot build, it has already refused.
    pairs.push(await buildPair(placement, panel, options).catch(() => undefined));
  }
  return { layout, pairs };
}

/** `referenced` makes the potential's panel, for which it is given settings and their operator. */
export async function panelsOf<Result>(
  source: number,
  analysis: Fitted,
  result: Result,
  referenced: (settings: OperatorSettings, operator: Operator) => Promise<Result>,
) {
  const { settings, placement, operator } = analysis;
  const beside = potentialBeside(settings.operator);
  const wanted = beside ? [beside, settings.operator] : [settings.operator];
  const { layout, pairs } = await prepareMaps(find(source, Source), analysis, wanted);
  const panels: ResultPanel<Result>[] = [
    { operator: settings.operator, record: operator?.record, result },
  ];
  if (beside && pairs[0]) {
    panels.unshift({ operator: beside, result: await referenced(beside, pairs[0].atElectrodes) });
  }
  const fitted = operator && { record: operator.record, fit: operator.fit };
  const mapped: Mapped = {
    pairs: pairs.slice(-panels.length),
    electrodes: layout?.electrodes ?? [],
  };
  return { shown: { placement, operator: fitted, layout, panels }, mapped };
}
