import { useEffect, useMemo, useState } from "preact/hooks";
import { peakOf } from "../../engine/display-range.ts";
import { formatNumber, roundLimit } from "../../figure/colours.ts";
import type { MapValues, ScalpMap } from "../../figure/scene.ts";
import { exportOf } from "../../state/analysis-result.ts";
import { figures } from "../../state/figures.ts";
import { shortLabel } from "../../state/marking.ts";
import { view } from "../../state/store.ts";
import { Board } from "../../ui/figures/board.tsx";
import { describeMethod, shortName } from "../../ui/figures/captions.ts";
import { LineTools } from "../../ui/figures/line-tools.tsx";
import { NoResult, useAnswer } from "../../ui/figures/results.tsx";
import { limitFor } from "../../ui/figures/scales.tsx";
import { quantityName } from "../../ui/wording.ts";
import { ask } from "./ask.ts";
import type { Cell, PlottedSpectra } from "./commands.ts";
import { spectraPlot, usualHighest } from "./plots.ts";
import {
  bandIndex,
  curveOf,
  curvesOf,
  describeBand,
  type Estimated,
  estimated,
  nameOf,
  OWN_BAND,
  secondRecording,
  setBand,
  spectraView,
} from "./state.ts";

export { Panel } from "./panel.tsx";

export { forCommandLine } from "./state.ts";

export const analysis = () => estimated;

export function others() {
  const second = secondRecording();
  return second ? [second.files] : [];
}

interface MapRequest {
  result: Estimated;
  /** The rows of maps: every condition in one band or, if there is only one, every band. */
  cells: Cell[];
  /** Which of them is shown large. */
  chosen: number;
}

const askMaps = ({ result, cells }: MapRequest) => ask("maps", { id: result.id, cells });

function requestFor(result: Estimated, spectra: PlottedSpectra, condition: string, band: number) {
  const names = curvesOf(spectra).map(({ name }) => name);
  return names.length > 1
    ? {
        result,
        cells: names.map((name) => ({ condition: name, band })),
        chosen: names.indexOf(condition),
      }
    : {
        result,
        cells: spectra.bands.map((_, index) => ({ condition, band: index })),
        chosen: band,
      };
}

/** Conditions share a scale within a band; so do their differences. */
function mapOf(
  { result, cells }: MapRequest,
  maps: (MapValues | undefined)[][],
  column: number,
  row: number,
) {
  const [{ layout }, panel, cell, values] = [
    result,
    result.panels[row],
    cells[column],
    maps[column]?.[row],
  ];
  if (!layout || !panel || !cell || !values) return {};
  const { quantity = "csd" } = panel.operator;
  const isRatio = ({ condition }: Cell) => curveOf(panel.result, condition)?.of !== undefined;
  const signed = isRatio(cell);
  const alike = cells.map((other, index) =>
    other.band === cell.band && isRatio(other) === signed
      ? (maps[index]?.[row]?.electrodes ?? [])
      : [],
  );
  const unit = signed ? "dB" : panel.result.unit;
  const scaleKey = `power ${panel.result.bands[cell.band]?.name} ${quantity} ${unit}`;
  const scale = { limit: limitFor(scaleKey, roundLimit(peakOf(alike))), signed, warm: true };
  const map: ScalpMap = { cap: layout.cap, values, scale, unit, inner: quantity === "cortical" };
  return { map, scaleKey };
}

function wordsFor({ result }: MapRequest, cell: Cell | undefined) {
  const spectra = result.panels[0]?.result;
  const [curves, band] = [
    spectra && curveOf(spectra, cell?.condition),
    spectra?.bands[cell?.band ?? 0],
  ];
  return { title: curves ? nameOf(curves) : "", subtitle: band ? describeBand(band) : "" };
}

function gridOf(request: MapRequest, maps: (MapValues | undefined)[][]) {
  const { result, cells } = request;
  const isByBand = cells.every(({ condition }) => condition === cells[0]?.condition);
  const words = cells.map((cell) => wordsFor(request, cell));
  return (
    result.layout && {
      title: isByBand ? "Power by band" : `Power by condition, ${words[0]?.subtitle}`,
      electrodes: result.layout.electrodes,
      columns: words.map(({ title, subtitle }) => (isByBand ? subtitle : title)),
      rows: result.panels.map(({ operator }, row) => ({
        name: shortName(operator),
        maps: cells.map((_, column) => mapOf(request, maps, column, row).map),
      })),
    }
  );
}

