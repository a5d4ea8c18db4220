import { batch } from "@preact/signals";
import { useEffect, useMemo } from "preact/hooks";
import { peakOf } from "../../engine/display-range.ts";
import { formatNumber, roundLimit } from "../../figure/colours.ts";
import type { Plot } from "../../figure/plot.ts";
import type { ScalpMap } from "../../figure/scene.ts";
import { exportOf } from "../../state/analysis-result.ts";
import { figures } from "../../state/figures.ts";
import { shortLabel } from "../../state/marking.ts";
import { source, view } from "../../state/store.ts";
import { Select } from "../../ui/fields.tsx";
import { Board, type BoardRow } from "../../ui/figures/board.tsx";
import { conditionName, describeMethod, shortName } from "../../ui/figures/captions.ts";
import { eventCounts } from "../../ui/figures/condition-fields.tsx";
import { NoResult, useAnswer } from "../../ui/figures/results.tsx";
import { limitFor } from "../../ui/figures/scales.tsx";
import { setter } from "../../ui/hooks.ts";
import { quantityName } from "../../ui/wording.ts";
import { ask } from "./ask.ts";
import type { commands, Look } from "./commands.ts";
import {
  boxOf,
  type Estimated,
  estimated,
  isReady,
  type Outline,
  waveletView,
  wavesOf,
} from "./state.ts";

export { Panel } from "./panel.tsx";

export const analysis = () => estimated;

type Request = Omit<Look, "id"> & { result: Estimated };
type Seen = Awaited<ReturnType<typeof commands.look>>;

const MEASURES = { power: "Total power", induced: "Induced power", itc: "Inter-trial coherence" };
const TIME = { label: "Time", unit: "s" };

const askLook = ({ result, ...look }: Request) => ask("look", { ...look, id: result.id });
const rangeText = (ends: readonly number[], unit: string) =>
  `${[...new Set(ends.map((end) => formatNumber(end)))].join((ends[0] ?? 0) < 0 ? " to " : "–")} ${unit}`;

/** Conditions share a scale, and so do their differences. */
function mapsOf({ result, measure }: Request, seen: Seen, panel: number) {
  const { operator, result: outline } = result.panels[panel] as Estimated["panels"][number];
  const [waves, maps = []] = [wavesOf(outline), seen[panel]?.maps];
  const unit = measure === "itc" ? "ITC" : outline.unit;
  return waves.map(({ of }, index) => {
    const alike = maps.filter((_, other) => Boolean(waves[other]?.of) === Boolean(of));
    const scaleKey = `${measure}${of ? " contrast" : ""} ${operator.quantity ?? "csd"} ${unit}`;
    const limit = limitFor(
      scaleKey,
      roundLimit(peakOf(alike.map((each) => each?.electrodes ?? []))),
    );
    const scale = {
      limit,
      signed: of !== undefined || (measure !== "itc" && outline.baseline !== null),
      warm: true,
    };
    const [values, cap] = [maps[index], result.layout?.cap];
    const map: ScalpMap | undefined = values &&
      cap && { cap, values, scale, unit, inner: operator.quantity === "cortical" };
    return { map, scaleKey, scale, unit };
  });
}

