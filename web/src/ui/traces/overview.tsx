import { useSignal, useSignalEffect } from "@preact/signals";
import { useRef } from "preact/hooks";
import { type Overview as Ranges, type RecordingInfo, timeOfSample } from "scalpfield";
import { ask } from "../../engine/client.ts";
import { quantile } from "../../engine/display-range.ts";
import type { Size } from "../../figure/head-figure.ts";
import { TRACE_MARGINS } from "../../figure/trace-plot.ts";
import { badSpans } from "../../state/marking.ts";
import { page } from "../../state/paging.ts";
import { seek } from "../../state/playback.ts";
import { events, shownInfo, source, view } from "../../state/store.ts";
import { theme } from "../../state/theme.ts";
import { placeOfTime } from "../../state/timeline.ts";
import { sizedContext, useSize } from "../hooks.ts";

const COLUMNS = 300;
const EVENT_HEIGHT = 6;

/** The usual range fills a third of the strip, so that artefacts stand out. */
function drawRanges(context: CanvasRenderingContext2D, { edges, range }: Ranges, size: Size) {
  const [full, samples] = [3 * quantile(range, 0.5), edges.at(-1) ?? 1];
  const x = (column: number) => Math.round(((edges[column] ?? 0) / samples) * size.width);
  range.forEach((value, column) => {
    const height = Math.min(value / full || 0, 1) * (size.height - EVENT_HEIGHT);
    context.fillRect(x(column), size.height - height, x(column + 1) - x(column), height);
  });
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
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(strip);
  const ranges = useSignal<Ranges | undefined>(undefined);

  useSignalEffect(() => {
    const [open, controller] = [source.value, new AbortController()];
    ranges.value = undefined;
    if (!open) return;
    const { signal } = controller;
    ask("overview", { source: open.id, columns: COLUMNS }, { signal }).then(
      (found) => {
        if (!signal.aborted) ranges.value = found;
      },
      // The strip still serves as a slider, and the traces report a file that cannot be read.
      () => {},
    );
    return () => controller.abort();
  });

  useSignalEffect(() => {
    const [context, info] = [sizedContext(canvas.current, size.value), shownInfo.value];
    if (!context || !info) return;
    context.globalAlpha = 0.45;
    context.fillStyle = theme.value.muted;
    if (ranges.value) drawRanges(context, ranges.value, size.value);
    context.globalAlpha = 1;
    context.fillStyle = theme.value.accent;
    const xOf = (time: number) =>
      Math.floor((placeOfTime(info, time) / info.samples) * size.value.width);
    for (const x of new Set(events.value.map(({ onset }) => xOf(onset))))
      context.fillRect(x, 0, 1, EVENT_HEIGHT);
  });

  const info = shownInfo.value;
  const { left, right } = TRACE_MARGINS;
  return (
    <div class="overview" style={{ gridTemplateColumns: `${left}px 1fr ${right}px` }}>
      <span class="hint">Overview</span>
      <div ref={strip} class="strip">
        <canvas ref={canvas} />
        {info && (
          <>
            {badSpans.value.map(([from, to]) => (
              <div
                key={from}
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
