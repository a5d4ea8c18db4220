// Accuracy by electrode. It exists at the electrodes only, so it is drawn as discs.
import { beside, captioned, type Figure, PAGE_WIDTH, stacked } from "../../figure/figure.ts";
import { figures } from "../../state/figures.ts";
import { mapFigure, type TitledMap } from "../../ui/figures/map-panel.tsx";
import { type Classified, SIGNAL_NAMES } from "./state.ts";

/** One for each signal, on one scale that starts at chance. */
export function accuracyMaps({ found, layout }: Classified): TitledMap[] {
  if (!layout) return [];
  const { results, electrodes, chance, optimistic } = found;
  const highest = Math.max(chance + 0.1, ...results.flatMap(({ map }) => map));
  const scale = {
    low: 100 * chance,
    limit: 5 * Math.ceil(20 * highest - 1e-9),
    signed: false,
    warm: true,
  };
  const unit = optimistic ? "% correct (optimistic)" : "% correct";
  const places = layout.electrodes.map(({ label }) =>
    electrodes.findIndex((one) => one.label === label),
  );
  return results.map(({ signal, map }) => {
    const values = { electrodes: Float64Array.from(places, (at) => 100 * (map[at] ?? Number.NaN)) };
    return {
      title: SIGNAL_NAMES[signal],
      subtitle: `highest at ${electrodes[map.indexOf(Math.max(...map))]?.site}`,
      electrodes: layout.electrodes,
      flat: figures.flatResults.value,
      map: { cap: layout.cap, values, scale, unit, inner: false },
    };
  });
}

export function accuracyFigure(maps: TitledMap[], footnote: string): Figure {
  const panels = maps.map((map) => mapFigure(map, { width: PAGE_WIDTH / 2, height: 300 }));
  const rows = [panels.slice(0, 2), panels.slice(2)].filter((row) => row.length > 0);
  return captioned(stacked(rows.map((row) => beside(row))), { footnote });
}
