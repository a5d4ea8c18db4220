// Level lines on the cap's triangles, joined into closed regions that can be filled as vectors.
import type { CapMesh } from "./cap-mesh.ts";
import { cached } from "./head-surface.ts";
import { point } from "./pen.ts";

/** SVG path data for one level. */
export interface Isoline {
  /** All that lies at or above the level. */
  region: string;
  /** Its border, but for where that is the cap's edge. */
  contour: string;
}

/** Points closer than this to the one before are left out, in pixels. */
const FINEST = 0.8;

/** The last ring's vertices, in the direction in which the triangles wind. */
export const rimOf = cached(({ inset }: CapMesh) =>
  [...inset.keys()].filter((i) => inset[i] === 0),
);

/** For each level, where its line goes next. A place is a pair of vertices, as one number. */
function linkCrossings({ triangles }: CapMesh, steps: ArrayLike<number>, count: number) {
  const links = Array.from({ length: count }, () => new Map<number, number>());
  for (let first = 0; first < triangles.length; first += 3) {
    const [a, b, c] = [triangles[first] ?? 0, triangles[first + 1] ?? 0, triangles[first + 2] ?? 0];
    const [p, q, r] = [steps[a] ?? 0, steps[b] ?? 0, steps[c] ?? 0];
    const highest = Math.min(Math.max(p, q, r), count - 1);
    for (let level = Math.max(Math.floor(Math.min(p, q, r)) + 1, 0); level <= highest; level++) {
      const [inA, inB, inC] = [p >= level, q >= level, r >= level];
      const leaving = inA && !inB ? placeOf(a, b) : inB && !inC ? placeOf(b, c) : placeOf(c, a);
      const entering = inB && !inA ? placeOf(b, a) : inC && !inB ? placeOf(c, b) : placeOf(a, c);
      links[level]?.set(leaving, entering);
    }
  }
  return links;
}

/** On the way from a vertex inside a region to one outside; or a vertex itself, if given twice. */
const placeOf = (inside: number, outside: number) => inside * 0x8000 + outside;

/** The stretches of the cap's edge that close a level's open lines. */
function linkRim(rim: number[], steps: ArrayLike<number>, level: number): Map<number, number> {
  const links = new Map<number, number>();
  rim.forEach((from, index) => {
    const to = rim[(index + 1) % rim.length] ?? from;
    const [hasFrom, hasTo] = [(steps[from] ?? 0) >= level, (steps[to] ?? 0) >= level];
    if (hasFrom) links.set(placeOf(from, from), hasTo ? placeOf(to, to) : placeOf(from, to));
    else if (hasTo) links.set(placeOf(to, from), placeOf(to, to));
  });
  return links;
}

/**
 * The isolines at which `steps`, a value per vertex, is 0, 1, ... `count` - 1.
 * `places` has each vertex's x and y.
 */
export function isolines(cap: CapMesh, places: Float32Array, steps: Float32Array, count: number) {
  const locate = (place: number, level: number): [number, number] => {
    const [from, to] = [place >> 15, place & 0x7fff];
    const [start = 0, end = 0] = [steps[from], steps[to]];
    const share = from === to ? 0 : (level - start) / (end - start) || 0;
    const along = (axis: number) =>
      (places[2 * from + axis] ?? 0) * (1 - share) + (places[2 * to + axis] ?? 0) * share;
    return [along(0), along(1)];
  };
  return linkCrossings(cap, steps, count).map((inner, level): Isoline => {
    const rim = linkRim(rimOf(cap), steps, level);
    let [region, contour] = ["", ""];
    for (const links of [inner, rim]) {
      for (let place of links.keys()) {
        let last = locate(place, level);
        region += `M${point(...last)}`;
        if (links === inner) contour += `M${point(...last)}`;
        for (let from = links; from.has(place); from = inner.has(place) ? inner : rim) {
          const next = from.get(place) ?? place;
          from.delete(place);
          place = next;
          const here = locate(place, level);
          const isNear = Math.hypot(here[0] - last[0], here[1] - last[1]) < FINEST;
          if (isNear && from.has(place)) continue;
          last = here;
          const text = point(...here);
          region += `L${text}`;
          if (from === inner) contour += `L${text}`;
          else if (inner.has(place)) contour += `M${text}`;
        }
        region += "z";
      }
    }
    return { region, contour };
  });
}
