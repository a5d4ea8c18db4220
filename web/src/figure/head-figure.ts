import { projectionOf } from "./camera.ts";
import type { HeadRenderer } from "./head-renderer.ts";
import { capPoints } from "./head-surface.ts";
import {
  drawArrows,
  drawElectrodes,
  drawLabels,
  drawLinks,
  drawSides,
  facing,
  visibleElectrodes,
} from "./overlay.ts";
import type { Size } from "./pen.ts";
import type { Electrode, Scene } from "./scene.ts";

export type { Size };

/** Draws a head with its map and marks, on a context that has `ratio` pixels to a CSS pixel. */
export function drawHead(
  context: CanvasRenderingContext2D,
  renderer: HeadRenderer,
  scene: Scene,
  { width, height }: Size,
  ratio: number,
): void {
  const projection = projectionOf(scene.camera, width, height);
  const picture = renderer.render(scene, projection, ratio);
  context.drawImage(picture, 0, 0, picture.width / ratio, picture.height / ratio);
  context.save();
  context.beginPath();
  context.rect(0, 0, width, height);
  context.clip();
  if (scene.map) drawArrows(context, scene.map, projection);
  drawLinks(context, scene, projection);
  drawElectrodes(context, scene, projection);
  if (scene.show.labels) drawLabels(context, scene, projection);
  drawSides(context, scene, projection);
  context.restore();
}

export interface Probe {
  electrode?: Electrode;
  value?: number;
}

export function nearest<Item extends { x: number; y: number }>(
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
  const projection = projectionOf(scene.camera, size.width, size.height);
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
