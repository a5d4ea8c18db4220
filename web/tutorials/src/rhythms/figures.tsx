import { useMemo } from "preact/hooks";
import type { Plot } from "../../../src/figure/plot.ts";
import { ask } from "../ask.ts";
import { Chart } from "../parts/chart.tsx";
import { fixed, Readouts, Slider } from "../parts/controls.tsx";
import { live } from "../parts/live.tsx";
import { FlatMap, valueAt } from "../parts/map.tsx";
import * as scenes from "./scenes.ts";

export const movement = live(
  scenes.movement,
  (settings) => ask("movement", settings),
  ({ state, change, result: { layout, potential, csd } = {} }) => (
    <>
      <div class="maps">
        <FlatMap title="Potential" unit="dB" limit={10} layout={layout} values={potential} />
        <FlatMap title="CSD" unit="dB" limit={10} layout={layout} values={csd} />
      </div>
      <div class="controls">
        <Slider
          label="Visual alpha"
          unit="nA·m"
          steps={[0, 25, 50, 100, 150, 300]}
          value={state.alpha}
          onChange={(alpha) => change({ alpha })}
        />
        <Readouts
          values={{
            "Change at C3, potential": fixed(valueAt(layout, potential, "C3"), 1, "dB"),
            "Change at C3, CSD": fixed(valueAt(layout, csd, "C3"), 1, "dB"),
          }}
        />
      </div>
    </>
  ),
);

function courses(x: ArrayLike<number> = [], potential = x, csd = x): Plot {
  return {
    x: { label: "Time", unit: "s", range: [-1.5, 2] },
    y: { label: "Power", unit: "dB", range: [-13, 4] },
    series: [
      { name: "Potential", x, y: potential },
      { name: "CSD", x, y: csd },
    ],
    spans: [{ from: -1.5, to: -0.5, label: "baseline" }],
  };
}

export const timing = live(
  scenes.timing,
  (settings) => ask("timing", settings),
  ({ state, change, result }) => {
    const plot = useMemo(() => courses(result?.times, result?.potential, result?.csd), [result]);
    return (
      <>
        <Chart label="Mu power at C3 through time" plot={plot} />
        <div class="controls">
          <Slider
            label="Cycles"
            steps={[3, 5, 7, 10, 15, 20]}
            value={state.cycles}
            onChange={(cycles) => change({ cycles })}
          />
          <Readouts
            values={{ "CSD at 0.25 s": fixed(result?.csd[result.times.indexOf(0.25)], 1, "dB") }}
          />
        </div>
      </>
    );
  },
);
