// The part of a search that runs in a worker. Each job's result depends on that job alone.

import { loadWholeCore } from "../core.ts";
import type { Calls } from "../core-calls.ts";
import type { Runner } from "../workers/channel.ts";

/** @internal The trials, and all that decides the folds and the shuffles. */
export interface SharedTrials {
  values: Float32Array;
  channels: number;
  columns: number;
  bandEnds: number[];
  labels: number[];
  classes: number;
  folds: number;
  average: number;
  seed: number;
  nested: boolean;
  permutations: number;
  shrinkage?: number;
}

/** @internal */
export type ClassifierCall = "searchElectrode" | "classifySplit";

/** @internal */
export type ClassifierJob<Call extends ClassifierCall> = Omit<
  Parameters<Calls[Call]>[0],
  "handle"
> & { call: Call };

/** @internal */
export async function startClassifier<Call extends ClassifierCall>(
  shared: SharedTrials,
): Promise<Runner<ClassifierJob<Call>, ReturnType<Calls[Call]>>> {
  const callCore = await loadWholeCore();
  const handle = callCore("openClassifier", shared);
  return {
    run: (job) =>
      callCore<Call>(job.call, ...([{ ...job, handle }] as unknown as Parameters<Calls[Call]>)),
    close: () => callCore("releaseClassifier", handle),
  };
}
