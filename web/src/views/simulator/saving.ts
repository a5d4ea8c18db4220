import { timeOfSample } from "scalpfield";
import { formatNumber } from "../../figure/colours.ts";
import { beside, captioned, type Figure, PAGE_WIDTH, stacked } from "../../figure/figure.ts";
import { footnoteOf } from "../../ui/figures/captions.ts";
import { mapFigure } from "../../ui/figures/map-panel.tsx";
import { tableOfMaps } from "../../ui/figures/map-table.ts";
import { percent } from "../../ui/wording.ts";
import { PLANES } from "./editor/moves.ts";
import { drawSection } from "./editor/picture.ts";
import { compared, comparedMaps } from "./results.ts";

/** The dipoles in the head, above the maps. */
export function simulationFigure(): Figure {
  const now = compared.peek();
  if (!now) return stacked([]);
  const { shown, simulation, sample, exact } = now;
  const size = { width: PAGE_WIDTH / PLANES.length, height: 170 };
  const sections = PLANES.map((plane) => {
    const section = { simulation, electrodes: shown.layout.electrodes, plane };
    const draw: Figure["draw"] = (pen, theme) => drawSection(pen, section, size, theme);
    return captioned({ ...size, draw }, { title: plane.name });
  });
  const maps = comparedMaps();
  const box = { width: PAGE_WIDTH / maps.length, height: 200 };
  const facts = [
    `At ${formatNumber(timeOfSample(shown.info, sample), 8)} s`,
    exact ? `error at the electrodes ${percent(exact.atElectrodes.relative)}` : "",
  ];
  return captioned(stacked([beside(sections), beside(maps.map((map) => mapFigure(map, box)))]), {
    footnote: footnoteOf(facts, shown.settings),
  });
}

export const simulationTable = () =>
  tableOfMaps(
    compared.peek()?.shown.layout.electrodes ?? [],
    comparedMaps().map(({ title, map }) => [title, map]),
  );
