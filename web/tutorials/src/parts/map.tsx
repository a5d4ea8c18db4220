import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import { peakOf } from "../../../src/engine/display-range.ts";
import type { Layout } from "../../../src/engine/layout.ts";
import { VIEWPOINTS } from "../../../src/figure/camera.ts";
import { COLOUR_BAR_HEIGHT, drawColourBar } from "../../../src/figure/colour-bar.ts";
import { formatNumber, roundLimit } from "../../../src/figure/colours.ts";
import { drawFlatMap, probeFlatMap } from "../../../src/figure/flat-map.ts";
import { type FlatProjection, flatProjection } from "../../../src/figure/flat-projection.ts";
import type { Point } from "../../../src/figure/flatten.ts";
import type { Pen } from "../../../src/figure/pen.ts";
import type { MapValues, Scene } from "../../../src/figure/scene.ts";
import { theme } from "../../../src/state/theme.ts";
import { Readout } from "../../../src/ui/figures/readout.tsx";
import { useDrawing } from "../../../src/ui/figures/use-drawing.ts";
import { useSize } from "../../../src/ui/hooks.ts";
import { useTurn } from "./use-turn.ts";

export const VOLTS = "µV";
export const CSD_UNIT = "µV/cm²";

/** A round number that holds the largest value of any of the maps. */
export const limitOf = (...maps: (MapValues | undefined)[]): number =>
  roundLimit(peakOf(maps.flatMap((map) => (map ? [map.surface ?? map.electrodes] : []))));

export function valueAt(layout: Layout | undefined, map: MapValues | undefined, label: string) {
  return layout && map?.electrodes[layout.electrodes.findIndex((one) => one.label === label)];
}

/** A nose-up map with its colour bar. Pointing at it gives a value. */
export function FlatMap(props: {
  title: string;
  unit: string;
  layout?: Layout;
  values?: MapValues;
  /** By default the map fills its scale. */
  limit?: number;
  /** The scale starts at 0. */
  isPositive?: boolean;
  /** What lies on the map. */
  over?(projection: FlatProjection): ComponentChildren;
}) {
  const { title, unit, layout, values, limit = limitOf(values) } = props;
  const box = useRef<HTMLDivElement>(null);
  const [pointer, setPointer] = useState<Point>();
  const size = useSize(box).value;
  const head = { width: size.width, height: size.height - COLOUR_BAR_HEIGHT };
  const scale = { limit, signed: !values?.vectors && !props.isPositive, warm: props.isPositive };
  const scene: Scene = {
    electrodes: layout?.electrodes ?? [],
    map: layout && values && { cap: layout.cap, values, scale, unit, inner: false },
    camera: VIEWPOINTS.Top,
    theme: theme.value,
    show: { electrodes: true, labels: false, contours: true },
  };
  const draw = (pen: Pen) => {
    drawFlatMap(pen, scene, head);
    if (scene.map) drawColourBar(pen, scene.map, scene.theme, head.width, head.height);
  };
  const canvas = useDrawing(size, draw, [useTurn([layout, values, limit]), scene.theme]);
  const probe = pointer && probeFlatMap(scene, head, pointer);
  const follow = ({ offsetX, offsetY }: PointerEvent) => setPointer([offsetX, offsetY]);
  return (
    <div class="panel map">
      <h3>{title}</h3>
      <div ref={box} class="drawing">
        <canvas
          ref={canvas}
          role="img"
          aria-label={`${title}, from above, on a scale up to ${limit} ${unit}`}
          onPointerDown={follow}
          onPointerMove={follow}
          onPointerLeave={() => setPointer(undefined)}
        />
        {scene.map && size.width > 0 && props.over?.(flatProjection(scene, head))}
        {probe?.value !== undefined && pointer && (
          <Readout at={pointer} width={size.width}>
            <b>{probe.electrode?.label}</b> {formatNumber(probe.value)} {unit}
          </Readout>
        )}
      </div>
    </div>
  );
}
