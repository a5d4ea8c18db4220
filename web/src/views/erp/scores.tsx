// Scores of the averages at clusters of electrodes.
import { useEffect, useMemo } from "preact/hooks";
import type { Erp, ScoreRow, ScoresSettings } from "scalpfield";
import { formatNumber } from "../../figure/colours.ts";
import { beside, captioned, PAGE_WIDTH } from "../../figure/figure.ts";
import { type Plot, plotFigure } from "../../figure/plot.ts";
import { changePart } from "../../state/analysis.ts";
import { exportOf } from "../../state/analysis-result.ts";
import { shortLabel } from "../../state/marking.ts";
import { saveFile, suggestedName } from "../../state/saving.ts";
import { settings } from "../../state/store.ts";
import { Select, TextField } from "../../ui/fields.tsx";
import { footnoteOf, shortName } from "../../ui/figures/captions.ts";
import { RangeFields } from "../../ui/figures/condition-fields.tsx";
import { PlotRow } from "../../ui/figures/plot-row.tsx";
import { NoResult } from "../../ui/figures/results.tsx";
import { SaveButtons } from "../../ui/figures/save-buttons.tsx";
import { setter } from "../../ui/hooks.ts";
import { Table } from "../../ui/table.tsx";
import { erpView, type Scored, scored } from "./state.ts";

const change = (part: ScoresSettings) => changePart("scores", part);

/** Such as "Cz, parietal = P3 + Pz + P4". */
function parsePlaces(text: string): ScoresSettings["places"] {
  const entries = text
    .split(/[,;]/)
    .filter((entry) => entry.trim())
    .map((entry) => {
      const [name = "", members = name] = entry.split("=");
      return [name.trim(), members.split(/[+\s]+/).filter(Boolean)];
    });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export function ScoreFields({ erp }: { erp?: Erp }) {
  const { during, places = {}, polarity = "positive", lateral } = settings.value.scores ?? {};
  const [from, to] = during ?? scored.shown?.during ?? [0, 0.8];
  const written = Object.entries(places).map(([name, labels]) =>
    name === labels.join("+") ? name : `${name}=${labels.join("+")}`,
  );
  const names = erp?.conditions.map(({ name }) => name) ?? [];
  const pairs = names.flatMap((left) =>
    names.flatMap((right): [string, string][] => (left === right ? [] : [[left, right]])),
  );
  return (
    <>
      <TextField
        label="Places"
        value={written.join(", ")}
        placeholder="each electrode"
        hint="Such as Cz, parietal=P3+Pz+P4."
        onChange={(text) => change({ places: parsePlaces(text) })}
      />
      <RangeFields
        name="Score"
        unit="ms"
        factor={1000}
        value={[from, to]}
        onChange={([first = from, last = to]) => change({ during: [first, last] })}
      />
      <Select
        label="Peak"
        value={polarity}
        choices={[
          ["positive", "Positive"],
          ["negative", "Negative"],
        ]}
        onChange={(chosen) => change({ polarity: chosen })}
      />
      {pairs.length > 0 && names.length <= 8 && (
        <Select<number | undefined>
          label="Contralateral minus ipsilateral"
          value={lateral && pairs.findIndex((pair) => `${pair}` === `${lateral}`)}
          choices={[
            [undefined, "No"],
            ...pairs.map(([left, right], i) => [i, `Left is ${left}, right ${right}`] as const),
          ]}
          onChange={(index) => change({ lateral: pairs[index ?? -1] })}
        />
      )}
    </>
  );
}

function plotOf({ times, during }: Scored, rows: ScoreRow[]): Plot {
  const x = times.map((time) => 1000 * time);
  const [{ quantity = "csd", unit = "" } = {}] = rows;
  return {
    x: { label: "Time", unit: "ms" },
    y: { label: shortName({ quantity } as never), unit, reversed: erpView.negativeUp.value },
    series: rows.map(({ condition, wave }) => ({ name: condition, x, y: wave })),
    spans: [{ from: 1000 * during[0], to: 1000 * during[1], strong: true }],
  };
}

function cellsOf({ unit, place, trials, scores, errors }: ScoreRow) {
  const cell = (key: keyof typeof scores, factor = 1) =>
    [scores[key], errors[key]]
      .flatMap((value, i) => (Number.isNaN(value) ? [] : formatNumber(factor * value, 3 - i)))
      .join(" ± ");
  return [
    shortLabel(place),
    trials,
    unit,
    cell("mean"),
    cell("peak"),
    cell("peakLatency", 1000),
    cell("areaLatency", 1000),
    cell("onset", 1000),
  ];
}

const COLUMNS = [
  "Condition",
  "Place",
  "Trials",
  "Unit",
  "Mean",
  "Peak",
  "Peak at, ms",
  "50% area, ms",
  "Onset, ms",
];

function ScoreBoard({ result }: { result: Scored }) {
  const places = [...new Set(result.rows.map(({ place }) => place))];
  const place =
    places.find((each) => each === erpView.place.value) ??
    places.find((each) => shortLabel(each) === "Cz") ??
    places[0] ??
    "";
  const here = result.rows.filter((row) => row.place === place);
  const plots = useMemo(
    () =>
      [...new Set(here.map(({ quantity }) => quantity))].reverse().map((quantity) =>
        plotOf(
          result,
          here.filter((row) => row.quantity === quantity),
        ),
      ),
    [result, place, erpView.negativeUp.value],
  );
  const subtitle = `At ${shortLabel(place)}`;
  const figure = () =>
    captioned(
      beside(
        plots.map((plot) =>
          captioned(plotFigure(plot, { width: PAGE_WIDTH / plots.length, height: 230 }), {
            title: plot.y.label,
            subtitle,
          }),
        ),
      ),
      {
        footnote: footnoteOf([], settings.peek()),
      },
    );
  return (
    <section class="board" aria-label="ERP scores" aria-busy={!scored.current}>
      <div class="toolbar figure-tools">
        <Select
          bare
          label="Place"
          value={place}
          choices={places.map((each) => [each, shortLabel(each)] as const)}
          onChange={setter(erpView.place)}
        />
        <div class="row saving">
          <button
            type="button"
            disabled={!scored.current}
            onClick={() =>
              saveFile(`${suggestedName("trials")}.csv`, () => exportOf(result, "trials"))
            }
          >
            Single trials
          </button>
          <SaveButtons
            name="scores"
            disabled={!scored.current}
            figure={figure}
            csv={() => exportOf(result, "scores")}
          />
        </div>
      </div>
      <div class="board-body">
        {plots.map((plot) => (
          <PlotRow key={plot.y.label} title={plot.y.label} subtitle={subtitle} plot={plot}>
            {null}
          </PlotRow>
        ))}
        <Table
          class="scores"
          label="Scores, with their standardised measurement errors"
          columns={COLUMNS}
          rows={here.map((row) => ({ name: row.condition, cells: cellsOf(row) }))}
        />
      </div>
    </section>
  );
}

export function Scores() {
  useEffect(scored.follow, []);
  const result = scored.shown;
  return result ? (
    <ScoreBoard result={result} />
  ) : (
    <NoResult of={scored} part="scores" title="There are no scores" />
  );
}
