import { type ReadonlySignal, signal, useSignal, useSignalEffect } from "@preact/signals";
import { useRef } from "preact/hooks";
import { type Camera, turned, zoomed } from "../figure/camera.ts";
import { formatNumber } from "../figure/colours.ts";
import { drawHead, probeHead } from "../figure/head-figure.ts";
import type { HeadRenderer } from "../figure/head-renderer.ts";
import type { Scene } from "../figure/scene.ts";
import { useSize } from "./hooks.ts";

/** Wrapped anew when a lost context comes back, so that every head is drawn again. */
const graphics = signal<{ renderer?: HeadRenderer; failed?: boolean }>({});

import("../figure/head-renderer.ts")
  .then(({ HeadRenderer }) => {
    const renderer: HeadRenderer = new HeadRenderer(() => {
      graphics.value = { renderer };
    });
    graphics.value = { renderer };
  })
  .catch(() => {
    graphics.value = { failed: true };
  });

const KEY_MOVES: Record<string, (camera: Camera) => Camera> = {
  ArrowLeft: (camera) => turned(camera, 10, 0),
  ArrowRight: (camera) => turned(camera, -10, 0),
  ArrowUp: (camera) => turned(camera, 0, -10),
  ArrowDown: (camera) => turned(camera, 0, 10),
  "+": (camera) => zoomed(camera, 1.2),
  "=": (camera) => zoomed(camera, 1.2),
  "-": (camera) => zoomed(camera, 1 / 1.2),
};

function Readout(props: {
  scene: ReadonlySignal<Scene>;
  size: ReturnType<typeof useSize>;
  pointer: ReadonlySignal<[number, number] | undefined>;
}) {
  const [scene, size, pointer] = [props.scene.value, props.size.value, props.pointer.value];
  const probe = pointer && probeHead(scene, size, pointer);
  if (!probe) return null;
  const { electrode, value } = probe;
  const [x, y] = pointer;
  return (
    <output
      class={x > size.width / 2 ? "readout leftward" : "readout"}
      style={{ left: `${x}px`, top: `${y}px` }}
    >
      {electrode && <b>{electrode.label} </b>}
      {value !== undefined && formatNumber(value)} {Number.isFinite(value) && scene.map?.unit}
      {electrode?.bad && " (bad channel, estimated)"}
    </output>
  );
}

/** A head that is drawn when its scene changes, and at no other time. */
export function HeadCanvas(props: {
  label: string;
  scene: ReadonlySignal<Scene>;
  onCamera(camera: Camera): void;
  onDrawn?(): void;
}) {
  const box = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const dragged = useRef<[number, number] | undefined>(undefined);
  const pointer = useSignal<[number, number] | undefined>(undefined);
  const size = useSize(box);
  const move = (change: (camera: Camera) => Camera) =>
    props.onCamera(change(props.scene.peek().camera));

  useSignalEffect(() => {
    const [{ renderer }, scene, { width, height }] = [
      graphics.value,
      props.scene.value,
      size.value,
    ];
    const context = canvas.current?.getContext("2d");
    if (!renderer || !context || width === 0 || height === 0) return;
    const ratio = Math.min(devicePixelRatio, 3);
    // Setting the size also clears the canvas.
    context.canvas.width = Math.round(width * ratio);
    context.canvas.height = Math.round(height * ratio);
    drawHead(context, renderer, scene, { width, height }, ratio);
    props.onDrawn?.();
  });

  const onPointerMove = ({ offsetX, offsetY }: PointerEvent) => {
    const from = dragged.current;
    pointer.value = from ? undefined : [offsetX, offsetY];
    if (!from) return;
    dragged.current = [offsetX, offsetY];
    move((camera) => turned(camera, 0.5 * (from[0] - offsetX), 0.5 * (offsetY - from[1])));
  };

  return (
    <div ref={box} class="head">
      <canvas
        ref={canvas}
        tabIndex={0}
        aria-label={`${props.label}. Arrow keys turn the head; plus and minus zoom.`}
        onPointerDown={({ currentTarget, pointerId, offsetX, offsetY }) => {
          currentTarget.setPointerCapture(pointerId);
          dragged.current = pointer.value = [offsetX, offsetY];
        }}
        onPointerMove={onPointerMove}
        onLostPointerCapture={() => {
          dragged.current = undefined;
        }}
        onPointerLeave={({ pointerType }) => {
          if (pointerType === "mouse") pointer.value = undefined;
        }}
        onDblClick={() => move((camera) => ({ ...camera, zoom: camera.zoom > 1 ? 1 : 1.5 }))}
        onWheel={(event) => {
          event.preventDefault();
          move((camera) => zoomed(camera, Math.exp(-event.deltaY / 800)));
        }}
        onKeyDown={(event) => {
          const change = event.ctrlKey || event.metaKey ? undefined : KEY_MOVES[event.key];
          if (!change) return;
          event.preventDefault();
          move(change);
        }}
      />
      <Readout scene={props.scene} size={size} pointer={pointer} />
      {graphics.value.failed && (
        <p class="no-map">
          The head needs WebGL 2, which this browser did not provide. Traces, values and export
          still work.
        </p>
      )}
    </div>
  );
}
