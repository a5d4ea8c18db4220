// Links between electrodes, as arcs over the scalp.
import { colourOf, MAP_INK, rangeOf } from "./colours.ts";
import { type Paint, point } from "./pen.ts";
import type { Scene } from "./scene.ts";
import { plus, scaled, unit, type Vector } from "./vector.ts";

const STEPS = 16;

/** Outlines to paint in turn, the strongest last. `place` gives nothing for a point that is hidden. */
export function linkStrokes(
  { map, electrodes }: Scene,
  place: (direction: Vector, lift: number) => readonly number[] | undefined,
): [outline: string, paint: Paint][] {
  return (map?.links ?? []).toReversed().flatMap(({ from, to, value }) => {
    const [a, b] = [electrodes[from]?.direction, electrodes[to]?.direction];
    if (!a || !b || !map) return [];
    let [outline, move] = ["", "M"];
    for (let step = 0; step <= STEPS; step++) {
      const share = step / STEPS;
      // Raised towards the vertex, so that opposite electrodes are joined over the top.
      const middle = plus(
        plus(scaled(a, 1 - share), b, share),
        [0, 0, 1],
        0.5 * share * (1 - share),
      );
      const [x, y] = place(unit(middle), 4 * share * (1 - share)) ?? [];
      if (x !== undefined && y !== undefined) outline += move + point(x, y);
      move = x === undefined ? "M" : "L";
    }
    const width = 1 + (2 * Math.min(Math.abs(value), map.scale.limit)) / rangeOf(map.scale)[1];
    return [
      [outline, { stroke: MAP_INK, width: width + 1 }],
      [outline, { stroke: colourOf(value, map.scale), width }],
    ];
  });
}
