import { useMemo, useRef } from "preact/hooks";
import { drawColourBar } from "../../../src/figure/colour-bar.ts";
import type { Pen } from "../../../src/figure/pen.ts";
import type { Plot } from "../../../src/figure/plot.ts";
import { theme } from "../../../src/state/theme.ts";
import { useDrawing } from "../../../src/ui/figures/use-drawing.ts";
import { useSize } from "../../../src/ui/hooks.ts";
import { scaleOf } from "../../../src/views/sources/picture/activity.ts";
import type { Activity } from "../../../src/views/sources/picture/scene.ts";
import { ask } from "../ask.ts";
import { Chart } from "../parts/chart.tsx";
import { fixed, Options, percent, Readouts, Slider } from "../parts/controls.tsx";
import { type FigureProps, live } from "../parts/live.tsx";
import { Slice } from "../parts/slice.tsx";
import * as scenes from "./scenes.ts";

function IndexBar({ activity }: { activity?: Activity }) {
  const box = useRef<HTMLDivElement>(null);
  const [size, colours] = [useSize(box).value, theme.value];
  const draw = (pen: Pen) => {
    const legend = activity && { scale: scaleOf(activity), unit: "Activity index" };
    if (legend) drawColourBar(pen, legend, colours, size.width, 0);
  };
  const canvas = useDrawing(size, draw, [activity, colours]);
  return (
    <div ref={box} class="drawing colour-bar">
      <canvas ref={canvas} role="img" aria-label="The activity index, from yellow to red" />
    </div>
  );
}

function PairSliders({ state, change }: FigureProps<scenes.Pair, unknown>) {
  return (
    <>
      <Slider
        label="Correlation between the sources"
        steps={[0, 0.2, 0.4, 0.6, 0.7, 0.8, 0.9, 0.95, 0.98, 0.99, 1]}
        value={state.correlation}
        onChange={(correlation) => change({ correlation })}
      />
      <Slider
        label="Loading"
        steps={[0.0001, 0.0003, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3]}
        value={state.loading}
        onChange={(loading) => change({ loading })}
      />
    </>
  );
}

export const scan = live(
  scenes.scan,
  (settings) => ask("scan", settings),
  ({ state, change, result }) => {
    const { potential, csd } = result ?? {};
    const slice = (title: string, side: typeof csd) => (
      <Slice
        title={title}
        sources={state.sources}
        onChange={change}
        activity={side?.activity}
        found={[{ places: side?.places ?? [], shape: "cross" }]}
        turns
      >
        <IndexBar activity={side?.activity} />
      </Slice>
    );
    return (
      <>
        <div class="maps slices">
          {slice("From the potential", potential)}
          {slice("From the CSD", csd)}
        </div>
        <div class="controls across">
          <PairSliders state={state} change={change} />
        </div>
        <Readouts
          values={{
            "Miss, potential": fixed(potential?.miss, 1, "mm"),
            "Miss, CSD": fixed(csd?.miss, 1, "mm"),
            "Highest index, potential": fixed(potential?.index, 2),
            "Highest index, CSD": fixed(csd?.index, 2),
          }}
        />
      </>
    );
  },
);

const SIDES = [
  [undefined, "Whole cap"],
  ["left", "Left side"],
] as const;

function courses(times: ArrayLike<number> = [], truth = times, found = times): Plot {
  return {
    x: { label: "Time", unit: "s", range: [0, 1.5] },
    y: { label: "Moment", unit: "nA·m", range: [-60, 60] },
    series: [
      { name: "True", x: times, y: truth, colour: "ink", dashed: true },
      { name: "Recovered", x: times, y: found },
    ],
  };
}

export const course = live(
  scenes.course,
  (settings) => ask("course", settings),
  ({ state, change, result }) => {
    const plot = useMemo(() => courses(result?.times, result?.truth, result?.found), [result]);
    return (
      <>
        <Chart label="The left source’s true and recovered time course" plot={plot} />
        <div class="controls">
          <PairSliders state={state} change={change} />
          <Options<scenes.Pair["electrodes"]>
            label="Electrodes"
            choices={SIDES}
            value={state.electrodes}
            onChange={(electrodes) => change({ electrodes })}
          />
          <Readouts
            values={{
              "Size recovered": percent(result?.size, 0),
              "Match in shape": fixed(result?.correlation, 2),
              "Index at the peak": fixed(result?.index, 2),
            }}
          />
        </div>
      </>
    );
  },
);
