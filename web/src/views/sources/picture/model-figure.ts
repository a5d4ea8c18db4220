import { signal } from "@preact/signals";
import { COLOUR_BAR_HEIGHT, drawColourBar } from "../../../figure/colour-bar.ts";
import type { Figure } from "../../../figure/figure.ts";
import type { Size } from "../../../figure/pen.ts";
import { scaleOf } from "./activity.ts";
import { drawMarks } from "./marks.ts";
import { ModelRenderer } from "./renderer.ts";
import { frameHead, type ModelScene } from "./scene.ts";

const PAUSE_MILLISECONDS = 500;

/** Counts the lost contexts that were given up, so that the picture is drawn with a new one. */
export const renewals = signal(0);
let renderer: ModelRenderer | null | undefined;

function renew(): void {
  renderer?.dispose();
  renderer = undefined;
  renewals.value++;
}

/** Null without WebGL 2. */
export function sharedRenderer(): ModelRenderer | null {
  const onLost = () => setTimeout(renew, PAUSE_MILLISECONDS * 2 ** renewals.peek());
  try {
    if (renderer === undefined) renderer = new ModelRenderer(onLost);
  } catch {
    renderer = null;
  }
  return renderer;
}

/** The head in 3D with its marks, above the colour bar if anything is painted. */
export function modelFigure(scene: ModelScene, { width, height }: Size): Figure {
  const { activity, paint } = scene;
  const legend = activity ? { scale: scaleOf(activity), unit: "Activity index" } : paint;
  const frame = frameHead(scene, width, Math.max(height - (legend ? COLOUR_BAR_HEIGHT : 0), 1));
  const draw: Figure["draw"] = (pen, theme) => {
    if (legend) drawColourBar(pen, legend, theme, width, frame.height);
    const picture = pen.raster && sharedRenderer()?.render(scene, frame, theme, pen.raster.ratio);
    if (!picture) return;
    pen.raster?.context.drawImage(picture, 0, 0, width, frame.height);
    pen.within({ ...frame, x: 0, y: 0 }, () => drawMarks(pen, scene, frame, theme), true);
  };
  return { width, height, draw };
}
