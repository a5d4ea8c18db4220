import { type Field, normalAt } from "./distance-field.ts";
import { clamp, plus, type Vector } from "./vector.ts";

export interface SurfaceMesh {
  positions: Float32Array;
  normals: Float32Array;
  triangles: Uint32Array;
}

const BLOCK = 4;

interface Grid {
  size: Vector;
  strides: Vector;
  values: Float32Array;
  place(i: number, j: number, k: number): Vector;
}

/** Far from the surface only the sign matters, so one sample serves a whole block. */
function sample(field: Field, [low, high]: readonly [Vector, Vector], step: number): Grid {
  const count = (axis: 0 | 1 | 2) =>
    BLOCK * Math.ceil((high[axis] - low[axis]) / step / BLOCK + 0.3);
  const [nx, ny, nz] = [count(0), count(1), count(2)];
  const place = (i: number, j: number, k: number) => plus(low, [i, j, k], step);
  const values = new Float32Array(nx * ny * nz);
  const fillBlock = (i0: number, j0: number, k0: number) => {
    const middle = field(...place(i0 + 1.5, j0 + 1.5, k0 + 1.5));
    const far = Math.abs(middle) > BLOCK * step;
    for (let k = k0; k < k0 + BLOCK; k++)
      for (let j = j0; j < j0 + BLOCK; j++)
        for (let i = i0; i < i0 + BLOCK; i++)
          values[i + nx * (j + ny * k)] = far
            ? middle
            : field(low[0] + i * step, low[1] + j * step, low[2] + k * step);
  };
  for (let k = 0; k < nz; k += BLOCK)
    for (let j = 0; j < ny; j += BLOCK) for (let i = 0; i < nx; i += BLOCK) fillBlock(i, j, k);
  return { size: [nx, ny, nz], strides: [1, nx, nx * ny], values, place };
}

/** For every grid edge that the surface crosses, the four cells around it, anticlockwise. */
function crossedCells({ size: [nx, ny, nz], strides: [sx, sy, sz], values }: Grid): number[] {
  const cells: number[] = [];
  const visit = (at: number, along: number, u: number, v: number) => {
    const inside = (values[at] ?? 0) < 0;
    if (inside === (values[at + along] ?? 0) < 0) return;
    if (inside) cells.push(at, at - u, at - u - v, at - v);
    else cells.push(at, at - v, at - u - v, at - u);
  };
  for (let k = 1; k < nz - 1; k++)
    for (let j = 1; j < ny - 1; j++)
      for (let at = 1 + j * sy + k * sz, end = at + nx - 2; at < end; at++) {
        visit(at, sx, sy, sz);
        visit(at, sy, sz, sx);
        visit(at, sz, sx, sy);
      }
  return cells;
}

/** Meshes the surface of a solid: a vertex in each grid cell that it crosses, moved onto it. */
export function surfaceNet(
  field: Field,
  bounds: readonly [Vector, Vector],
  step: number,
): SurfaceMesh {
  const grid = sample(field, bounds, step);
  const [nx, ny] = grid.size;
  const vertices = new Map<number, number>();
  const positions: number[] = [];
  const normals: number[] = [];
  const vertexIn = (cell: number): number => {
    const known = vertices.get(cell);
    if (known !== undefined) return known;
    const [i, j, k] = [cell % nx, Math.floor(cell / nx) % ny, Math.floor(cell / (nx * ny))];
    const middle = grid.place(i + 0.5, j + 0.5, k + 0.5);
    const point = plus(middle, normalAt(field, middle), clamp(-field(...middle), -step, step));
    positions.push(...point);
    normals.push(...normalAt(field, point));
    vertices.set(cell, vertices.size);
    return vertices.size - 1;
  };
  const corners = crossedCells(grid).map(vertexIn);
  const triangles = new Uint32Array(corners.length * 1.5);
  for (let quad = 0; quad < corners.length / 4; quad++) {
    const [a = 0, b = 0, c = 0, d = 0] = corners.slice(4 * quad, 4 * quad + 4);
    triangles.set([a, b, c, a, c, d], 6 * quad);
  }
  return {
    positions: Float32Array.from(positions),
    normals: Float32Array.from(normals),
    triangles,
  };
}
