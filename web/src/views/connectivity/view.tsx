import { batch } from "@preact/signals";
import { useEffect, useMemo } from "preact/hooks";
import { type Connectivity, strongestLinks } from "scalpfield";
import { peakOf } from "../../engine/display-range.ts";
import { formatNumber, roundLimit, type Scale } from "../../figure/colours.ts";
import type { Plot } from "../../figure/plot.ts";
import type { Electrode, MapValues, ScalpMap } from "../../figure/scene.ts";
import { exportOf } from "../../state/analysis-result.ts";
import { figures } from "../../state/figures.ts";
import { shortLabel } from "../../state/marking.ts";
import { source, view } from "../../state/store.ts";
import { Select } from "../../ui/fields.tsx";
import { Board, type BoardRow } from "../../ui/figures/board.tsx";
import { conditionName, describeMethod, shortName } from "../../ui/figures/captions.ts";
import { electrodeOf } from "../../ui/figures/channel-lines.ts";
import { NoResult, useAnswer } from "../../ui/figures/results.tsx";
import { limitFor } from "../../ui/figures/scales.tsx";
import { setter } from "../../ui/hooks.ts";
import { quantityName } from "../../ui/wording.ts";
import { ask } from "./ask.ts";
import { couplingView, type Estimated, estimated, MEASURES } from "./state.ts";

export { Panel } from "./panel.tsx";

export const analysis = () => estimated;

interface Request {
  result: Estimated;
  source: number;
  label: string;
  band: string;
}

type Wave = Connectivity["conditions" | "differences"][number] & { of?: [string, string] };

const MOST_TICKS = 8;

const askMaps = ({ result, ...seed }: Request) => ask("seedMaps", { ...seed, id: result.id });
const wavesOf = ({ conditions, differences }: Connectivity): Wave[] => [
  ...conditions,
  ...differences,
];
const nameOf = (wave: Wave) => (wave.name === "all" ? "All data" : conditionName(wave));

/** From the front of the head to the back, so that neighbours lie near the diagonal. */
function matrixPlot(
  { labels }: Connectivity,
  matrix: Float64Array,
  electrodes: Electrode[],
  scale: Scale,
): Plot {
  const front = labels.map(
    (label) => electrodes.find((each) => each.label === electrodeOf(label))?.direction[1] ?? 0,
  );
  const order = [...labels.keys()].sort((a, b) => (front[b] ?? 0) - (front[a] ?? 0));
  const names = order.map((index) => shortLabel(labels[index] ?? ""));
  const values = order.flatMap((row) =>
    order.map((column) =>
      row === column ? Number.NaN : (matrix[row * labels.length + column] ?? Number.NaN),
    ),
  );
  const every = Math.ceil(labels.length / MOST_TICKS);
  const ticks = names.flatMap((text, value) => (value % every === 0 ? { value, text } : []));
  const places = [...labels.keys()];
  return {
    x: { label: "Front to back", ticks },
    y: { label: "", ticks, reversed: true },
    series: [],
    image: { x: places, y: places, values, scale, unit: "", names },
  };
}

