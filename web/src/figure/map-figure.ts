// A map of either kind, with its colour bar.
import { COLOUR_BAR_HEIGHT, drawColourBar } from "./colour-bar.ts";
import { drawFlatMap, probeFlatMap } from "./flat-map.ts";
import { drawHead, type Probe, probeHead } from "./head-figure.ts";
import type { HeadRenderer } from "./head-renderer.ts";
import type { Pen, Size } from "./pen.ts";
import type { Scene } from "./scene.ts";

const aboveBar = ({ width, height }: Size): Size => ({
  width,
  height: Math.max(height - COLOUR_BAR_HEIGHT, 1),
});

/** Without a renderer, or with a pen that draws only vectors, the map is flat. */
export function drawMap(pen: Pen, scene: Scene, size: Size, renderer?: HeadRenderer): void {
  const head = aboveBar(size);
  if (scene.flat || !renderer || renderer.isLost || !pen.raster) drawFlatMap(pen, scene, head);
  else drawHead(pen.raster.context, renderer, scene, head, pen.raster.ratio);
  if (scene.map) drawColourBar(pen, scene.map, scene.theme, size.width, head.height);
}

export const probeMap = (scene: Scene, size: Size, pointer: [number, number]): Probe | undefined =>
  (scene.flat ? probeFlatMap : probeHead)(scene, aboveBar(size), pointer);
