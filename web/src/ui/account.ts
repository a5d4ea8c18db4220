import type { Described, Settings } from "scalpfield";
import { chosenLayer, mapping, view } from "../state/store.ts";
import { shownTitle } from "./views.ts";

export function describedMaps(): Described | undefined {
  const [shown, layer] = [mapping.value, chosenLayer.value];
  if (!shown) return undefined;
  const { version, input, signal, operator, fitSpan } = shown.settings;
  // Without a map, all that can be had is the potential as it was read.
  const used: Settings["operator"] = layer ? operator : { quantity: "potential" };
  return {
    settings: { version, input, signal, operator: used, fitSpan },
    placement: shown.placement,
    operator: layer,
  };
}

export function cautionFor(isOwn: boolean): string | undefined {
  const title = shownTitle.value;
  if (isOwn) return undefined;
  if (view.tab.value !== "maps")
    return `This describes the filter and the maps, and nothing that is done in the ${title} view.`;
  return mapping.value?.fittedSeconds === undefined
    ? undefined
    : "So far the smoothing is fitted on the start of the recording only, so these numbers will change.";
}
