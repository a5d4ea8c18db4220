import { useLayoutEffect, useRef } from "preact/hooks";
import { canvasPen, type Pen, type Size } from "../../figure/pen.ts";

/** A canvas that is drawn in the frame after its size or `inputs` change, and at no other time. */
export function useDrawing(size: Size, draw: ((pen: Pen) => void) | undefined, inputs: unknown[]) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const pending = useRef<(() => void) | undefined>(undefined);
  const { width, height } = size;
  useLayoutEffect(() => {
    if (!pending.current) requestAnimationFrame(() => pending.current?.());
    pending.current = () => {
      pending.current = undefined;
      const context = canvas.current?.getContext("2d");
      if (!context || !draw || width === 0 || height === 0) return;
      const ratio = Math.min(devicePixelRatio, 3);
      // Setting the size also clears the canvas.
      context.canvas.width = Math.round(width * ratio);
      context.canvas.height = Math.round(height * ratio);
      draw(canvasPen(context, ratio));
    };
  }, [width, height, ...inputs]);
  return canvas;
}
