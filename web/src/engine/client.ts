import { proxy, wrap } from "comlink";
import type { Task } from "scalpfield";
import type { commands } from "./commands.ts";
import { errorOf } from "./failure.ts";
import type { Commands, Engine } from "./serve.ts";
import { startWorker } from "./start-worker.ts";

type Reply = Awaited<ReturnType<Engine["run"]>>;

let workerAddress = "";
let running: ReturnType<typeof start> | undefined;
let lastJob = 0;
const crashListeners = new Set<(cause: string) => void>();

/** Names the worker's script, which calls `serve`. It starts with the first command. */
export function connect(address: string): void {
  workerAddress = address;
}

/** Tells of a worker that is gone, with all that it held. The next command starts another. */
export function onCrash(listener: (cause: string) => void): void {
  crashListeners.add(listener);
}

function start() {
  const worker = startWorker(workerAddress);
  const self = { engine: wrap<Engine>(worker), waiting: new Set<(error: Error) => void>() };
  const crash = (cause: string) => {
    if (running !== self) return;
    running = undefined;
    worker.terminate();
    for (const listener of crashListeners) listener(cause);
    const message = `The computing worker stopped (${cause}). Try again, or reload the page.`;
    for (const reject of self.waiting) reject(errorOf({ code: "internal", message }));
  };
  worker.addEventListener("error", (event) => {
    event.preventDefault();
    crash(event.message ?? "it did not load");
  });
  // A worker that the browser ends sends no event, but it lets go of its lock.
  void self.engine.lock().then((name?: string) => {
    if (name) void navigator.locks.request(name, () => crash("the browser ended it"));
  });
  return self;
}

/** Runs a command in the worker, with the task's progress and cancellation carried across. */
async function send(
  name: Parameters<Engine["run"]>[1],
  request: unknown,
  { signal, onProgress }: Task = {},
): Promise<unknown> {
  signal?.throwIfAborted();
  running ??= start();
  const { engine, waiting } = running;
  const job = ++lastJob;
  const cancel = () => void engine.cancel(job);
  signal?.addEventListener("abort", cancel);
  const { value, failure } = await new Promise<Reply>((resolve, reject) => {
    waiting.add(reject);
    engine
      .run(job, name, request, onProgress && proxy(onProgress))
      .then(resolve, reject)
      .finally(() => waiting.delete(reject));
  }).finally(() => signal?.removeEventListener("abort", cancel));
  if (failure) throw errorOf(failure);
  return value;
}

/** Gives the `ask` for the commands in views/`view`/commands.ts. */
export const askerOf =
  <Table extends Commands>(view?: string) =>
  <Name extends keyof Table & string>(
    name: Name,
    request: Parameters<Table[Name]>[0],
    task?: Task,
  ) =>
    send([view, name], request, task) as Promise<Awaited<ReturnType<Table[Name]>>>;

export const ask = askerOf<typeof commands>();

/** Frees something that the worker holds. If the worker is gone, so is that. */
export function release(held: { id?: number } | undefined): void {
  if (held?.id !== undefined && running) ask("release", held.id).catch(() => {});
}
