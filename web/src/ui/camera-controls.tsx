// What every 3D head answers to, besides a drag.
import { type Camera, KEY_MOVES, zoomed } from "../figure/camera.ts";

type Viewed = { camera: Camera; onCamera(camera: Camera): void };

/** For a canvas. */
export const cameraEvents = ({ camera, onCamera }: Viewed) => ({
  onDblClick: () => onCamera({ ...camera, zoom: camera.zoom > 1 ? 1 : 1.5 }),
  onWheel(event: WheelEvent) {
    event.preventDefault();
    onCamera(zoomed(camera, Math.exp(-event.deltaY / 800)));
  },
  onKeyDown(event: KeyboardEvent) {
    const change = event.ctrlKey || event.metaKey ? undefined : KEY_MOVES[event.key];
    if (!change) return;
    event.preventDefault();
    onCamera(change(camera));
  },
});

/** None is pressed without a `camera`. */
export function ViewpointButtons(
  props: Pick<Viewed, "onCamera"> & { camera?: Camera; viewpoints: Record<string, Camera> },
) {
  const { azimuth, elevation } = props.camera ?? {};
  return Object.entries(props.viewpoints).map(([name, viewpoint]) => (
    <button
      key={name}
      type="button"
      aria-pressed={viewpoint.azimuth === azimuth && viewpoint.elevation === elevation}
      onClick={() => props.onCamera(viewpoint)}
    >
      {name}
    </button>
  ));
}
