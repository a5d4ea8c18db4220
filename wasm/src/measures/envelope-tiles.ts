// Keeps the extremes of fixed blocks of samples, so that scrolling and zooming read little anew.

import { runPass } from "../pass.ts";
import type { Recording } from "../recording.ts";
import { checkpoint, partOf, type Task } from "../task.ts";

const SMALLEST_BLOCK = 16;
const TILE_BLOCKS = 128;
/** The coarsest level has at most this many blocks, and serves every wider view. */
const COARSEST_BLOCKS = 8192;
/** Per recording: 64 MB. */
const MOST_ROWS = 1 << 15;

interface Extremes {
  min: Float64Array;
  max: Float64Array;
}

/** By channel. */
type Tile = Map<number, Extremes>;

/** Tiles by block size and number, the least recently used first. */
const caches = new WeakMap<Recording, Map<string, Tile>>();

/** @internal The block size for columns this many samples wide; 1 if they are read directly. */
export function blockFor({ info }: Recording, width: number): number {
  if (width < SMALLEST_BLOCK) return 1;
  let block = SMALLEST_BLOCK;
  while (4 * block <= width && block * COARSEST_BLOCKS < info.samples) block *= 4;
  return block;
}

async function measure(recording: Recording, channels: number[], edges: Float64Array, task: Task) {
  const request = { handle: recording.handle, channels, edges };
  const { min, max } = (await runPass("Envelope", request, task)) as Extremes;
  const width = edges.length - 1;
  return channels.map((_, i) => ({
    min: min.subarray(i * width, (i + 1) * width),
    max: max.subarray(i * width, (i + 1) * width),
  }));
}

function trim(cache: Map<string, Tile>): void {
  let rows = 0;
  for (const tile of cache.values()) rows += tile.size;
  for (const [key, tile] of cache) {
    if (rows <= MOST_ROWS) return;
    rows -= tile.size;
    cache.delete(key);
  }
}

async function tileOf(
  recording: Recording,
  channels: number[],
  block: number,
  index: number,
  task: Task,
): Promise<(Extremes | undefined)[]> {
  const cache = caches.get(recording) ?? new Map<string, Tile>();
  caches.set(recording, cache);
  const key = `${block} ${index}`;
  const tile: Tile = cache.get(key) ?? new Map();
  cache.delete(key);
  cache.set(key, tile);
  const absent = channels.filter((channel) => !tile.has(channel));
  if (absent.length > 0) {
    const { samples } = recording.info;
    const start = index * TILE_BLOCKS * block;
    const length = Math.min(TILE_BLOCKS, Math.ceil((samples - start) / block)) + 1;
    const edges = Float64Array.from({ length }, (_, i) => Math.min(start + i * block, samples));
    const rows = await measure(recording, absent, edges, task);
    for (const [i, row] of rows.entries()) tile.set(absent[i] ?? -1, row);
    trim(cache);
  }
  return channels.map((channel) => tile.get(channel));
}

/** Widens `into` by `from`, whose entry i belongs to column `columns[i]`, or to none if that is -1. */
function widen(into: Extremes[], from: (Extremes | undefined)[], columns: readonly number[]): void {
  into.forEach(({ min, max }, row) => {
    const source = from[row];
    for (let i = 0; source && i < columns.length; i++) {
      const column = columns[i] as number;
      const low = source.min[i] as number;
      const high = source.max[i] as number;
      if (column < 0 || Number.isNaN(low)) continue;
      // These are true, too, while the column is still NaN.
      if (!(low >= (min[column] as number))) min[column] = low;
      if (!(high <= (max[column] as number))) max[column] = high;
    }
  });
}

async function gather(
  recording: Recording,
  channels: number[],
  edges: Float64Array,
  block: number,
  task: Task,
): Promise<Extremes[]> {
  const width = edges.length - 1;
  const blank = () => new Float64Array(width).fill(Number.NaN);
  const rows = channels.map(() => ({ min: blank(), max: blank() }));
  const [start = 0, end = 0] = [edges[0], edges[width]];
  const [first, last] = [Math.ceil(start / block), Math.floor(end / block)];
  const addLoose = async (from: number, to: number, column: number) => {
    if (from >= to) return;
    const loose = await measure(recording, channels, Float64Array.of(from, to), {
      signal: task.signal,
    });
    widen(rows, loose, [column]);
  };

  await addLoose(start, first * block, 0);
  const [firstTile, endTile] = [Math.floor(first / TILE_BLOCKS), Math.ceil(last / TILE_BLOCKS)];
  for (let index = firstTile, column = 0; index < endTile; index++) {
    const fraction = (tile: number) => (tile - firstTile) / (endTile - firstTile);
    await checkpoint(task, fraction(index));
    const share = partOf(task, fraction(index), fraction(index + 1));
    const columns = Array.from({ length: TILE_BLOCKS }, (_, i) => {
      const number = index * TILE_BLOCKS + i;
      if (number < first || number >= last) return -1;
      while (number * block >= (edges[column + 1] ?? Infinity)) column++;
      return column;
    });
    widen(rows, await tileOf(recording, channels, block, index, share), columns);
  }
  await addLoose(last * block, end, width - 1);
  task.onProgress?.(1);
  return rows;
}

/** @internal The extremes between `edges`, of which all but the outer two are multiples of `block`. */
export async function mergeBlocks(
  recording: Recording,
  channels: number[],
  edges: Float64Array,
  block: number,
  task: Task,
): Promise<{ min: Float64Array[]; max: Float64Array[] }> {
  // Reading the handle refuses a closed recording, even if its tiles are still here.
  const rows =
    recording.handle && block > 1
      ? await gather(recording, channels, edges, block, task)
      : await measure(recording, channels, edges, task);
  return { min: rows.map(({ min }) => min), max: rows.map(({ max }) => max) };
}
