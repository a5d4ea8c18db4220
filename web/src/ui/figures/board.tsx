// The page of a result: for each quantity a plot and a map, then rows of small maps.

import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { beside, captioned, type Figure, PAGE_WIDTH, stacked } from "../../figure/figure.ts";
import { gridFigure, type MapGrid } from "../../figure/map-grid.ts";
import { type Plot, plotFigure } from "../../figure/plot.ts";
import type { Electrode } from "../../figure/scene.ts";
import type { ShownResult } from "../../figure/shown-result.ts";
import { figures } from "../../state/figures.ts";
import { onScreen } from "../../state/link-choices.ts";
import { reviewImport } from "../../state/opening.ts";
import { isSimulated, settings, view } from "../../state/store.ts";
import { theme } from "../../state/theme.ts";
import { Select } from "../fields.tsx";
import { setter, useSize } from "../hooks.ts";
import { footnoteOf } from "./captions.ts";
import { MapPanel, mapFigure, type TitledMap, Viewpoints } from "./map-panel.tsx";
import { tableOfMaps } from "./map-table.ts";
import type { Picking } from "./plot-canvas.tsx";
import { PlotRow } from "./plot-row.tsx";
import { SaveButtons } from "./save-buttons.tsx";
import { ScaleLock } from "./scales.tsx";
import { useDrawing } from "./use-drawing.ts";
import "./board.css";

export interface BoardRow {
  title: string;
  subtitle: string;
  plot: Plot;
  map?: TitledMap;
}

interface BoardProps extends Picking {
  /** Such as "ERP". It goes into the names of files. */
  name: string;
  rows: BoardRow[];
  grid?: MapGrid & { title: string };
  /** What a reader must know, for the foot of a saved figure. */
  facts: string[];
  busy: boolean;
  /** Why there are no maps. */
  refusal?: string;
  plotsCsv(): Promise<Uint8Array>;
  /** In place of the small maps' values at the electrodes. */
  rowsCsv?(): Promise<Uint8Array>;
  onElectrode(electrode: Electrode): void;
  /** Controls for the toolbar. */
  children: ComponentChildren;
}

const PARTS = { figure: "Whole figure", plots: "Plots", maps: "Maps", rows: "Rows of maps" };
type Part = keyof typeof PARTS;
const savedPart = signal<Part>("figure");

const MAP_WIDTH = 250;
const ROW_HEIGHT = 195;
/** Narrower than this for each column, the rows of maps scroll. */
const LEAST_COLUMN = 84;

function figureOf({ rows, grid, facts, selection }: BoardProps, part: Part): Figure {
  const plotAt = ({ plot, title, subtitle }: BoardRow, width: number) => {
    const marked = selection && part === "figure" && grid;
    const marks = marked ? [{ from: selection[0], to: selection[1], strong: true }] : [];
    const spans = [...(plot.spans ?? []), ...marks];
    const figure = plotFigure({ ...plot, spans }, { width, height: ROW_HEIGHT });
    return captioned(figure, { title, subtitle });
  };
  const whole = (row: BoardRow) => {
    if (!row.map) return plotAt(row, PAGE_WIDTH);
    const map = mapFigure(row.map, { width: MAP_WIDTH, height: ROW_HEIGHT - 8 });
    return beside([plotAt(row, PAGE_WIDTH - MAP_WIDTH), map]);
  };
  const alone = ({ map, title }: BoardRow) =>
    map
      ? mapFigure({ ...map, title, subtitle: `${map.title}, ${map.subtitle}`, sideBar: false })
      : [];
  const gridded = () =>
    grid
      ? [captioned(gridFigure(grid, view.show.peek(), PAGE_WIDTH, 120), { title: grid.title })]
      : [];
  const make = {
    figure: () => stacked([...rows.map(whole), ...gridded()], 4),
    plots: () => beside(rows.map((row) => plotAt(row, PAGE_WIDTH / rows.length))),
    maps: () => beside(rows.flatMap(alone)),
    rows: () => stacked(gridded()),
  };
  return captioned(make[part](), { footnote: footnoteOf(facts, settings.peek()) });
}

