import { MAP_INK, type Theme } from "./colours.ts";
import { circle, line, type Pen } from "./pen.ts";
import { plus, type Vector } from "./vector.ts";

/** A numbered place in the brain. */
export interface Marker {
  position: Vector;
  /** In mm, from the position. A marker without one is a ring, which hides nothing. */
  arrow?: Vector;
}

type Point = [number, number];

/** That of its time course. */
export const markerColour = ({ series, ink }: Theme, index: number): string =>
  series[index % series.length] ?? ink;

function arrowOutline([x0, y0]: Point, [x1, y1]: Point): string {
  const heading = Math.atan2(y1 - y0, x1 - x0);
  const barb = Math.min(0.35 * Math.hypot(x1 - x0, y1 - y0), 9);
  const [left, right] = [heading - 0.45, heading + 0.45].map(
    (angle) => `${x1 - barb * Math.cos(angle)} ${y1 - barb * Math.sin(angle)}`,
  );
  return `${line(x0, y0, x1, y1)}M${left}L${x1} ${y1}L${right}`;
}

export function drawMarker(
  pen: Pen,
  { position, arrow }: Marker,
  index: number,
  theme: Theme,
  project: (point: Vector) => Point,
): void {
  const [x, y] = project(position);
  const colour = markerColour(theme, index);
  const outline = arrow ? arrowOutline([x, y], project(plus(position, arrow))) : circle(x, y, 3.5);
  pen.path(outline, { stroke: theme.paper, width: arrow ? 5 : 3 });
  pen.path(outline, { stroke: colour, width: arrow ? 3 : 2 });
  const lettering = { size: 11, bold: true, align: "middle" } as const;
  if (arrow) {
    pen.path(circle(x, y, 8), { fill: colour, stroke: theme.paper, width: 1.2 });
    pen.text(`${index + 1}`, x, y + 4, { ...lettering, colour: theme.paper });
  } else {
    pen.text(`${index + 1}`, x + 8, y - 5, { ...lettering, colour: MAP_INK, halo: true });
  }
}
