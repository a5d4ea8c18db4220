import { coverageOf } from "./coverage.ts";
import { DEGREE, dot, type Vector } from "./vector.ts";

/** The covered part of the unit sphere. Any head shape or flat projection can carry it. */
export interface CapMesh {
  directions: Float32Array;
  triangles: Uint32Array;
  /** How many rings lie between each vertex and the edge. */
  inset: Float32Array;
  /** Evenly spread vertices, for arrows. */
  sparse: number[];
}

const RINGS = 34;
const ARROW_SPACING = 10.5 * DEGREE;

const firstOfRing = (ring: number) => (ring === 0 ? 0 : 1 + 3 * ring * (ring - 1));

/** Ring r has 6r vertices, as in a hexagonal lattice. */
function ringTriangles(ring: number): number[] {
  const outer = (i: number) => firstOfRing(ring) + (i % (6 * ring));
  const inner = (i: number) => firstOfRing(ring - 1) + (i % Math.max(6 * (ring - 1), 1));
  const triangles: number[] = [];
  for (let i = 0; i < 6 * ring; i++) {
    const below = i - Math.floor(i / ring);
    triangles.push(outer(i), outer(i + 1), inner(below));
    if (i % ring < ring - 1) triangles.push(inner(below), outer(i + 1), inner(below + 1));
  }
  return triangles;
}

function spreadOut(directions: readonly Vector[]): number[] {
  const chosen = new Map<number, Vector>();
  const limit = Math.cos(ARROW_SPACING);
  directions.forEach((direction, index) => {
    for (const other of chosen.values()) if (dot(direction, other) > limit) return;
    chosen.set(index, direction);
  });
  return [...chosen.keys()];
}

/** A mesh whose last ring follows the edge of the electrodes' coverage. */
export function capMesh(electrodes: readonly Vector[]): CapMesh {
  const { direction, reach } = coverageOf(electrodes);
  const directions = [direction(0, 0)];
  const inset = [RINGS];
  const triangles: number[] = [];
  for (let ring = 1; ring <= RINGS; ring++) {
    for (let i = 0; i < 6 * ring; i++) {
      const bearing = (2 * Math.PI * i) / (6 * ring);
      directions.push(direction((reach(bearing) * ring) / RINGS, bearing));
      inset.push(RINGS - ring);
    }
    triangles.push(...ringTriangles(ring));
  }
  return {
    directions: Float32Array.from(directions.flat()),
    triangles: Uint32Array.from(triangles),
    inset: Float32Array.from(inset),
    sparse: spreadOut(directions.slice(0, firstOfRing(RINGS - 1))),
  };
}
