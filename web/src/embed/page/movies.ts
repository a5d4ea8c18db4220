import type { Task } from "scalpfield";
import type { Movie } from "../../ui/figures/movie.ts";
import { scattered } from "./packed-frames.ts";
import { MapRecorder } from "./saved-maps.ts";

const BATCH = 25;

export async function record({ moments, maps, read }: Movie, task: Task): Promise<MapRecorder[]> {
  const recorders = maps.map(
    ({ map, scales }) => new MapRecorder(map, scales, moments.times.length),
  );
  const order = scattered(moments.times.length);
  const conditions = Math.max(moments.conditions.length, 1);
  for (let start = 0; start < order.length; start += BATCH) {
    const batch = order.slice(start, start + BATCH);
    for (let condition = 0; condition < conditions; condition++) {
      const frames = await read(condition, batch);
      task.signal?.throwIfAborted();
      for (const [i, moment] of batch.entries()) {
        for (const [k, { panel }] of maps.entries()) {
          const values = frames[i]?.[panel];
          if (values) recorders[k]?.set(condition, moment, values);
        }
      }
    }
    task.onProgress?.((start + batch.length) / order.length);
  }
  return recorders;
}
