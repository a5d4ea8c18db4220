import { expose, transfer } from "comlink";
import { configureWorkers, type Failure, type Task } from "scalpfield";
import { failureOf } from "./failure.ts";
import { movedWith } from "./moving.ts";
import poolAddress from "./pool-worker.ts?worker&url";
import { startWorker } from "./start-worker.ts";
import { throttled } from "./throttled.ts";

/** Functions by name. Requests and answers are plain values. */
export type Commands = Record<string, (request: never, task: Task) => unknown>;

const PROGRESS_MILLISECONDS = 80;
const jobs = new Map<number, AbortController>();

const engineOver = (tableOf: (view?: string) => Promise<Commands | undefined>) => ({
  async run(
    job: number,
    [view, name]: [view: string | undefined, name: string],
    request: unknown,
    report?: (fraction: number) => void,
  ): Promise<{ value?: unknown; failure?: Failure }> {
    const controller = new AbortController();
    jobs.set(job, controller);
    try {
      const onProgress = report && throttled(report, PROGRESS_MILLISECONDS, performance.now());
      const task = { signal: controller.signal, onProgress };
      const value = await (await tableOf(view))?.[name]?.(request as never, task);
      return transfer({ value }, movedWith(value));
    } catch (error) {
      return { failure: failureOf(error) };
    } finally {
      jobs.delete(job);
    }
  },

  cancel(job: number): void {
    jobs.get(job)?.abort();
  },

  /** Takes a lock for as long as this worker lives, and gives its name, where locks are allowed. */
  lock(): Promise<string | undefined> {
    return new Promise<string>((resolve, reject) => {
      const name = `scalpfield worker ${crypto.randomUUID()}`;
      navigator.locks.request(name, () => new Promise(() => resolve(name))).catch(reject);
    }).catch(() => undefined);
  },
});

export type Engine = ReturnType<typeof engineOver>;

/** Makes this worker answer the page, with a view's commands or, without a view, the engine's. */
export function serve(tableOf: Parameters<typeof engineOver>[0]): void {
  // Without workers inside workers, long work stays on this thread.
  if (typeof Worker !== "undefined") configureWorkers({ create: () => startWorker(poolAddress) });
  expose(engineOver(tableOf));
}
