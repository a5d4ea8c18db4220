import { type ReadonlySignal, useSignal } from "@preact/signals";
import { useRef } from "preact/hooks";
import { type Camera, turned } from "../figure/camera.ts";
import { formatNumber } from "../figure/colours.ts";
import { drawMap, probeMap } from "../figure/map-figure.ts";
import type { Pen, Size } from "../figure/pen.ts";
import type { Electrode, Scene } from "../figure/scene.ts";
import { cameraEvents } from "./camera-controls.tsx";
import { graphics } from "./figures/graphics.ts";
import { Readout } from "./figures/readout.tsx";
import { useDrawing } from "./figures/use-drawing.ts";
import { useSize } from "./hooks.ts";

type Point = [number, number];

function MapReadout(props: {
  scene: Scene;
  size: Size;
  pointer: ReadonlySignal<Point | undefined>;
}) {
  const { scene, size } = props;
  const pointer = props.pointer.value;
  const probe = pointer && probeMap(scene, size, pointer);
  if (!probe) return null;
  const { electrode, value } = probe;
  return (
    <Readout at={pointer} width={size.width}>
      {electrode && <b>{electrode.label} </b>}
      {value !== undefined && formatNumber(value)} {Number.isFinite(value) && scene.map?.unit}
      {electrode?.bad && " (bad channel, estimated)"}
    </Readout>
  );
}

/** A map on the head or flat, drawn when its scene changes. Without WebGL it is always flat. */
export function HeadCanvas(props: {
  label: string;
  scene: Scene | ReadonlySignal<Scene>;
  onCamera(camera: Camera): void;
  onElectrode?(electrode: Electrode): void;
  onDrawn?(): void;
}) {
  const box = useRef<HTMLDivElement>(null);
  const drag = useRef<{ start: Point; last: Point } | undefined>(undefined);
  const pointer = useSignal<Point | undefined>(undefined);
  const size = useSize(box).value;
  const { renderer, missing } = graphics.value;
  const given = "peek" in props.scene ? props.scene.value : props.scene;
  const scene = missing ? { ...given, flat: true } : given;
  const { flat, electrodes, map, theme, show, camera } = scene;
  const draw = (pen: Pen) => {
    drawMap(pen, scene, size, renderer);
    props.onDrawn?.();
  };
  const canvas = useDrawing(size, flat || renderer ? draw : undefined, [
    ...[electrodes, theme, show, !flat && camera, !flat && graphics.value],
    ...[map?.values, map?.doubt, map?.unit, map?.inner, JSON.stringify(map?.scale)],
  ]);

  const onPointerMove = ({ offsetX, offsetY }: PointerEvent) => {
    const turning = flat ? undefined : drag.current;
    pointer.value = turning ? undefined : [offsetX, offsetY];
    if (!turning) return;
    const [x, y] = turning.last;
    turning.last = [offsetX, offsetY];
    props.onCamera(turned(camera, 0.5 * (x - offsetX), 0.5 * (offsetY - y)));
  };
  const onPointerUp = ({ offsetX, offsetY }: PointerEvent) => {
    const start = drag.current?.start;
    if (!start || Math.hypot(start[0] - offsetX, start[1] - offsetY) > 3) return;
    const electrode = props.onElectrode && probeMap(scene, size, start)?.electrode;
    if (electrode) props.onElectrode?.(electrode);
  };

  return (
    <div ref={box} class={flat ? "head flat" : "head"}>
      <canvas
        ref={canvas}
        role={flat ? "img" : undefined}
        tabIndex={flat ? undefined : 0}
        aria-label={`${props.label}. ${
          flat ? "Seen from above, nose up." : "Arrow keys turn the head; plus and minus zoom."
        }`}
        onPointerDown={({ currentTarget, pointerId, offsetX, offsetY }) => {
          currentTarget.setPointerCapture(pointerId);
          pointer.value = [offsetX, offsetY];
          drag.current = { start: pointer.value, last: pointer.value };
        }}
        onPointerMove={onPointerMove}
        onPointerUp={onPointerUp}
        onLostPointerCapture={() => {
          drag.current = undefined;
        }}
        onPointerLeave={({ pointerType }) => {
          if (pointerType === "mouse") pointer.value = undefined;
        }}
        {...(!flat && cameraEvents({ camera, onCamera: props.onCamera }))}
      />
      <MapReadout scene={scene} size={size} pointer={pointer} />
    </div>
  );
}
