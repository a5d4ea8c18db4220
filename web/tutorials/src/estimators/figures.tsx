import { useMemo } from "preact/hooks";
import type { Plot } from "../../../src/figure/plot.ts";
import { ask } from "../ask.ts";
import { Chart } from "../parts/chart.tsx";
import {
  Bars,
  choicesIn,
  fixed,
  NoiseSlider,
  Options,
  percent,
  Readouts,
  Slider,
} from "../parts/controls.tsx";
import { live } from "../parts/live.tsx";
import { CSD_UNIT, FlatMap, limitOf, VOLTS } from "../parts/map.tsx";
import { Slice } from "../parts/slice.tsx";
import * as scenes from "./scenes.ts";

const { ESTIMATORS, FREEDOMS } = scenes;

const nearestFreedom = (df: number) =>
  FREEDOMS.reduce((a, b) => (Math.abs(b - df) < Math.abs(a - df) ? b : a));

function errorCurve(errors: number[] = [], gcv?: number): Plot {
  return {
    x: { label: "Degrees of freedom", range: [0, 64] },
    y: { label: "Error", unit: "%", range: [0, 150] },
    series: [{ name: "Error", x: FREEDOMS, y: errors.map((error) => 100 * error), colour: "ink" }],
    spans: gcv ? [{ from: gcv, to: gcv, label: "GCV" }] : [],
  };
}

export const smoothing = live(
  scenes.smoothing,
  (settings) => ask("smoothing", settings),
  ({ state, change, result }) => {
    const { layout, potential, estimate, truth, errors, gcv } = result ?? {};
    const plot = useMemo(() => errorCurve(errors, gcv?.df), [errors, gcv]);
    const shared = { unit: CSD_UNIT, layout, limit: limitOf(truth) };
    return (
      <>
        <Chart
          label="The error against the degrees of freedom"
          plot={plot}
          at={state.df}
          onPoint={(df) => change({ df: nearestFreedom(df) })}
        />
        <div class="maps">
          <FlatMap title="Measured" unit={VOLTS} layout={layout} values={potential} />
          <FlatMap title="Estimated CSD" values={estimate} {...shared} />
          <FlatMap title="True CSD" values={truth} {...shared} />
        </div>
        <div class="controls">
          <Slider
            label="Degrees of freedom"
            steps={FREEDOMS}
            value={state.df}
            onChange={(df) => change({ df })}
          />
          <NoiseSlider value={state.noise} onChange={change} />
          <Readouts
            values={{
              Error: percent(result?.error),
              "GCV’s choice": fixed(gcv?.df, 1),
              "Error there": percent(gcv?.relative),
            }}
          />
        </div>
      </>
    );
  },
);

const CAPS = [
  ["10-20", "21"],
  ["biosemi32", "32"],
  ["biosemi64", "64"],
  ["biosemi128", "128"],
] as const;

export const contest = live(
  scenes.contest,
  (settings) => ask("contest", settings),
  ({ state, change, result }) => {
    const { layout, estimate, truth, scores } = result ?? {};
    const shared = { unit: CSD_UNIT, layout, limit: limitOf(truth) };
    const bars = Object.keys(ESTIMATORS).map((name, index) => ({
      name,
      value: scores?.[index]?.relative,
      faint: name !== state.estimator,
    }));
    return (
      <>
        <Slice sources={state.sources} onChange={change} electrodes={layout?.electrodes} turns />
        <div class="maps">
          <FlatMap title="Estimated CSD" values={estimate} {...shared} />
          <FlatMap title="True CSD" values={truth} {...shared} />
          <Bars title="Error" bars={bars} />
        </div>
        <div class="controls">
          <Options<string>
            label="Electrodes"
            choices={CAPS}
            value={state.cap}
            onChange={(cap) => change({ cap })}
          />
          <NoiseSlider value={state.noise} onChange={change} />
          <Options
            label="Estimator on the map"
            choices={choicesIn(ESTIMATORS)}
            value={state.estimator}
            onChange={(estimator) => change({ estimator })}
          />
        </div>
      </>
    );
  },
);
