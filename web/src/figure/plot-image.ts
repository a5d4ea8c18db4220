// Values on a grid, as colours: a time-frequency image or a matrix.
import type { Ruler } from "./axis.ts";
import { rangeOf, type Scale, SHADES, shadeColour } from "./colours.ts";
import { type Box, type Pen, rectangle } from "./pen.ts";
import { clamp } from "./vector.ts";

export interface PlotImage {
  /** The cells' middles, rising. */
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** A row of `x` for each `y`. NaN is left blank. */
  values: ArrayLike<number>;
  scale: Scale;
  unit: string;
  /** For a matrix: what each row and column is. */
  names?: readonly string[];
}

/** Halfway between the middles, and as far again at the ends. */
export function edgesOf(middles: ArrayLike<number>): number[] {
  const at = (i: number) => middles[i] ?? 0;
  const last = middles.length - 1;
  const inner = Array.from({ length: last }, (_, i) => (at(i) + at(i + 1)) / 2);
  return [
    2 * at(0) - (inner[0] ?? at(0) + 0.5),
    ...inner,
    2 * at(last) - (inner.at(-1) ?? at(last) - 0.5),
  ];
}

/** One path for each shade, so that a saved figure stays small and can be edited. */
export function drawImage(
  pen: Pen,
  image: PlotImage,
  { area, x, y }: { area: Box; x: Ruler; y: Ruler },
): void {
  const lefts = edgesOf(image.x).map((edge) => x.toPixel(edge) - area.x);
  const tops = edgesOf(image.y).map((edge) => y.toPixel(edge) - area.y);
  const [low, high] = rangeOf(image.scale);
  const width = image.x.length;
  const paths = Array.from({ length: SHADES }, () => "");
  for (let row = 0; row < image.y.length; row++) {
    const shadeAt = (i: number) => {
      const value = i < width ? (image.values[row * width + i] ?? Number.NaN) : Number.NaN;
      return Number.isNaN(value)
        ? -1
        : clamp(Math.floor((SHADES * (value - low)) / (high - low)), 0, SHADES - 1);
    };
    const [top = 0, bottom = 0] = [tops[row], tops[row + 1]];
    for (let first = 0, i = 1; i <= width; i++) {
      const shade = shadeAt(first);
      if (i < width && shadeAt(i) === shade) continue;
      const [left = 0, right = 0] = [lefts[first], lefts[i]];
      if (shade >= 0) paths[shade] += rectangle(left, top, right - left, bottom - top);
      first = i;
    }
  }
  paths.forEach((path, shade) => {
    const colour = shadeColour(image.scale, shade);
    // The stroke closes the seams that smoothing leaves between cells.
    if (path) pen.path(path, { fill: colour, stroke: colour, width: 0.6 });
  });
}
