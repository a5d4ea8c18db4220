import { useRef } from "preact/hooks";
import { type Camera, turned } from "../../../figure/camera.ts";
import { theme } from "../../../state/theme.ts";
import { cameraEvents } from "../../../ui/camera-controls.tsx";
import { useDrawing } from "../../../ui/figures/use-drawing.ts";
import { useSize } from "../../../ui/hooks.ts";
import { modelFigure, renewals, sharedRenderer } from "./model-figure.ts";
import type { ModelScene } from "./scene.ts";
import { type SliceScene, slicesFigure } from "./slices.ts";

export function ModelCanvas(props: {
  label: string;
  scene: ModelScene;
  onCamera(camera: Camera): void;
}) {
  const { scene, onCamera } = props;
  const { camera } = scene;
  const grabbed = useRef<{ x: number; y: number; camera: Camera } | undefined>(undefined);
  const box = useRef<HTMLDivElement>(null);
  const size = useSize(box).value;
  const { head, markers, activity, paint, anatomy } = scene;
  const inputs = [head, camera, markers, activity, paint, anatomy, theme.value, renewals.value];
  const canvas = useDrawing(
    size,
    (pen) => modelFigure(scene, size).draw(pen, theme.peek()),
    inputs,
  );
  return (
    <div ref={box} class="head model">
      <canvas
        ref={canvas}
        tabIndex={0}
        aria-label={`${props.label}. Arrow keys turn the head; plus and minus zoom.`}
        onPointerDown={({ currentTarget, pointerId, clientX: x, clientY: y }) => {
          currentTarget.setPointerCapture(pointerId);
          grabbed.current = { x, y, camera };
        }}
        onPointerMove={({ clientX, clientY }) => {
          const from = grabbed.current;
          if (from) onCamera(turned(from.camera, (from.x - clientX) / 2, (clientY - from.y) / 2));
        }}
        onLostPointerCapture={() => {
          grabbed.current = undefined;
        }}
        {...cameraEvents({ camera, onCamera })}
      />
      {!sharedRenderer() && (
        <p class="no-map">
          The 3D head needs WebGL 2, which this browser did not provide. Everything else still
          works.
        </p>
      )}
    </div>
  );
}

export function SliceCanvas({ label, scene }: { label: string; scene: SliceScene }) {
  const box = useRef<HTMLDivElement>(null);
  const size = useSize(box).value;
  const inputs = [scene.head, scene.activity, scene.markers, `${scene.through}`, theme.value];
  const canvas = useDrawing(
    size,
    (pen) => slicesFigure(scene, size).draw(pen, theme.peek()),
    inputs,
  );
  return (
    <div ref={box} class="slices">
      <canvas ref={canvas} role="img" aria-label={label} />
    </div>
  );
}
