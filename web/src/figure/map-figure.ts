// A map of either kind, with its colour bar.
import { COLOUR_BAR_HEIGHT, drawColourBar, drawSideBar, SIDE_BAR_WIDTH } from "./colour-bar.ts";
import { drawFlatMap, probeFlatMap } from "./flat-map.ts";
import { drawHead, type Probe, probeHead } from "./head-figure.ts";
import type { HeadRenderer } from "./head-renderer.ts";
import type { Pen, Size } from "./pen.ts";
import type { Scene } from "./scene.ts";

const withoutBar = ({ sideBar }: Scene, { width, height }: Size): Size => ({
  width: Math.max(width - (sideBar ? SIDE_BAR_WIDTH : 0), 1),
  height: Math.max(height - (sideBar ? 0 : COLOUR_BAR_HEIGHT), 1),
});

/** Without a renderer, or with a pen that draws only vectors, the map is flat. */
export function drawMap(pen: Pen, scene: Scene, size: Size, renderer?: HeadRenderer): void {
  const head = withoutBar(scene, size);
  if (scene.flat || !renderer || renderer.isLost || !pen.raster) drawFlatMap(pen, scene, head);
  else drawHead(pen.raster.context, renderer, scene, head, pen.raster.ratio);
  if (!scene.map) return;
  if (scene.sideBar) drawSideBar(pen, scene.map, scene.theme, head.width, head.height);
  else drawColourBar(pen, scene.map, scene.theme, size.width, head.height);
}

export const probeMap = (scene: Scene, size: Size, pointer: [number, number]): Probe | undefined =>
  (scene.flat ? probeFlatMap : probeHead)(scene, withoutBar(scene, size), pointer);
