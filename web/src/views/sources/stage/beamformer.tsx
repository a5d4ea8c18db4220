import { useMemo } from "preact/hooks";
import { formatNumber } from "../../../figure/colours.ts";
import { beside, PAGE_WIDTH, stacked } from "../../../figure/figure.ts";
import { markerColour } from "../../../figure/marker.ts";
import { plotFigure } from "../../../figure/plot.ts";
import { theme } from "../../../state/theme.ts";
import { camera, choose, chosen, chosenPeak, isErp, threshold } from "../choices.ts";
import { head } from "../head-model.ts";
import { activityOf } from "../picture/activity.ts";
import { SliceCanvas } from "../picture/canvases.tsx";
import { modelFigure } from "../picture/model-figure.ts";
import { boundsOf, middleOf } from "../picture/scene.ts";
import { slicesFigure } from "../picture/slices.ts";
import { results } from "../results.ts";
import type { ShownScan } from "../worker/methods.ts";
import { Stage } from "./frame.tsx";
import {
  CoursePlot,
  coursePlot,
  Exports,
  factsOf,
  fixed,
  isLong,
  ModelPanel,
  PlaceTable,
  withFacts,
} from "./parts.tsx";

/** Peaks below the threshold are only listed, unless one is chosen. */
function drawingsOf(scan: ShownScan, levels: ReturnType<typeof activityOf>, chosenPeak: number) {
  const activity = { ...levels, threshold: threshold.peek() };
  const lowest = levels.least + activity.threshold * (levels.greatest - levels.least);
  const count = Math.max(scan.peaks.filter(({ index }) => index > lowest).length, chosenPeak + 1);
  const label = isLong(scan.courses) ? `Peak ${chosenPeak + 1}` : "Moment";
  const plot = coursePlot(scan.courses, "Peak", { label, unit: "nA·m" });
  const colour = markerColour(theme.peek(), chosenPeak);
  const series = isLong(scan.courses)
    ? plot.series.slice(chosenPeak, chosenPeak + 1).map((one) => ({ ...one, colour, thin: true }))
    : plot.series.slice(0, count);
  return {
    activity,
    markers: scan.peaks.slice(0, count).map(({ position }) => ({ position })),
    plot: { ...plot, series },
  };
}

function Threshold() {
  return (
    <label class="slider hint">
      Threshold
      <input
        type="range"
        min="0"
        max="0.95"
        step="0.05"
        value={threshold.value}
        aria-valuetext={`${Math.round(100 * threshold.value)}% of the index's range`}
        onInput={({ currentTarget }) => {
          threshold.value = currentTarget.valueAsNumber;
        }}
      />
    </label>
  );
}

export function BeamformerStage() {
  const awaits = [head, results.beamformer];
  const result = results.beamformer.last;
  const places = result?.peaks.map(({ position }) => String(position)) ?? [];
  const peak = Math.max(places.indexOf(String(chosenPeak.value)), 0);
  const levels = useMemo(
    () => result && activityOf(result, result.settings.sources?.space === "cortex"),
    [result],
  );
  const drawings = useMemo(
    () => result && levels && drawingsOf(result, levels, peak),
    [levels, peak, threshold.value, theme.value],
  );
  if (!result || !drawings) return <Stage awaits={awaits} />;
  const { plot, ...painted } = drawings;
  const scene = { ...painted, head: result.head, camera: camera.value, unused: result.unused };
  const through = result.peaks[peak]?.position ?? middleOf(boundsOf(result.points));
  const slices = { ...scene, through };
  const rows = result.peaks.map(({ position, index, orientation }) => ({
    position,
    cells: [formatNumber(index), orientation.map((part) => fixed(part, 2)).join(", ")],
  }));
  const facts = factsOf(result);
  const figure = () => {
    const model = modelFigure(scene, { width: 280, height: 320 });
    const size = { width: PAGE_WIDTH - model.width, height: 160 };
    const details = stacked([slicesFigure(slices, size), plotFigure(plot, size)]);
    return withFacts(beside([model, details]), facts);
  };
  const tools = <Exports name="peaks" maps="Index" result={result} figure={figure} pngOnly />;
  return (
    <Stage awaits={awaits} facts={facts} notes={result.warnings} head={result.head} tools={tools}>
      <ModelPanel label="The activity index in a see-through head" scene={scene}>
        <Threshold />
      </ModelPanel>
      <div class="details">
        <SliceCanvas label={`Three slices through peak ${peak + 1}`} scene={slices} />
        <PlaceTable
          noun="Peak"
          head={result.head}
          columns={["Index", "Direction"]}
          rows={rows}
          chosen={peak}
          onChoose={(index) => {
            chosenPeak.value = result.peaks[index]?.position;
          }}
        />
      </div>
      <CoursePlot
        label="The peaks' time courses"
        plot={plot}
        selection={isErp.value ? chosen.value.span : undefined}
        onPick={([from, to]) => from < to && choose({ span: [from, to] })}
      />
    </Stage>
  );
}
