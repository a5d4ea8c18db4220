import { type ReadonlySignal, useSignal } from "@preact/signals";
import { useMemo, useRef } from "preact/hooks";
import { formatNumber } from "../../figure/colours.ts";
import { drawPlot } from "../../figure/plot.ts";
import {
  layOutPlot,
  type Plot,
  type PlotLayout,
  probeImage,
  probePlot,
} from "../../figure/plot-layout.ts";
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
  /** A drag over an image has ended. */
  onBox?(x: Pair, y: Pair): void;
}

function PlotReadout(props: {
  plot: Plot;
  layout: PlotLayout;
  at: ReadonlySignal<Pair | undefined>;
}) {
  const { plot, layout } = props;
  const at = props.at.value;
  const width = 2 * layout.area.x + layout.area.width;
  const cell = at && probeImage(plot, layout, at);
  if (cell) {
    return (
      <Readout at={at} width={width}>
        <b>{cell.place}</b> {formatNumber(cell.value)} {cell.unit}
      </Readout>
    );
  }
  const probe = at && probePlot(plot, layout, at);
  if (!probe) return null;
  return (
    <Readout at={at} width={width}>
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

type Corner = ReadonlySignal<Pair | undefined>;

function DraggedBox({ from, to }: { from: Corner; to: Corner }) {
  if (!from.value || !to.value) return null;
  const [[x0, y0], [x1, y1]] = [from.value, to.value];
  const style = {
    left: `${Math.min(x0, x1)}px`,
    top: `${Math.min(y0, y1)}px`,
    width: `${Math.abs(x1 - x0)}px`,
    height: `${Math.abs(y1 - y0)}px`,
  };
  return <div class="plot-selection" style={style} />;
}

/** A line plot that fills its box. It is drawn again when `plot` is another object. */
export function PlotCanvas({
  label,
  plot,
  selection,
  onPick,
  step,
  onBox,
}: { label: string; plot: Plot } & Picking) {
  const box = useRef<HTMLDivElement>(null);
  const start = useRef<number | undefined>(undefined);
  const pointer = useSignal<Pair | undefined>(undefined);
  const corner = useSignal<Pair | undefined>(undefined);
  const takesBox = onBox !== undefined && plot.image !== undefined;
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
  const pickBox = (end: Pair) => {
    const corners = corner.value ? [corner.value, end] : [];
    const [x, y] = [layout.x, layout.y].map(({ toValue, range }, axis) =>
      corners.map((at) => clamp(toValue(at[axis] ?? 0), ...range)).sort((a, b) => a - b),
    );
    if (corners.length > 0) onBox?.(x as Pair, y as Pair);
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
    <div ref={box} class={onPick || takesBox ? "plot picking" : "plot"}>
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
          if (takesBox) corner.value = [offsetX, offsetY];
        }}
        onPointerMove={({ offsetX, offsetY }) => {
          pointer.value = [offsetX, offsetY];
          pick(offsetX, false);
        }}
        onPointerUp={({ offsetX, offsetY }) =>
          takesBox ? pickBox([offsetX, offsetY]) : pick(offsetX, true)
        }
        onLostPointerCapture={() => {
          start.current = undefined;
          corner.value = undefined;
        }}
        onPointerLeave={() => {
          pointer.value = undefined;
        }}
      />
      {selection && <Selection ends={selection} layout={layout} />}
      <DraggedBox from={corner} to={pointer} />
      <PlotReadout plot={plot} layout={layout} at={pointer} />
    </div>
  );
}
