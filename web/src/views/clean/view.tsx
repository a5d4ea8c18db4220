import { useEffect, useMemo } from "preact/hooks";
import type { JudgedComponent } from "scalpfield";
import { beside, captioned, PAGE_WIDTH, stacked } from "../../figure/figure.ts";
import { type Plot, plotFigure } from "../../figure/plot.ts";
import { undo } from "../../state/analysis.ts";
import { exportOf } from "../../state/analysis-result.ts";
import { canUndo } from "../../state/history.ts";
import { settings, source } from "../../state/store.ts";
import { Check } from "../../ui/fields.tsx";
import { footnoteOf } from "../../ui/figures/captions.ts";
import { MapPanel } from "../../ui/figures/map-panel.tsx";
import { PlotCanvas } from "../../ui/figures/plot-canvas.tsx";
import { useAnswer } from "../../ui/figures/results.tsx";
import { SaveButtons } from "../../ui/figures/save-buttons.tsx";
import { counted, percent } from "../../ui/wording.ts";
import { ask } from "./ask.ts";
import type { PageRequest } from "./commands.ts";
import { ComponentGrid, cellFigure } from "./grid.tsx";
import { coursePlot, KINDS, lanesOf, mapOf, spectrumPlot, tracesPlot } from "./plots.ts";
import {
  acceptAll,
  cleanView,
  type Decomposed,
  decomposed,
  pending,
  removed,
  setRemoved,
  stretches,
} from "./state.ts";
import "../../ui/figures/board.css";
import "./clean.css";

export { Panel } from "./panel.tsx";

export const analysis = () => decomposed;

const PAGE_SECONDS = 10;
const CELLS_IN_ROW = 8;

// A result that has been replaced meanwhile has no page, and the next one's is on its way.
const askPage = (request: PageRequest) =>
  ask("page", request).catch((error) => {
    if (decomposed.last?.id === request.id) throw error;
    return undefined;
  });

function Accept() {
  const { channels, stretches: spans, components } = pending.value;
  const parts = [
    components.length > 0 && `remove ${counted(components.length, "component")}`,
    channels.length > 0 && `mark ${counted(channels.length, "channel")}`,
    spans.length > 0 && `leave out ${spans.length} ${spans.length === 1 ? "stretch" : "stretches"}`,
  ].filter(Boolean);
  const isReady = [decomposed, stretches].every(({ current, failure }) => current || failure);
  const done =
    removed.value.length > 0 ? `${counted(removed.value.length, "component")} removed. ` : "";
  return (
    <>
      <button
        type="button"
        class="primary"
        disabled={!isReady || parts.length === 0}
        onClick={acceptAll}
      >
        Accept the suggestions
      </button>
      <button
        type="button"
        disabled={!canUndo.value}
        aria-label="Undo the last change"
        onClick={undo}
      >
        Undo
      </button>
      <span class="hint" role="status">
        {done}
        {parts.length > 0
          ? `Suggested: ${parts.join(", ")}.`
          : isReady && "Nothing more is suggested."}
      </span>
    </>
  );
}

function PlotPanel({ title, subtitle, plot }: { title: string; subtitle?: string; plot?: Plot }) {
  return (
    <figure class="plot-panel">
      <figcaption>
        <h2>{title}</h2>
        <p>{subtitle}</p>
      </figcaption>
      {plot && <PlotCanvas label={title} plot={plot} />}
    </figure>
  );
}

function Inspection({ result, component }: { result: Decomposed; component: JudgedComponent }) {
  const { number, kind, reason, share } = component;
  const { id = 0, info } = source.value ?? {};
  const last = Math.max((info ? info.samples / info.rate : 0) - PAGE_SECONDS, 0);
  const [{ signal }, start] = [settings.value, Math.min(cleanView.start.value, last)];
  const wanted = useMemo(() => {
    const labels = lanesOf(result, component);
    return { source: id, id: result.id, signal, number, labels, start, seconds: PAGE_SECONDS };
  }, [id, result, signal, number, start]);
  const { answer: page, busy } = useAnswer(wanted, askPage);
  const [course, traces] = useMemo(
    () => (page ? ([coursePlot(page), tracesPlot(page)] as const) : []),
    [page],
  );
  const spectrum = useMemo(() => spectrumPlot(result, component), [component]);
  const map = useMemo(() => mapOf(result, result.components.indexOf(component)), [component]);
  const lanes = traces && `${traces.spacing} µV between traces`;
  const figure = () => {
    const cells = result.components.map((each, index) => cellFigure(result, each, index));
    const rows = Array.from({ length: Math.ceil(cells.length / CELLS_IN_ROW) }, (_, row) =>
      beside(cells.slice(row * CELLS_IN_ROW, (row + 1) * CELLS_IN_ROW), 1),
    );
    const plots = traces
      ? [
          captioned(plotFigure(traces, { width: PAGE_WIDTH, height: 260 }), {
            title: "Before and after",
            subtitle: lanes,
          }),
        ]
      : [];
    const footnote = footnoteOf(["Each map has its own scale"], settings.peek());
    return captioned(stacked([...rows, ...plots]), { footnote });
  };
  return (
    <div class="inspection" aria-busy={busy}>
      <div class="row">
        <Check
          label={`Remove component ${number}, ${percent(share)} of the variance`}
          value={removed.value.includes(number)}
          onChange={(isRemoved) => setRemoved(number, isRemoved)}
        />
        <p class="hint">
          {kind ? `${KINDS[kind]}. ${reason}` : "Nothing marks it as an artefact."}
        </p>
      </div>
      <div class="component-plots">
        {map && (
          <MapPanel
            title={`Component ${number}`}
            electrodes={result.layout?.electrodes ?? []}
            map={map}
            flat
            sideBar
          />
        )}
        <PlotPanel title="Its course" plot={course} />
        <PlotPanel title="Its spectrum" plot={spectrum} />
      </div>
      <PlotPanel title="Before and after" subtitle={lanes} plot={traces} />
      <div class="row paging">
        <input
          type="range"
          aria-label="Start of the traces, in seconds"
          min={0}
          max={Math.ceil(last)}
          value={start}
          onInput={({ currentTarget }) => {
            cleanView.start.value = currentTarget.valueAsNumber;
          }}
        />
        <SaveButtons
          name="components"
          disabled={!decomposed.current}
          figure={figure}
          csv={() => exportOf(result, "evidence")}
        />
      </div>
    </div>
  );
}

function NoComponents() {
  const { failure } = decomposed;
  if (!failure) return <p class="empty-stage hint">{decomposed.title}…</p>;
  return (
    <div class="empty-stage stack" role="alert">
      <h2>There are no components</h2>
      <p>{failure.message}</p>
      {failure.code === "cancelled" && (
        <button type="button" class="primary" onClick={decomposed.run}>
          Start again
        </button>
      )}
    </div>
  );
}

export function Main() {
  useEffect(decomposed.follow, []);
  useEffect(stretches.follow, []);
  const result = decomposed.shown;
  const component =
    result?.components.find(({ number }) => number === cleanView.component.value) ??
    result?.components[0];
  return (
    <section
      class="board clean"
      aria-label="Clean"
      aria-busy={!decomposed.current && !decomposed.failure}
    >
      <div class="toolbar">
        <Accept />
      </div>
      {result && component ? (
        <div class="board-body">
          <ComponentGrid result={result} />
          <Inspection result={result} component={component} />
        </div>
      ) : (
        <NoComponents />
      )}
    </section>
  );
}