function csvOf({ rows, grid, plotsCsv, rowsCsv }: BoardProps, part: Part): Promise<Uint8Array> {
  if (!grid || part === "figure" || part === "plots") return plotsCsv();
  if (rowsCsv && part === "rows") return rowsCsv();
  const large = rows.map(
    ({ title, map }) => [`${title}, ${map?.title}, ${map?.subtitle}`, map?.map] as const,
  );
  const small = grid.rows.flatMap(({ name, maps }) =>
    maps.map((map, column) => [`${name}, ${grid.columns[column]}`, map] as const),
  );
  return tableOfMaps(grid.electrodes, part === "maps" ? large : small);
}

function GridCanvas({ grid }: { grid: MapGrid & { title: string } }) {
  const box = useRef<HTMLElement>(null);
  const width = Math.max(useSize(box).value.width, LEAST_COLUMN * (grid.columns.length + 1));
  const [show, colours] = [view.show.value, theme.value];
  const figure = useMemo(() => gridFigure(grid, show, width, 104), [grid, show, width]);
  const canvas = useDrawing(figure, (pen) => figure.draw(pen, colours), [figure, colours]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must take the keyboard
    <section ref={box} class="map-rows" aria-label={grid.title} tabIndex={0}>
      <h2>{grid.title}</h2>
      <canvas
        ref={canvas}
        role="img"
        aria-label={`Maps of ${grid.columns.join(", ")}`}
        style={{ width: `${width}px`, height: `${figure.height}px` }}
      />
    </section>
  );
}

function resultOf({ name, rows, facts, selection }: BoardProps): ShownResult {
  return {
    name,
    simulated: isSimulated.peek(),
    facts: footnoteOf(facts, settings.peek()),
    electrodes: rows[0]?.map?.electrodes ?? [],
    selection: rows[0]?.map && selection,
    // An image would not fit in a link, and its map and time course tell the result.
    rows: rows
      .filter(({ plot, map }) => map?.map || !plot.image)
      .map(({ title, subtitle, plot, map }) => ({
        title,
        subtitle,
        plot: plot.image ? undefined : plot,
        map: map?.map && { ...map.map, title: map.title, subtitle: map.subtitle },
      })),
  };
}

export function Board(props: BoardProps) {
  useEffect(() => {
    onScreen.value = props.busy ? undefined : () => resultOf(props);
    return () => {
      onScreen.value = undefined;
    };
  });
  const { name, rows, grid, refusal, selection, onPick, step } = props;
  const parts = (Object.keys(PARTS) as Part[]).slice(0, refusal ? 2 : undefined);
  const part = parts.includes(savedPart.value) ? savedPart.value : "figure";
  return (
    <section class="board" aria-label={name} aria-busy={props.busy}>
      <div class="toolbar figure-tools">
        {props.children}
        {!refusal && <Viewpoints flat={figures.flatResults} />}
        {!refusal && <ScaleLock />}
        <div class="row saving">
          <Select
            bare
            label="What to save"
            value={part}
            choices={parts.map((key) => [key, PARTS[key]] as const)}
            onChange={setter(savedPart)}
          />
          <SaveButtons
            name={`${name.toLowerCase()} ${part}`}
            disabled={props.busy}
            figure={() => figureOf(props, part)}
            whole={() => figureOf(props, "figure")}
            csv={() => csvOf(props, part)}
          />
        </div>
      </div>
      <div class="board-body">
        {refusal && (
          <p class="remark caution">
            There are no maps. {refusal}{" "}
            <button type="button" class="link" onClick={reviewImport}>
              Place the electrodes…
            </button>
          </p>
        )}
        {rows.map((row, index) => (
          <PlotRow
            key={index}
            {...row}
            onBox={props.onBox}
            {...(!refusal && { selection, onPick, step })}
          >
            {row.map && <MapPanel {...row.map} onElectrode={props.onElectrode} />}
          </PlotRow>
        ))}
        {grid && <GridCanvas grid={grid} />}
      </div>
    </section>
  );
}
