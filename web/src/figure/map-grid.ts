// Rows of small flat maps: through time, by band or by condition.
import { VIEWPOINTS } from "./camera.ts";
import { COLOUR_BAR_HEIGHT, drawColourBar, drawSideBar, SIDE_BAR_WIDTH } from "./colour-bar.ts";
import type { Figure } from "./figure.ts";
import { drawFlatMap } from "./flat-map.ts";
import { fitted } from "./pen.ts";
import type { Electrode, ScalpMap, Scene } from "./scene.ts";

export interface MapGrid {
  electrodes: readonly Electrode[];
  columns: string[];
  rows: { name: string; maps: (ScalpMap | undefined)[] }[];
}

const NAME_WIDTH = 22;
const LEAST_CELL = 90;
const HEADING_HEIGHT = 20;

const legendOf = (map: ScalpMap | undefined) => map && `${map.unit} ${map.scale.limit}`;

/** The runs of neighbouring columns that share a scale in every row. */
function runsOf({ columns, rows }: MapGrid): number[][] {
  const runs: number[][] = [];
  columns.forEach((_, column) => {
    const isAlike = rows.every(({ maps }) => legendOf(maps[column]) === legendOf(maps[column - 1]));
    if (isAlike && column > 0) runs.at(-1)?.push(column);
    else runs.push([column]);
  });
  return runs;
}

/** A bar stands after each run of maps that share a scale; without room for that, under each map. */
export function gridFigure(
  grid: MapGrid,
  show: Scene["show"],
  width: number,
  largest = 150,
): Figure {
  const { electrodes, columns, rows } = grid;
  const runs = runsOf(grid);
  const hasRoom = width - NAME_WIDTH - runs.length * SIDE_BAR_WIDTH >= LEAST_CELL * columns.length;
  const sideBars = runs.length <= 2 || hasRoom ? runs : [];
  const fixed = NAME_WIDTH + sideBars.length * SIDE_BAR_WIDTH;
  const cell = Math.min((width - fixed) / Math.max(columns.length, 1), 1.25 * largest);
  const mapHeight = Math.round(Math.min(cell, largest));
  const rowHeight = mapHeight + (sideBars.length > 0 ? 2 : COLOUR_BAR_HEIGHT);
  const margin = (width - fixed - cell * columns.length) / 2;
  const leftOf = (column: number) => {
    const barsBefore = sideBars.filter((run) => run.every((other) => other < column)).length;
    return margin + NAME_WIDTH + column * cell + barsBefore * SIDE_BAR_WIDTH;
  };
  const draw: Figure["draw"] = (pen, theme) => {
    const lettering = { colour: theme.ink, size: 11, align: "middle" } as const;
    const scene = { electrodes, theme, camera: VIEWPOINTS.Top, show: { ...show, labels: false } };
    columns.forEach((name, column) => {
      const size = Math.max(Math.min(11, (11 * (cell - 4)) / pen.measure(name, 11)), 8);
      const text = fitted(pen, name, cell, size);
      pen.text(text, leftOf(column) + cell / 2, 14, { ...lettering, size });
    });
    rows.forEach(({ name, maps }, row) => {
      const box = { y: HEADING_HEIGHT + row * rowHeight, width: cell, height: mapHeight };
      const title = { ...lettering, bold: true, upright: true };
      pen.text(fitted(pen, name, rowHeight, 11, true), margin + 15, box.y + mapHeight / 2, title);
      maps.forEach((map, column) => {
        pen.within({ ...box, x: leftOf(column) }, () => {
          drawFlatMap(pen, { ...scene, map }, box);
          if (!map) return;
          if (sideBars.length === 0) drawColourBar(pen, map, theme, cell, mapHeight - 3);
          if (sideBars.some((run) => run.at(-1) === column)) {
            drawSideBar(pen, map, theme, cell, mapHeight);
          }
        });
      });
    });
  };
  return { width, height: HEADING_HEIGHT + rows.length * rowHeight + 4, draw };
}
