// Shows a result that came in a link. It needs neither a recording nor the core.
import { beside, captioned, type Figure, PAGE_WIDTH, stacked } from "../../figure/figure.ts";
import { plotFigure } from "../../figure/plot.ts";
import type { ResultRow, ShownResult } from "../../figure/shown-result.ts";
import { figures } from "../../state/figures.ts";
import { carried } from "../../state/linked.ts";
import { source } from "../../state/store.ts";
import { Fold } from "../../ui/fields.tsx";
import { MapPanel, mapFigure, type TitledMap, Viewpoints } from "../../ui/figures/map-panel.tsx";
import { tableOfMaps } from "../../ui/figures/map-table.ts";
import { PlotRow } from "../../ui/figures/plot-row.tsx";
import { SaveButtons } from "../../ui/figures/save-buttons.tsx";
import { ValueTable } from "../../ui/figures/value-table.tsx";
import { fallBackToExample } from "../open.ts";
import "./share.css";

const hasPlots = ({ rows }: ShownResult) => rows.some(({ plot }) => plot);

function titled(result: ShownResult, { title, subtitle, map }: ResultRow): TitledMap {
  const common = { electrodes: result.electrodes, map, flat: figures.flat.value };
  if (hasPlots(result))
    return { ...common, title: map?.title ?? title, subtitle: map?.subtitle, sideBar: true };
  const own = map?.title && `${map.title}, ${map.subtitle}`;
  return { ...common, title, subtitle: own || subtitle };
}

function figureOf(result: ShownResult): Figure {
  const { rows, facts, selection } = result;
  const width = PAGE_WIDTH / Math.max(rows.length, 2);
  const parts = rows.map((row) => {
    if (!row.plot) return mapFigure(titled(result, row), { width, height: 0.88 * width + 50 });
    const map = row.map ? [mapFigure(titled(result, row), { width: 250, height: 187 })] : [];
    const marks = selection ? [{ from: selection[0], to: selection[1], strong: true }] : [];
    const plot = { ...row.plot, spans: [...(row.plot.spans ?? []), ...marks] };
    const size = { width: PAGE_WIDTH - 250 * map.length, height: 195 };
    return beside([captioned(plotFigure(plot, size), row), ...map]);
  });
  return captioned(hasPlots(result) ? stacked(parts, 4) : beside(parts), { footnote: facts });
}

function Rows({ result }: { result: ShownResult }) {
  if (!hasPlots(result)) {
    return (
      <div class="maps">
        {result.rows.map((row, index) => (
          <MapPanel key={index} {...titled(result, row)} />
        ))}
      </div>
    );
  }
  return (
    <div class="board-body">
      {result.rows.map((row, index) => (
        <PlotRow key={index} {...row} selection={result.selection}>
          {row.map && <MapPanel {...titled(result, row)} />}
        </PlotRow>
      ))}
    </div>
  );
}

export function CarriedView() {
  const result = carried.value;
  if (!result) return null;
  const { name, rows, electrodes, facts } = result;
  const csv = () =>
    tableOfMaps(
      electrodes,
      rows.map(({ title, map }) => [title, map]),
    );
  return (
    <section class={hasPlots(result) ? "board" : "maps-view carried-maps"} aria-label={name}>
      <div class="toolbar figure-tools">
        <Viewpoints flat={figures.flat} />
        <p class="hint carried-facts">{facts}</p>
        <SaveButtons
          name="result"
          figure={() => figureOf(result)}
          csv={rows.some(({ map }) => map) ? csv : undefined}
        />
      </div>
      <Rows result={result} />
    </section>
  );
}

function close(): void {
  carried.value = undefined;
  fallBackToExample();
}

/** The side panel. */
export function CarriedPanel() {
  const [result, open] = [carried.value, source.value];
  if (!result) return null;
  return (
    <>
      <section class="stack" aria-label="About this result">
        <p>This result came in the link, without its recording.</p>
        <p class="hint">
          It is what the sender saw, and cannot be computed again here. To change the method or the
          time, you need the recording.
        </p>
        <button type="button" onClick={close}>
          {open ? "Back to the open recording" : "Try the example"}
        </button>
      </section>
      <Fold title="Values at the electrodes">
        <ValueTable electrodes={result.electrodes} maps={result.rows.map(({ map }) => map)} />
      </Fold>
    </>
  );
}
