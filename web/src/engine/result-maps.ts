// What ERPs and spectra share: the potential beside the chosen quantity, and operators to map them.
import {
  type ErpAnalysis,
  type Operator,
  type OperatorSettings,
  placeElectrodes,
  type Settings,
} from "scalpfield";
import { isCancelled } from "./failure.ts";
import { buildPair, type OperatorPair } from "./layer.ts";
import { type Layout, layOut, verticesOf } from "./layout.ts";
import type { Source } from "./source.ts";

type Fitted = Pick<ErpAnalysis, "settings" | "placement" | "moments">;

/** One quantity of a result. */
export interface ResultPanel<Result> {
  operator: OperatorSettings;
  record?: Operator["record"];
  result: Result;
}

/** The potential, in the chosen reference, unless that is the chosen quantity itself. */
export function potentialBeside({ quantity, reference, addReference }: OperatorSettings) {
  const potential: OperatorSettings = { quantity: "potential", reference, addReference };
  return quantity === "potential" ? undefined : potential;
}

/** Channels without positions cannot be mapped, but their potential can still be measured. */
export async function orAsRead<Analysis>(
  { recording }: Source,
  settings: Settings,
  analyse: (settings: Settings) => Promise<Analysis>,
): Promise<Analysis> {
  try {
    return await analyse(settings);
  } catch (error) {
    if (isCancelled(error) || !(await placeElectrodes(recording, settings.input)).refusal)
      throw error;
    return analyse({ ...settings, operator: { quantity: "potential" } });
  }
}

/** The cap, and for each panel its operators, if it can be mapped. */
export async function prepareMaps(
  source: Source,
  { settings, placement, moments }: Fitted,
  panels: OperatorSettings[],
): Promise<{ layout?: Layout; pairs: (OperatorPair | undefined)[] }> {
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
