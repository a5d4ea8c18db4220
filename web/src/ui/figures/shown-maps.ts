// The maps of the Maps view, with their words and scales, for the screen and for saving.

import { timeOfSample } from "scalpfield";
import type { LayerInfo } from "../../engine/layer.ts";
import { formatNumber } from "../../figure/colours.ts";
import { beside, captioned, type Figure, PAGE_WIDTH } from "../../figure/figure.ts";
import type { MapValues } from "../../figure/scene.ts";
import type { ShownResult } from "../../figure/shown-result.ts";
import { figures } from "../../state/figures.ts";
import { everyBadSpan } from "../../state/marking.ts";
import {
  frame,
  isSimulated,
  mapping,
  mapsAreCurrent,
  type ShownMapping,
} from "../../state/store.ts";
import { quantityName } from "../wording.ts";
import { describeMethod, footnoteOf } from "./captions.ts";
import { mapFigure, type TitledMap } from "./map-panel.tsx";
import { tableOfMaps } from "./map-table.ts";
import { limitFor } from "./scales.tsx";

export interface ShownMap extends TitledMap {
  /** Why nothing is painted. */
  trouble?: string;
}

const keyOf = (info: LayerInfo | undefined) => `${info?.record.quantity} ${info?.unit}`;

function whyMissing({ info }: ShownMapping): string {
  const time = timeOfSample(info, frame.value?.sample ?? 0);
  const slack = 1 / info.rate;
  const isMarked = everyBadSpan.value.some(
    ([from, to]) => from - slack < time && time < to + slack,
  );
  return isMarked ? "This moment is marked bad." : "The recording has no values at this moment.";
}

function layerMap(shown: ShownMapping, index: number, values: MapValues | undefined): ShownMap {
  const { layout, layers, panels } = shown;
  const [{ info, failure } = {}, panel = {}] = [layers[index], panels[index]];
  const isAsStored = panel.quantity === "potential" && info && info.unit !== "µV";
  const title = isAsStored ? "Values in the file" : quantityName(panel);
  const common = { title, electrodes: layout.electrodes, flat: figures.flat.value };
  if (!info || !values) return { ...common, subtitle: "No map", trouble: failure?.message };
  const scaleKey = keyOf(info);
  // Two maps of one quantity share the wider scale.
  const limits = layers.map(
    (other) => (keyOf(other.info) === scaleKey && other.info?.scale.limit) || 0,
  );
  const scale = { ...info.scale, limit: limitFor(scaleKey, Math.max(...limits)) };
  const inner = info.record.quantity === "cortical";
  const isMissing = values.electrodes.every(Number.isNaN);
  return {
    ...common,
    subtitle: describeMethod(panel, info.record),
    scaleKey,
    map: { cap: layout.cap, values, scale, unit: info.unit, inner, doubt: info.doubt },
    trouble: isMissing ? whyMissing(shown) : undefined,
  };
}

/** One for each panel, then their difference if it is wanted and the units agree. */
export function shownMaps(): ShownMap[] {
  const [shown, values] = [mapping.value, frame.value?.maps];
  if (!shown) return [];
  const maps = shown.panels.map((_, index) => layerMap(shown, index, values?.[index]));
  const [right, difference] = [maps[1], values?.[2]];
  const isWanted = figures.difference.value && figures.comparison.value;
  if (!isWanted || !right?.map || !difference || !shown.difference) return maps;
  const scaleKey = `difference ${right.scaleKey}`;
  const scale = { ...shown.difference, limit: limitFor(scaleKey, shown.difference.limit) };
  const map = { ...right.map, values: difference, scale, doubt: undefined };
  return [...maps, { ...right, title: "Difference", subtitle: "second − first", scaleKey, map }];
}

function footnoteFor(shown: ShownMapping, ...more: string[]): string {
  const time = formatNumber(timeOfSample(shown.info, frame.value?.sample ?? 0), 8);
  return footnoteOf([`At ${time} s`, ...more], shown.settings);
}

/** Undefined while the maps are behind the settings, or if none is painted. */
export function mapsResult(): ShownResult | undefined {
  const shown = mapping.value;
  const rows = shownMaps().flatMap(({ title, subtitle = "", map }) =>
    map ? { title, subtitle, map } : [],
  );
  if (!shown || !mapsAreCurrent.value || rows.length === 0) return undefined;
  const facts = footnoteFor(shown, shown.fittedSeconds ? "smoothing fitted on the start only" : "");
  const { electrodes } = shown.layout;
  return { name: "Maps", simulated: isSimulated.value, facts, electrodes, rows };
}

export function mapsFigure(): Figure {
  const [maps, shown] = [shownMaps(), mapping.peek()];
  const width = PAGE_WIDTH / Math.max(maps.length, 2);
  const size = { width, height: Math.round(0.88 * width) + 50 };
  const row = beside(maps.map((map) => mapFigure(map, size)));
  return captioned(row, { footnote: shown && footnoteFor(shown) });
}

export const mapsTable = () =>
  tableOfMaps(
    mapping.peek()?.layout.electrodes ?? [],
    shownMaps().map(({ title, subtitle, map }) => [`${title}, ${subtitle}`, map]),
  );
