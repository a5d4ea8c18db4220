import { type ReadonlySignal, useSignal } from "@preact/signals";
import { useMemo, useRef } from "preact/hooks";
import { formatNumber } from "../../figure/colours.ts";
import { drawPlot } from "../../figure/plot.ts";
import { layOutPlot, type Plot, type PlotLayout, probePlot } from "../../figure/plot-layout.ts";
import { clamp } from "../../figure/vector.ts";
import { theme } from "../../state/theme.ts";
import { useSize } from "../hooks.ts";
import { Readout } from "./readout.tsx";
import { useDrawing } from "./use-drawing.ts";
import "./figures.css";

type Pair = [number, number];

/** A shorter drag is a click, in pixels. */
const LEAST_DRAG = 5;

export interface Picking {
  /** A place on the x axis, or a stretch. It moves without the lines being drawn again. */
  selection?: Pair;
  /** After a click, both ends are equal. `done` is false while a drag goes on. */
  onPick?(from: number, to: number, done: boolean): void;
  /** How far an arrow key moves the selection. With Shift, it moves the upper end. */
  step?: number;
}

function PlotReadout(props: {
  plot: Plot;
  layout: PlotLayout;
  at: ReadonlySignal<Pair | undefined>;
}) {
  const { plot, layout } = props;
  const at = props.at.value;
  const probe = at && probePlot(plot, layout, at);
  if (!probe) return null;
  return (
    <Readout at={at} width={2 * layout.area.x + layout.area.width}>
      <b>{probe.name}</b> {formatNumber(probe.y)} {plot.y.unit} at {formatNumber(probe.x, 4)}{" "}
      {plot.x.unit}
    </Readout>
  );
}

function Selection({ ends, layout: { area, x } }: { ends: Pair; layout: PlotLayout }) {
  const [left = 0, right = 0] = ends.map((end) =>
    clamp(x.toPixel(end), area.x, area.x + area.width),
  );
  const box = { left, width: right - left, top: area.y, height: area.height };
  const style = Object.fromEntries(Object.entries(box).map(([key, n]) => [key, `${n}px`]));
  return <div class="plot-selection" style={style} />;
}

/** A line plot that fills its box. It is drawn again when `plot` is another object. */
export function PlotCanvas({
  label,
  plot,
  selection,
  onPick,
  step,
}: { label: string; plot: Plot } & Picking) {
  const box = useRef<HTMLDivElement>(null);
  const start = useRef<number | undefined>(undefined);
  const pointer = useSignal<Pair | undefined>(undefined);
  const [size, colours] = [useSize(box).value, theme.value];
  const layout = useMemo(() => layOutPlot(plot, size), [plot, size]);
  const canvas = useDrawing(size, (pen) => drawPlot(pen, plot, layout, colours), [plot, colours]);
  const inside = (value: number) => clamp(value, ...layout.x.range);

  const pick = (pixel: number, done: boolean) => {
    if (start.current === undefined) return;
    const other = Math.abs(pixel - start.current) < LEAST_DRAG ? start.current : pixel;
    const ends = [start.current, other].map((end) => inside(layout.x.toValue(end)));
    onPick?.(Math.min(...ends), Math.max(...ends), done);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const way = { ArrowLeft: -1, ArrowRight: 1, PageDown: -10, PageUp: 10 }[event.key];
    if (!way || !selection || !step) return;
    event.preventDefault();
    const [from, to] = selection;
    const [low, high] = layout.x.range;
    const shift = clamp(way * step, low - from, high - to);
    if (event.shiftKey) onPick?.(from, Math.max(inside(to + way * step), from), true);
    else onPick?.(from + shift, to + shift, true);
  };
  const hasKeys = onPick !== undefined && step !== undefined;
  return (
    <div ref={box} class={onPick ? "plot picking" : "plot"}>
      <canvas
        ref={canvas}
        role={hasKeys ? undefined : "img"}
        tabIndex={hasKeys ? 0 : undefined}
        aria-label={
          hasKeys ? `${label}. Arrow keys move the selection; with Shift, its end.` : label
        }
        onKeyDown={onKeyDown}
        onPointerDown={({ currentTarget, pointerId, offsetX, offsetY, button }) => {
          if (button !== 0) return;
          currentTarget.setPointerCapture(pointerId);
          pointer.value = [offsetX, offsetY];
          start.current = offsetX;
        }}
        onPointerMove={({ offsetX, offsetY }) => {
          pointer.value = [offsetX, offsetY];
          pick(offsetX, false);
        }}
        onPointerUp={({ offsetX }) => pick(offsetX, true)}
        onLostPointerCapture={() => {
          start.current = undefined;
        }}
        onPointerLeave={() => {
          pointer.value = undefined;
        }}
      />
      {selection && <Selection ends={selection} layout={layout} />}
      <PlotReadout plot={plot} layout={layout} at={pointer} />
    </div>
  );
}
