import { useRef } from "preact/hooks";
import { type Overview as Ranges, type RecordingInfo, timeOfSample } from "scalpfield";
import { ask } from "../../engine/client.ts";
import { quantile } from "../../engine/display-range.ts";
import { type Pen, rectangle, type Size } from "../../figure/pen.ts";
import { placeOfTime, TRACE_MARGINS } from "../../figure/trace-plot.ts";
import { everyBadSpan } from "../../state/marking.ts";
import { page } from "../../state/paging.ts";
import { seek } from "../../state/playback.ts";
import { events, shownInfo, source, view } from "../../state/store.ts";
import { theme } from "../../state/theme.ts";
import { useDrawing } from "../figures/use-drawing.ts";
import { useOutcome, useSize } from "../hooks.ts";

const COLUMNS = 300;
const EVENT_HEIGHT = 6;

/** The usual range fills a third of the strip, so that artefacts stand out. */
function barsOf({ edges, range }: Ranges, size: Size): string {
  const [full, samples] = [3 * quantile(range, 0.5), edges.at(-1) ?? 1];
  const x = (column: number) => Math.round(((edges[column] ?? 0) / samples) * size.width);
  return Array.from(range, (value, column) => {
    const height = Math.min(value / full || 0, 1) * (size.height - EVENT_HEIGHT);
    return rectangle(x(column), size.height - height, x(column + 1) - x(column), height);
  }).join("");
}

function Activity({ info, size }: { info: RecordingInfo; size: Size }) {
  const [id = 0, marked, colours] = [source.value?.id, events.value, theme.value];
  // If this fails the strip still serves as a slider, and the traces report why.
  const { value, current } = useOutcome(String(id), (signal) =>
    ask("overview", { source: id, columns: COLUMNS }, { signal }),
  );
  const draw = (pen: Pen) => {
    if (value && current) pen.path(barsOf(value, size), { fill: colours.muted, opacity: 0.45 });
    const places = marked.map(({ onset }) => placeOfTime(info, onset) / info.samples);
    const columns = new Set(places.map((place) => Math.floor(place * size.width)));
    const ticks = [...columns].map((x) => rectangle(x, 0, 1, EVENT_HEIGHT));
    pen.path(ticks.join(""), { fill: colours.accent });
  };
  return <canvas ref={useDrawing(size, draw, [value, current, info, marked, colours])} />;
}

const boxOf = ({ samples }: RecordingInfo, from: number, to: number) => ({
  left: `${(100 * from) / samples}%`,
  width: `${(100 * (to - from)) / samples}%`,
});

function PageBox({ info }: { info: RecordingInfo }) {
  const { start, count } = page.value;
  return <div class="page-box" style={boxOf(info, start, start + count)} />;
}

function Slider({ info }: { info: RecordingInfo }) {
  const sample = view.sample.value;
  return (
    <input
      type="range"
      aria-label="Position in the recording"
      aria-valuetext={`${Number(timeOfSample(info, sample).toFixed(4))} seconds`}
      max={info.samples - 1}
      value={sample}
      onInput={({ currentTarget }) => seek(currentTarget.valueAsNumber)}
    />
  );
}

/** The whole recording: how large the EEG is, the events, the bad stretches and the page in view. */
export function Overview() {
  const strip = useRef<HTMLDivElement>(null);
  const [size, info] = [useSize(strip).value, shownInfo.value];
  const { left, right } = TRACE_MARGINS;
  return (
    <div class="overview" style={{ gridTemplateColumns: `${left}px 1fr ${right}px` }}>
      <span class="hint">Overview</span>
      <div ref={strip} class="strip">
        {info && (
          <>
            <Activity info={info} size={size} />
            {everyBadSpan.value.map(([from, to], index) => (
              <div
                key={index}
                class="bad-span"
                style={boxOf(info, placeOfTime(info, from), placeOfTime(info, to))}
              />
            ))}
            <PageBox info={info} />
            <Slider info={info} />
          </>
        )}
      </div>
    </div>
  );
}
