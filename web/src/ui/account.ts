// What it takes to report and repeat the view on screen.
import { type AnalysisName, type Methods, methodsParagraph, type Settings } from "scalpfield";
import { withResolved } from "../state/analysis-result.ts";
import { chosenLayer, isSimulated, mapping, settings, view } from "../state/store.ts";
import { shownTitle, shownView } from "./views.ts";

export interface Account {
  analysis: AnalysisName;
  settings: Settings;
  methods?: Methods;
  /** How it falls short of describing the screen. */
  caution?: string;
}

function cautionForMaps(): string | undefined {
  if (view.tab.value !== "maps")
    return `This describes the filter and the maps, and nothing that is done in the ${shownTitle.value} view.`;
  return mapping.value?.fittedSeconds === undefined
    ? undefined
    : "So far the smoothing is fitted on the start of the recording only, so these numbers will change.";
}

function accountOfMaps(): Account | undefined {
  const [shown, layer] = [mapping.value, chosenLayer.value];
  if (!shown) return undefined;
  const { version, input, signal, fitSpan } = shown.settings;
  // Without a map, all that can be had is the potential as it was read.
  const operator: Settings["operator"] = layer
    ? shown.settings.operator
    : { quantity: "potential" };
  const used = { version, input, signal, operator, fitSpan };
  const methods = methodsParagraph({ settings: used, placement: shown.placement, operator: layer });
  return { analysis: "apply", settings: used, methods, caution: cautionForMaps() };
}

/** Of the view's result, or else of the maps. */
export function accountOnScreen(): Account | undefined {
  const account: Account | undefined = shownView.value?.analysis?.()?.shown ?? accountOfMaps();
  if (!account?.methods || !isSimulated.value) return account;
  const text = `The data were simulated. ${account.methods.text}`;
  return { ...account, methods: { ...account.methods, text } };
}

/** Every view's settings, with those of the view on screen as they run. */
export const settingsOnScreen = (): Settings =>
  shownView.value?.analysis?.()?.settings ?? withResolved("apply", settings.value);
