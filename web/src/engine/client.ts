import { proxy, wrap } from "comlink";
import type { Task } from "scalpfield";
import type { Commands } from "./command-table.ts";
import { errorOf } from "./failure.ts";
import type { Engine } from "./worker.ts";

const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
const engine = wrap<Engine>(worker);
const waiting = new Set<(error: Error) => void>();
let lastJob = 0;

worker.addEventListener("error", ({ message }) => {
  const error = errorOf({
    code: "internal",
    message: `The computing worker stopped (${message ?? "it did not load"}). Reload the page.`,
  });
  for (const reject of waiting) reject(error);
});

/** Runs a command in the worker, with the task's progress and cancellation carried across. */
export async function ask<Name extends keyof Commands>(
  name: Name,
  request: Parameters<Commands[Name]>[0],
  { signal, onProgress }: Task = {},
): Promise<Awaited<ReturnType<Commands[Name]>>> {
  signal?.throwIfAborted();
  const job = ++lastJob;
  const cancel = () => void engine.cancel(job);
  signal?.addEventListener("abort", cancel);
  const { value, failure } = await new Promise<Awaited<ReturnType<Engine["run"]>>>(
    (resolve, reject) => {
      waiting.add(reject);
      engine
        .run(job, name, request, onProgress && proxy(onProgress))
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    },
  ).finally(() => signal?.removeEventListener("abort", cancel));
  if (failure) throw errorOf(failure);
  return value as Awaited<ReturnType<Commands[Name]>>;
}

/** Frees something that the worker holds. */
export function release(held: { id: number } | undefined): void {
  if (held) void ask("release", held.id);
}
