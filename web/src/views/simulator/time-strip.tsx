// What each dipole does over time, with the cursor that chooses the moment on the maps.
import { useMemo, useRef } from "preact/hooks";
import { type RecordingInfo, sampleAtTime, simulationRules, timeOfSample } from "scalpfield";
import { peakOf } from "../../engine/display-range.ts";
import { roundStep } from "../../figure/axis.ts";
import { markerColour } from "../../figure/marker.ts";
import type { Plot } from "../../figure/plot.ts";
import { seek } from "../../state/playback.ts";
import { events, source, view } from "../../state/store.ts";
import { theme } from "../../state/theme.ts";
import { PlotCanvas } from "../../ui/figures/plot-canvas.tsx";
import { useOutcome } from "../../ui/hooks.ts";
import { EventSteps, Play, Position } from "../../ui/traces/transport.tsx";
import { ask } from "./ask.ts";

/** A longer simulation is shown in pages, so that its waves can be seen. */
const PAGE_SECONDS = 4;

export function TimeStrip({ info }: { info: RecordingInfo }) {
  const { id, simulation } = source.value ?? {};
  const courses = useOutcome(`${id}`, async () =>
    simulation ? { simulation, moments: await ask("courses", simulation) } : undefined,
  ).value;
  const lastFirst = useRef(0);
  const time = timeOfSample(info, view.sample.value);
  const from = PAGE_SECONDS * Math.floor(time / PAGE_SECONDS);
  const to = Math.min(from + PAGE_SECONDS, info.samples / info.rate);
  const [colours, found] = [theme.value, events.value];
  const plot = useMemo((): Plot => {
    const { simulation: { rate = simulationRules.defaults.rate } = {}, moments = [] } =
      courses ?? {};
    const x = Float64Array.from(moments[0] ?? [], (_, sample) => sample / rate);
    const limit = roundStep(peakOf(moments) || 1);
    return {
      x: { label: "Time", unit: "s", range: [from, to] },
      y: { label: "Moment", unit: "nA·m", range: [-limit, limit] },
      series: moments.map((y, j) => ({
        name: `Dipole ${j + 1}`,
        x,
        y,
        colour: markerColour(colours, j),
        thin: moments.length > 6,
      })),
      spans: found
        .filter(({ onset }) => onset >= from && onset < to)
        .map(({ onset, label }) => ({ from: onset, to: onset, label })),
    };
  }, [courses, from, to, colours, found]);
  return (
    <section class="time-strip" aria-label="Time">
      <div class="row">
        <Play />
        <Position info={info} />
        <EventSteps />
      </div>
      <PlotCanvas
        label="The dipoles' moments over time"
        plot={plot}
        selection={[time, time]}
        step={1 / info.rate}
        onPick={(first, last, done) => {
          // A drag reports both of its ends. The cursor follows the one that moves, within the page.
          const moving = first === last || first !== lastFirst.current ? first : last;
          lastFirst.current = first;
          const sample = sampleAtTime(info, moving);
          const isOver = moving >= to && (!done || first !== last) && to * info.rate < info.samples;
          seek(isOver ? sample - 1 : sample);
        }}
      />
    </section>
  );
}