/** A click on a plot chooses the band there, and a drag makes a band of one's own. */
function useBandPicking(spectra: PlottedSpectra) {
  const [dragged, setDragged] = useState<[number, number]>();
  const band = spectra.bands[bandIndex(spectra)];
  const step = Math.max(spectra.frequencies[1] ?? 1, 0.5);
  const onPick = (from: number, to: number, done: boolean) => {
    setDragged(done || from === to ? undefined : [from, to]);
    if (!done) return;
    const [low = 0, high = 0] = [from, to].map((end) =>
      Number((Math.round(end / step) * step).toFixed(2)),
    );
    const under = spectra.bands.find((each) => each.low <= from && from < each.high);
    if (high > low) setBand(spectra, OWN_BAND, [low, high]);
    else if (under) spectraView.band.value = under.name;
  };
  const selection: [number, number] | undefined = dragged ?? (band && [band.low, band.high]);
  return { selection, onPick };
}

function Estimate({
  result,
  spectra,
  busy,
}: {
  result: Estimated;
  spectra: PlottedSpectra;
  busy: boolean;
}) {
  const { panels, layout, placement } = result;
  const curves = curveOf(spectra, spectraView.condition.value);
  const [condition, band] = [curves?.name ?? "", bandIndex(spectra)];
  const lines = spectra.labels.find((label) => label === spectraView.lines.value);
  const highest = spectraView.highest.value ?? usualHighest(spectra, result.settings);
  const plots = useMemo(
    () =>
      panels.map((panel) =>
        spectraPlot(panel, layout?.electrodes ?? [], { condition, lines, highest }),
      ),
    [panels, condition, lines, highest],
  );
  const wanted = useMemo(
    () => requestFor(result, spectra, condition, band),
    [result, condition, band],
  );
  const { request, answer = [], busy: isMapping } = useAnswer(wanted, askMaps);
  const grid = useMemo(
    () => request && gridOf(request, answer),
    [request, view.limits.value, figures.scalesLocked.value],
  );
  const rows = panels.flatMap(({ operator, record }, row) => {
    const map = layout &&
      request && {
        ...wordsFor(request, request.cells[request.chosen]),
        ...mapOf(request, answer, request.chosen, row),
        electrodes: request.result.layout?.electrodes ?? [],
        flat: figures.flatResults.value,
        sideBar: true,
      };
    const plot = plots[row];
    const subtitle = `${lines ? shortLabel(lines) : curves && nameOf(curves)} · ${describeMethod(operator, record)}`;
    return plot ? { title: quantityName(operator), subtitle, plot, map } : [];
  });
  const counts = spectra.conditions.map(({ segments }) => segments).join(" and ");
  return (
    <Board
      name="Spectra"
      rows={rows}
      grid={grid}
      facts={[`Welch's method, ${counts} segments of ${formatNumber(spectra.segment)} s`]}
      busy={busy || isMapping}
      refusal={layout ? undefined : placement.refusal?.message}
      {...useBandPicking(spectra)}
      onElectrode={({ label }) => {
        spectraView.lines.value = label === lines ? undefined : label;
      }}
      plotsCsv={() => exportOf(result, "spectra")}
      rowsCsv={() => exportOf(result, "power")}
    >
      <LineTools
        view={spectraView}
        condition={condition}
        lines={lines}
        conditions={curvesOf(spectra).map((each) => [each.name, nameOf(each)])}
        labels={spectra.labels}
      />
    </Board>
  );
}

export function Main() {
  useEffect(estimated.follow, []);
  const result = estimated.shown;
  const first = result?.panels[0]?.result;
  if (result && first)
    return <Estimate result={result} spectra={first} busy={!estimated.current} />;
  return <NoResult of={estimated} part="spectra" title="There are no spectra" />;
}