function drawingsOf(request: Request, seen: Seen) {
  const { result, measure, condition, span, band } = request;
  const electrodes = result.layout?.electrodes ?? [];
  const box = `${rangeText(band, "Hz")}, ${rangeText(span, "s")}`;
  const sides = result.panels.flatMap(({ operator, record, result: outline }, panel) => {
    const [own, waves, maps] = [seen[panel], wavesOf(outline), mapsOf(request, seen, panel)];
    const chosen = waves.findIndex(({ name }) => name === condition);
    const [wave, large] = [waves[chosen], maps[chosen]];
    if (!own || !wave || !large) return [];
    const { times: x, frequencies: y, baseline } = outline;
    const { unit, scale, map, scaleKey } = large;
    const limit = view.limits.value[scaleKey] ?? roundLimit(0.8 * peakOf([own.image]));
    const plot: Plot = {
      ...{ x: TIME, y: { label: "Frequency", unit: "Hz" }, series: [] },
      image: { x, y, values: own.image, scale: { ...scale, limit }, unit },
      box: { x: [...span], y: [...band] },
    };
    const name = conditionName(wave);
    const image: BoardRow = {
      title: quantityName(operator),
      subtitle: `${MEASURES[measure]} at ${shortLabel(own.label)}, ${name} · ${describeMethod(operator, record)}`,
      plot,
      map: map && {
        title: name,
        subtitle: box,
        electrodes,
        map,
        scaleKey,
        flat: figures.flatResults.value,
        sideBar: true,
      },
    };
    const series = waves.map((each, i) => ({
      name: conditionName(each),
      x,
      y: own.courses[i] ?? [],
      ...(each.of && { colour: "ink", dashed: true }),
    }));
    const spans = [
      ...(baseline && measure !== "itc"
        ? [{ from: baseline[0], to: baseline[1], label: "baseline" }]
        : []),
      { from: span[0], to: span[1], strong: true },
    ];
    const course: BoardRow = {
      title: `${shortName(operator)}, ${rangeText(band, "Hz")}`,
      subtitle: `${MEASURES[measure]} at ${shortLabel(own.label)} through time`,
      plot: { x: TIME, y: { label: measure === "itc" ? "" : "Power", unit }, series, spans },
    };
    return {
      image,
      course,
      small: { name: shortName(operator), maps: maps.map((each) => each.map) },
    };
  });
  const columns = wavesOf(result.panels[0]?.result as Outline).map(conditionName);
  const grid = result.layout && {
    title: `${MEASURES[measure]}, ${box}`,
    electrodes,
    columns,
    rows: sides.map(({ small }) => small),
  };
  return {
    rows: [...sides.map(({ image }) => image), ...sides.slice(-1).map(({ course }) => course)],
    grid,
  };
}

function Images({ result, outline }: { result: Estimated; outline: Outline }) {
  const waves = wavesOf(outline);
  const wave =
    waves.find(({ name }) => name === waveletView.condition.value) ??
    outline.differences[0] ??
    waves[0];
  const label = waveletView.label.value;
  const look = {
    ...{
      source: source.value?.id ?? 0,
      measure: waveletView.measure.value,
      condition: wave?.name ?? "",
      ...boxOf(outline),
    },
    label: outline.labels.some((each) => each === label || each === `${label}_theta`)
      ? label
      : undefined,
  };
  const wanted = useMemo(() => ({ ...look, result }), [result, JSON.stringify(look)]);
  const { request, answer, busy } = useAnswer(wanted, askLook);
  const { rows = [], grid } = useMemo(
    () => (request && answer ? drawingsOf(request, answer) : { rows: undefined, grid: undefined }),
    [request, answer, view.limits.value, figures.scalesLocked.value, figures.flatResults.value],
  );
  const counts = outline.conditions.map(({ name, trials }) => `${name} (n = ${trials})`).join(", ");
  return (
    <Board
      name="Time-frequency"
      rows={rows}
      grid={grid}
      facts={[
        counts,
        `Morlet wavelets of ${rangeText([outline.cycles[0] ?? 0, outline.cycles.at(-1) ?? 0], "cycles")}`,
      ]}
      busy={busy || !estimated.current}
      refusal={result.layout ? undefined : result.placement.refusal?.message}
      onBox={(span, band) =>
        batch(() => {
          waveletView.span.value = span;
          waveletView.band.value = band;
        })
      }
      onElectrode={(electrode) => setter(waveletView.label)(electrode.label)}
      plotsCsv={() => exportOf(result, "values")}
    >
      <Select
        bare
        label="Measure"
        value={look.measure}
        choices={Object.entries(MEASURES) as [Look["measure"], string][]}
        onChange={setter(waveletView.measure)}
      />
      <Select
        bare
        label="Condition"
        value={look.condition}
        choices={waves.map((each) => [each.name, conditionName(each)] as const)}
        onChange={setter(waveletView.condition)}
      />
      <Select<string | undefined>
        bare
        label="Channel"
        value={outline.labels.find((each) => each === label)}
        choices={[
          [undefined, "Strongest channel"],
          ...outline.labels.map((each) => [each, shortLabel(each)] as const),
        ]}
        onChange={setter(waveletView.label)}
      />
    </Board>
  );
}

export function Main() {
  useEffect(estimated.follow, []);
  const result = estimated.shown;
  const outline = result?.panels.at(-1)?.result;
  if (result && outline) return <Images result={result} outline={outline} />;
  if (isReady()) return <NoResult of={estimated} part="timeFrequency" title="There is no image" />;
  return (
    <div class="empty-stage stack">
      <h2>
        {eventCounts.value.size > 0 ? "Tick the events to lock to" : "This recording has no events"}
      </h2>
      <p class="hint">
        Power through time needs trials. Each event becomes a condition, and two also give their
        contrast. Drop a participant’s runs together to pool them.
      </p>
    </div>
  );
}
