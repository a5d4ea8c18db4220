import { useEffect, useMemo } from "preact/hooks";
import type { Erp } from "scalpfield";
import { exportOf } from "../../state/analysis-result.ts";
import { figures } from "../../state/figures.ts";
import { jobs } from "../../state/jobs.ts";
import { shortLabel } from "../../state/marking.ts";
import { view } from "../../state/store.ts";
import { Board } from "../../ui/figures/board.tsx";
import { conditionName, describeMethod, shortName } from "../../ui/figures/captions.ts";
import { electrodeOf } from "../../ui/figures/channel-lines.ts";
import { eventCounts } from "../../ui/figures/condition-fields.tsx";
import { LineTools } from "../../ui/figures/line-tools.tsx";
import { NoResult, useAnswer } from "../../ui/figures/results.tsx";
import { quantityName } from "../../ui/wording.ts";
import { ask } from "./ask.ts";
import { mapOf } from "./maps.ts";
import { describeError, erpPlot, withTrials } from "./plots.ts";
import { Scores } from "./scores.tsx";
import {
  type Averaged,
  averaged,
  describeSpan,
  erpView,
  FIELD_POWER,
  isReady,
  rowOf,
  type Span,
  scored,
  spanOf,
  waveformOf,
  waveformsOf,
} from "./state.ts";

export { movie } from "./maps.ts";
export { Panel } from "./panel.tsx";

export const analysis = () => (erpView.showsScores.value ? scored : averaged);

interface MapRequest {
  result: Averaged;
  condition: string;
  spans: Span[];
}

const askMaps = ({ result, condition, spans }: MapRequest) =>
  ask("maps", {
    id: result.id,
    condition,
    spans: spans.map(([from, to]): Span => [from / 1000, to / 1000]),
  });

function useMaps(result: Averaged, condition: string, spans: Span[]) {
  const request = useMemo(() => ({ result, condition, spans }), [result, condition, String(spans)]);
  return useAnswer(request, askMaps);
}

const titleOf = ({ result, condition }: MapRequest) => {
  const waveform = result.panels[0] && waveformOf(result.panels[0].result, condition);
  return waveform ? conditionName(waveform) : condition;
};

function useRowOfMaps(result: Averaged, condition: string, spans: Span[]) {
  const { request, answer, busy } = useMaps(result, condition, spans);
  const grid = useMemo(() => {
    if (!request?.result.layout || !answer) return undefined;
    return {
      title: `${titleOf(request)} through time`,
      electrodes: request.result.layout.electrodes,
      columns: request.spans.map(describeSpan),
      rows: request.result.panels.map(({ operator }, index) => ({
        name: shortName(operator),
        maps: answer.map((maps) => mapOf(request, index, maps[index]).map),
      })),
    };
  }, [request, answer, view.limits.value, figures.scalesLocked.value]);
  return { grid, busy };
}

function Averages({ result, erp, busy }: { result: Averaged; erp: Erp; busy: boolean }) {
  const { panels, layout, placement } = result;
  const waveform = waveformOf(erp, erpView.condition.value);
  const condition = waveform?.name ?? "";
  const labels = [...new Set(erp.channels.map(({ label }) => electrodeOf(label)))];
  const lines = [FIELD_POWER, ...labels].find((label) => label === erpView.lines.value);
  const [span, negativeUp, electrodes] = [
    spanOf(erp),
    erpView.negativeUp.value,
    layout?.electrodes ?? [],
  ];
  const plots = useMemo(
    () => panels.map((panel) => erpPlot(panel, electrodes, { condition, lines, negativeUp })),
    [panels, condition, lines, negativeUp],
  );
  const large = useMaps(result, condition, [span]);
  const small = useRowOfMaps(result, condition, rowOf(erp));
  const drawn =
    lines === FIELD_POWER
      ? "Global field power"
      : lines
        ? shortLabel(lines)
        : waveform && withTrials(waveform);
  const rows = panels.flatMap(({ operator, record, result: own }, index) => {
    const { request, answer } = large;
    const map = layout &&
      request && {
        title: titleOf(request),
        subtitle: request.spans.map(describeSpan).join(),
        electrodes: request.result.layout?.electrodes ?? [],
        flat: figures.flatResults.value,
        sideBar: true,
        ...mapOf(request, index, answer?.[0]?.[index]),
      };
    const plot = plots[index];
    const hasBands = plot?.series.some(({ error }) => error);
    const doubt = hasBands ? "bands: ± 1 standard error" : describeError(own, condition, span);
    const subtitle = [drawn, describeMethod(operator, record), doubt].filter(Boolean).join(" · ");
    return plot ? { title: quantityName(operator), subtitle, plot, map } : [];
  });
  const reject = result.settings.erp?.reject;
  return (
    <Board
      name="ERP"
      rows={rows}
      grid={small.grid}
      facts={[
        erp.conditions.map(withTrials).join(", "),
        reject ? `rejected above ${reject} µV` : "",
      ]}
      busy={busy || large.busy || small.busy}
      refusal={layout ? undefined : placement.refusal?.message}
      selection={span}
      step={1000 / erp.rate}
      onPick={(from, to) => {
        erpView.span.value = [from, to];
      }}
      onElectrode={({ label }) => {
        erpView.lines.value = label === lines ? undefined : label;
      }}
      plotsCsv={() => exportOf(result, "averages")}
    >
      <LineTools
        view={erpView}
        condition={condition}
        lines={lines}
        conditions={waveformsOf(erp).map((each) => [each.name, withTrials(each)])}
        labels={labels}
        others={[[FIELD_POWER, "Global field power"]]}
      />
    </Board>
  );
}

function Invitation() {
  const hasEvents = eventCounts.value.size > 0;
  if (!hasEvents && jobs.value.length > 0) return <p class="empty-stage hint">Finding events…</p>;
  return (
    <div class="empty-stage stack">
      <h2>{hasEvents ? "Tick the events to average" : "This recording has no events"}</h2>
      <p class="hint">
        {hasEvents
          ? "They are at the top of the settings. Each becomes a condition, and two also give their difference."
          : "An ERP needs markers, annotations or a trigger channel, or a file of epochs or averages."}
      </p>
    </div>
  );
}

export function Main() {
  useEffect(averaged.follow, []);
  const result = averaged.shown;
  const first = result?.panels[0]?.result;
  if (!isReady()) return <Invitation />;
  if (erpView.showsScores.value) return <Scores />;
  if (result && first) return <Averages result={result} erp={first} busy={!averaged.current} />;
  return <NoResult of={averaged} part="erp" title="There is no average" />;
}