function drawingsOf({ result, label, band }: Request, seeded: MapValues[][], condition: string) {
  const { layout } = result;
  const electrodes = layout?.electrodes ?? [];
  const sides = result.panels.flatMap(({ operator, record, result: own }, panel) => {
    const [waves, k] = [wavesOf(own), own.bands.findIndex(({ name }) => name === band)];
    const chosen = waves.findIndex(({ name }) => name === condition);
    const [wave, { low, high } = { low: 0, high: 0 }] = [waves[chosen], own.bands[k]];
    const matrix = wave?.matrices[k];
    if (!wave || !matrix) return [];
    const scaleFor = (each: Wave | undefined) => {
      if (!each) return { scale: { limit: 1, signed: false, warm: true }, scaleKey: undefined };
      // Both quantities share a scale, since they are to be compared.
      const alike = result.panels.flatMap((other) =>
        wavesOf(other.result).filter(({ of }) => Boolean(of) === Boolean(each.of)),
      );
      const scaleKey = `${own.measure}${each.of ? " contrast" : ""} ${band}`;
      const limit = limitFor(
        scaleKey,
        roundLimit(0.999 * peakOf(alike.map(({ matrices }) => matrices[k] ?? []))),
      );
      return {
        scale: { limit, signed: each.of !== undefined || own.measure === "imaginary", warm: true },
        scaleKey,
      };
    };
    const maps = (seeded[panel] ?? []).map(
      (values, index): ScalpMap | undefined =>
        layout && {
          cap: layout.cap,
          values,
          scale: scaleFor(waves[index]).scale,
          unit: "",
          inner: operator.quantity === "cortical",
        },
    );
    const { scale, scaleKey } = scaleFor(wave);
    const placeOf = (name: string) =>
      electrodes.findIndex((each) => each.label === electrodeOf(name));
    const links = strongestLinks(own, matrix, couplingView.links.value).map(
      ({ labels, value }) => ({ from: placeOf(labels[0]), to: placeOf(labels[1]), value }),
    );
    const showsLinks = couplingView.shows.value === "links";
    const bare = { electrodes: new Float64Array(electrodes.length).fill(Number.NaN) };
    const map = showsLinks
      ? layout && { cap: layout.cap, values: bare, scale, unit: "", inner: false, links }
      : maps[chosen];
    const row: BoardRow = {
      title: quantityName(operator),
      subtitle: `${MEASURES[own.measure]}, ${nameOf(wave)} · ${describeMethod(operator, record)}`,
      plot: matrixPlot(own, matrix, electrodes, scale),
      map: map && {
        title: showsLinks ? `${links.length} strongest links` : `With ${shortLabel(label)}`,
        subtitle: `${band} ${low}–${high} Hz`,
        ...{ electrodes, map, scaleKey, flat: figures.flatResults.value, sideBar: true },
      },
    };
    return { row, waves, small: { name: shortName(operator), maps } };
  });
  const grid = layout && {
    title: `Coupling with ${shortLabel(label)}, ${band}, and the coherence that the operator alone makes of noise`,
    electrodes,
    columns: [...(sides[0]?.waves.map(nameOf) ?? []), "Operator alone"],
    rows: sides.map(({ small }) => small),
  };
  return { rows: sides.map(({ row }) => row), grid };
}

function Couplings({ result, own }: { result: Estimated; own: Connectivity }) {
  const waves = wavesOf(own);
  const condition =
    (waves.find(({ name }) => name === couplingView.condition.value) ?? waves[0])?.name ?? "";
  const band =
    (own.bands.find(({ name }) => name === couplingView.band.value) ?? own.bands[0])?.name ?? "";
  const electrodes = result.layout?.electrodes ?? [];
  const seed =
    electrodes.find((each) => each.label === couplingView.seed.value) ??
    electrodes.find(({ site }) => site === "C3") ??
    electrodes[0];
  const label = seed?.label ?? "";
  const wanted = useMemo(
    () => ({ result, source: source.peek()?.id ?? 0, label, band }),
    [result, label, band],
  );
  const { request, answer = [], busy } = useAnswer(wanted, askMaps);
  const drawn = useMemo(
    () => request && drawingsOf(request, answer, condition),
    [
      request,
      condition,
      view.limits.value,
      figures.scalesLocked.value,
      figures.flatResults.value,
      couplingView.shows.value,
      couplingView.links.value,
    ],
  );
  const counts = own.conditions.map(({ trials }) => trials).join(" and ");
  return (
    <Board
      name="Connectivity"
      rows={drawn?.rows ?? []}
      grid={drawn?.grid}
      facts={[`${MEASURES[own.measure]} over ${counts} segments of ${formatNumber(own.segment)} s`]}
      busy={busy || !estimated.current}
      refusal={result.layout ? undefined : result.placement.refusal?.message}
      onElectrode={(electrode) =>
        batch(() => {
          couplingView.seed.value = electrode.label;
          couplingView.shows.value = "seed";
        })
      }
      plotsCsv={() => exportOf(result, "pairs")}
    >
      <Select
        bare
        label="Band"
        value={band}
        choices={own.bands.map(({ name }) => [name, name] as const)}
        onChange={setter(couplingView.band)}
      />
      {waves.length > 1 && (
        <Select
          bare
          label="Condition"
          value={condition}
          choices={waves.map((each) => [each.name, nameOf(each)] as const)}
          onChange={setter(couplingView.condition)}
        />
      )}
      {seed && (
        <>
          <Select
            bare
            label="On the head"
            value={couplingView.shows.value}
            choices={[
              ["seed", "Seed map"],
              ["links", "Strongest links"],
            ]}
            onChange={setter(couplingView.shows)}
          />
          <Select
            bare
            label="Seed"
            value={label}
            choices={electrodes.map((each) => [each.label, each.site] as const)}
            onChange={setter(couplingView.seed)}
          />
        </>
      )}
    </Board>
  );
}

export function Main() {
  useEffect(estimated.follow, []);
  const result = estimated.shown;
  const own = result?.panels.at(-1)?.result;
  if (result && own) return <Couplings result={result} own={own} />;
  return <NoResult of={estimated} part="connectivity" title="There is no coupling to show" />;
}
