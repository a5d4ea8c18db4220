import { projectionOf } from "./camera.ts";
import { COLOUR_BAR_HEIGHT, drawColourBar } from "./colour-bar.ts";
import type { HeadRenderer } from "./head-renderer.ts";
import { capPoints } from "./head-surface.ts";
import {
  drawArrows,
  drawElectrodes,
  drawLabels,
  drawSides,
  facing,
  visibleElectrodes,
} from "./overlay.ts";
import type { Electrode, Scene } from "./scene.ts";

/** In CSS pixels. */
export interface Size {
  width: number;
  height: number;
}

const headProjection = ({ camera }: Scene, { width, height }: Size) =>
  projectionOf(camera, width, Math.max(height - COLOUR_BAR_HEIGHT, 1));

/** Draws a head with its map, marks and colour bar, at `ratio` canvas pixels to a CSS pixel. */
export function drawHead(
  context: CanvasRenderingContext2D,
  renderer: HeadRenderer,
  scene: Scene,
  size: Size,
  ratio: number,
): void {
  const projection = headProjection(scene, size);
  context.drawImage(renderer.render(scene, projection, ratio), 0, 0);
  context.save();
  context.scale(ratio, ratio);
  if (scene.map) drawColourBar(context, scene.map, scene.theme, size.width, projection.height);
  context.beginPath();
  context.rect(0, 0, projection.width, projection.height);
  context.clip();
  if (scene.map) drawArrows(context, scene.map, projection);
  drawElectrodes(context, scene, projection);
  if (scene.show.labels) drawLabels(context, scene, projection);
  drawSides(context, scene, projection);
  context.restore();
}

export interface Probe {
  electrode?: Electrode;
  value?: number;
}

function nearest<Item extends { x: number; y: number }>(
  items: Item[],
  [x, y]: [number, number],
  within: number,
): Item | undefined {
  let [best, bestDistance]: [Item | undefined, number] = [undefined, within];
  for (const item of items) {
    const distance = Math.hypot(item.x - x, item.y - y);
    if (distance < bestDistance) [best, bestDistance] = [item, distance];
  }
  return best;
}

/** What lies under a pointer: an electrode, or else the map's nearest vertex. */
export function probeHead(scene: Scene, size: Size, pointer: [number, number]): Probe | undefined {
  const projection = headProjection(scene, size);
  const { map } = scene;
  const hit = nearest(visibleElectrodes(scene, projection), pointer, 7);
  if (hit) return { electrode: hit.electrode, value: map?.values.electrodes[hit.index] };
  if (!map?.values.surface) return undefined;
  const vertices = capPoints(map.cap, map.inner).flatMap((point, index) => {
    const [x, y] = projection.project(point.position);
    return facing(point, projection) > 0 ? [{ x, y, index }] : [];
  });
  const vertex = nearest(vertices, pointer, 4 * projection.pixelsPerMm);
  return vertex && { value: map.values.surface[vertex.index] };
}
