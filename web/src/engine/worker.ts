import { expose } from "comlink";
import type { Failure } from "scalpfield";
import { runCommand } from "./command-table.ts";
import { failureOf } from "./failure.ts";

const PROGRESS_MILLISECONDS = 80;
const jobs = new Map<number, AbortController>();

function throttled(report: (fraction: number) => void): (fraction: number) => void {
  let last = performance.now();
  return (fraction) => {
    if (performance.now() - last < PROGRESS_MILLISECONDS) return;
    last = performance.now();
    report(fraction);
  };
}

const engine = {
  async run(
    job: number,
    name: string,
    request: unknown,
    report?: (fraction: number) => void,
  ): Promise<{ value?: unknown; failure?: Failure }> {
    const controller = new AbortController();
    jobs.set(job, controller);
    try {
      const task = { signal: controller.signal, onProgress: report && throttled(report) };
      return { value: await runCommand(name, request, task) };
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
};

export type Engine = typeof engine;

expose(engine);
