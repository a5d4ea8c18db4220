// One way to draw for the screen, PNG and SVG, so that all three show the same figure.
import { FONT } from "./colours.ts";

/** In CSS pixels, of which there are 96 to the inch. */
export interface Size {
  width: number;
  height: number;
}

export interface Box extends Size {
  x: number;
  y: number;
}

export interface Paint {
  fill?: string;
  stroke?: string;
  width?: number;
  dash?: number[];
  opacity?: number;
}

export interface Lettering {
  colour: string;
  size: number;
  bold?: boolean;
  align?: "start" | "middle" | "end";
  /** Reads from bottom to top. */
  upright?: boolean;
  /** A pale rim, for text over colours. */
  halo?: boolean;
}

export interface Pen {
  /** `outline` is SVG path data. Overlaps within one path make holes. */
  path(outline: string, paint: Paint): void;
  /** `y` is the baseline. */
  text(text: string, x: number, y: number, lettering: Lettering): void;
  measure(text: string, size: number, bold?: boolean): number;
  /** Draws with the origin at the box's corner. */
  within(box: Box, draw: () => void, clip?: boolean): void;
  /** Absent if only vectors can be drawn. */
  raster?: { context: CanvasRenderingContext2D; ratio: number };
}

/** Journals ask for one of these. */
export const PRINT_FONT = "Arial, Helvetica, sans-serif";

export const short = (value: number): number => Math.round(value * 100) / 100;

export const point = (x: number, y: number): string => `${short(x)} ${short(y)}`;

export const line = (x0: number, y0: number, x1: number, y1: number): string =>
  `M${point(x0, y0)}L${point(x1, y1)}`;

export const rectangle = (x: number, y: number, width: number, height: number): string =>
  `M${point(x, y)}h${short(width)}v${short(height)}h${short(-width)}z`;

export function circle(x: number, y: number, radius: number): string {
  const r = short(radius);
  return `M${point(x - r, y)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0z`;
}

/** `text`, cut short if it is wider than `width`. */
export function fitted(pen: Pen, text: string, width: number, size: number, bold = false): string {
  if (pen.measure(text, size, bold) <= width) return text;
  const letters = [...text].slice(0, 200);
  while (letters.length > 1 && pen.measure(`${letters.join("")}…`, size, bold) > width) {
    letters.pop();
  }
  return `${letters.join("")}…`;
}

/** Draws on a cleared canvas, at `ratio` of its pixels to a CSS pixel. */
export function canvasPen(context: CanvasRenderingContext2D, ratio: number, font = FONT): Pen {
  const setFont = (size: number, bold = false) => {
    context.font = `${bold ? 600 : 400} ${size}px ${font}`;
  };
  context.scale(ratio, ratio);
  context.lineJoin = "round";
  return {
    raster: { context, ratio },
    path(outline, { fill, stroke, width = 1, dash = [], opacity = 1 }) {
      const path = new Path2D(outline);
      context.globalAlpha = opacity;
      if (fill) {
        context.fillStyle = fill;
        context.fill(path, "evenodd");
      }
      if (stroke) {
        Object.assign(context, { strokeStyle: stroke, lineWidth: width });
        context.setLineDash(dash);
        context.stroke(path);
        context.setLineDash([]);
      }
      context.globalAlpha = 1;
    },
    text(text, x, y, { colour, size, bold, align = "start", upright, halo }) {
      context.save();
      setFont(size, bold);
      context.textAlign = align === "middle" ? "center" : align;
      context.translate(x, y);
      if (upright) context.rotate(-Math.PI / 2);
      if (halo) {
        Object.assign(context, { strokeStyle: "#ffffffd0", lineWidth: 2.2 });
        context.strokeText(text, 0, 0);
      }
      context.fillStyle = colour;
      context.fillText(text, 0, 0);
      context.restore();
    },
    measure(text, size, bold) {
      setFont(size, bold);
      return context.measureText(text).width;
    },
    within({ x, y, width, height }, draw, clip) {
      context.save();
      context.translate(x, y);
      if (clip) context.clip(new Path2D(rectangle(0, 0, width, height)));
      draw();
      context.restore();
    },
  };
}
