import { useMemo } from "preact/hooks";
import { formatNumber } from "../../../src/figure/colours.ts";
import type { Plot } from "../../../src/figure/plot.ts";
import { clamp } from "../../../src/figure/vector.ts";
import { ask } from "../ask.ts";
import { Chart } from "../parts/chart.tsx";
import {
  fixed,
  NoiseSlider,
  Options,
  percent,
  Readouts,
  SkullSlider,
  Slider,
} from "../parts/controls.tsx";
import { live } from "../parts/live.tsx";
import { FlatMap, limitOf, VOLTS } from "../parts/map.tsx";
import { Slice } from "../parts/slice.tsx";
import * as scenes from "./scenes.ts";

const DEGREES = Array.from({ length: scenes.MOST_DEGREE }, (_, index) => index + 1);

function spectra(cortex: number[] = [], scalp: number[] = []): Plot {
  return {
    x: { label: "Degree", range: [0, scenes.MOST_DEGREE] },
    y: { label: "Size", unit: VOLTS, log: true, range: [0.001, 20] },
    series: [
      { name: "Cortex", x: DEGREES, y: cortex },
      { name: "Scalp", x: DEGREES, y: scalp },
    ],
  };
}

export const ripples = live(
  scenes.ripples,
  (settings, { degree }) => ask("ripples", { settings, degree }),
  ({ state, change, result }) => {
    const { layout, cortex, scalp } = result ?? {};
    const plot = useMemo(() => spectra(cortex?.sizes, scalp?.sizes), [cortex, scalp]);
    const shared = { unit: VOLTS, layout, limit: limitOf(cortex) };
    const size = (value?: number) =>
      value === undefined ? "–" : `${formatNumber(value)} ${VOLTS}`;
    return (
      <>
        <Slice sources={state.sources} onChange={change} electrodes={layout?.electrodes} />
        <div class="maps">
          <FlatMap title="This ripple on the cortex" values={cortex} {...shared} />
          <FlatMap title="On the scalp" values={scalp} {...shared} />
          <Chart
            label="Each ripple’s size on the cortex and on the scalp"
            plot={plot}
            at={state.degree}
            onPoint={(x) => change({ degree: clamp(Math.round(x), 1, scenes.MOST_DEGREE) })}
          />
        </div>
        <div class="controls">
          <Slider
            label="Degree"
            steps={DEGREES}
            value={state.degree}
            onChange={(degree) => change({ degree })}
          />
          <SkullSlider value={state.skull} onChange={(skull) => change({ skull })} />
          <Readouts
            values={{
              "On the cortex": size(cortex?.size),
              "On the scalp": size(scalp?.size),
              "Gets through": percent(result?.passed),
            }}
          />
        </div>
      </>
    );
  },
);

const ESTIMATES = [
  ["taylor-1", "First order"],
  ["taylor-2", "Second order"],
  ["exact", "Exact"],
] as const;

export const deblur = live(
  scenes.deblur,
  (settings) => ask("deblur", settings),
  ({ state, change, result }) => {
    const { layout, potential, estimate, truth, before, after } = result ?? {};
    const shared = { unit: VOLTS, layout, limit: limitOf(truth) };
    return (
      <>
        <Slice sources={state.sources} onChange={change} electrodes={layout?.electrodes} turns />
        <div class="maps">
          <FlatMap title="Scalp" values={potential} {...shared} />
          <FlatMap title="Estimated cortex" values={estimate} {...shared} />
          <FlatMap title="True cortex" values={truth} {...shared} />
        </div>
        <div class="controls">
          <Options<typeof state.estimate>
            label="Estimate"
            choices={ESTIMATES}
            value={state.estimate}
            onChange={(estimate) => change({ estimate })}
          />
          <SkullSlider
            label="Assumed skull conductivity"
            value={state.assumed}
            onChange={(assumed) => change({ assumed })}
          />
          <NoiseSlider value={state.noise} onChange={change} />
          <Readouts
            values={{
              "Scalp’s error": percent(before?.relative),
              "Estimate’s error": percent(after?.relative),
              Correlation: fixed(after?.correlation, 3),
            }}
          />
        </div>
      </>
    );
  },
);
