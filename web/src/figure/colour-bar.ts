import {
  BANDS,
  formatNumber,
  MAP_INK,
  rangeOf,
  SHADES,
  shadeColour,
  type Theme,
} from "./colours.ts";
import { type Box, fitted, line, type Pen, rectangle } from "./pen.ts";
import type { ScalpMap } from "./scene.ts";

export const COLOUR_BAR_HEIGHT = 46;
export const SIDE_BAR_WIDTH = 62;

type Legend = Pick<ScalpMap, "scale" | "unit">;

/** Each shade runs on to the end, under the next ones, so that no seam shows between them. */
function paintRamp(pen: Pen, { scale }: Legend, { muted }: Theme, { x, y, width, height }: Box) {
  const isUpright = height > width;
  const from = (fraction: number) =>
    isUpright
      ? rectangle(x, y, width, height * (1 - fraction))
      : rectangle(x + width * fraction, y, width * (1 - fraction), height);
  for (let shade = 0; shade < SHADES; shade++) {
    pen.path(from(shade / SHADES), { fill: shadeColour(scale, shade) });
  }
  const dividers = Array.from({ length: BANDS - 1 }, (_, band) => {
    const [across, down] = [x + (width * (band + 1)) / BANDS, y + (height * (band + 1)) / BANDS];
    return isUpright ? line(x, down, x + width, down) : line(across, y, across, y + height);
  });
  pen.path(dividers.join(""), { stroke: MAP_INK, width: 0.6, opacity: 0.4 });
  pen.path(from(0), { stroke: muted, width: 0.8 });
}

function ticksOf({ scale }: Legend): string[] {
  const [low, high] = rangeOf(scale);
  return [low, (low + high) / 2, high].map((value) => formatNumber(value));
}

/** A bar with its limits and unit, centred in a strip that starts at `top`. */
export function drawColourBar(
  pen: Pen,
  map: Legend,
  theme: Theme,
  stripWidth: number,
  top: number,
) {
  const width = Math.round(Math.min(Math.max(stripWidth - 48, 0.6 * stripWidth), 220));
  const box = { x: Math.round((stripWidth - width) / 2), y: top + 18, width, height: 9 };
  paintRamp(pen, map, theme, box);
  const lettering = { colour: theme.ink, size: width < 150 ? 10.5 : 12, align: "middle" } as const;
  pen.text(fitted(pen, map.unit, stripWidth, lettering.size), stripWidth / 2, top + 12, lettering);
  ticksOf(map).forEach((tick, index) => {
    if (index === 1 && width < 90 && tick !== "0") return;
    pen.text(tick, box.x + (width * index) / 2, box.y + 12 + lettering.size, lettering);
  });
}

/** An upright bar for a row of maps that share a scale. */
export function drawSideBar(pen: Pen, map: Legend, theme: Theme, left: number, rowHeight: number) {
  const height = Math.min(0.52 * rowHeight, 120);
  const box = { x: left + 8, y: (rowHeight - height) / 2 + 8, width: 8, height };
  paintRamp(pen, map, theme, box);
  const lettering = { colour: theme.ink, size: 10.5 };
  const size = Math.min(10.5, (10.5 * (SIDE_BAR_WIDTH - 6)) / pen.measure(map.unit, 10.5));
  pen.text(map.unit, left + 5, box.y - 9, { ...lettering, size });
  ticksOf(map).forEach((tick, index) => {
    pen.text(tick, box.x + 12, box.y + height * (1 - index / 2) + 3.5, lettering);
  });
}
