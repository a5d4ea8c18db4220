import * as v from "valibot";
import { processorCount, spawnWorker } from "#platform";
import { shareCore } from "../core.ts";
import { describeCause, ScalpfieldError } from "../error.ts";
import { checkpoint, type Task } from "../task.ts";
import { validate, wholeIn } from "../validate.ts";
import type { Answer, Channel, Request, Runner } from "./channel.ts";

/** How long work is spread over threads. Results are the same for any count. */
export interface WorkerOptions {
  /** 1 keeps all work on the calling thread. By default, the processors, up to 4. */
  count?: number;
  /** Needed in browsers: makes a module worker whose script is `import "scalpfield/worker"`. */
  create?: () => unknown;
}

/** One job running and one waiting, so that a worker never idles and results do not pile up. */
const JOBS_IN_FLIGHT = 2;
let options: WorkerOptions = {};

/** Sets how later work uses workers. */
export function configureWorkers(given: WorkerOptions): void {
  const schema = v.strictObject({
    count: v.optional(wholeIn(1, 64)),
    create: v.optional(v.function("must be a function")),
  });
  options = { ...options, ...validate(schema, given, "workers") };
}

/** @internal A worker, as the thread that started it sees it. */
export class Remote {
  readonly #channel: Channel<Request, Answer>;
  readonly #waiting: ((answer: Answer) => void)[] = [];
  #ended: Answer | undefined;

  constructor(channel: Channel<Request, Answer>) {
    this.#channel = channel;
    channel.listen(
      (answer) => {
        this.#waiting.shift()?.(answer);
        // The caller may have left an export's chunks unread, and that should not hang the program.
        channel.hold?.(this.#waiting.length > 0);
      },
      (cause) =>
        this.end("internal", `A worker stopped (${describeCause(cause)}). Try with one worker.`),
    );
  }

  ask(job: unknown): Promise<Answer> {
    if (this.#ended) return Promise.resolve(this.#ended);
    this.#channel.hold?.(true);
    this.#channel.send({ job });
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  end(code: "internal" | "cancelled", message: string): void {
    this.#ended ??= { failure: { code, message } };
    for (const resolve of this.#waiting.splice(0)) resolve(this.#ended);
    this.#channel.close();
  }
}

/** @internal */
export function threadCount(): number {
  return options.count ?? Math.min(processorCount(), 4);
}

/** @internal Starts up to `count` workers. They end at `stop`, or when the task is cancelled. */
export function startRemotes(count: number, kind: string, shared: unknown, { signal }: Task) {
  const remotes: Remote[] = [];
  const stop = () => {
    signal?.removeEventListener("abort", stop);
    for (const remote of remotes) remote.end("cancelled", "Cancelled.");
  };
  signal?.addEventListener("abort", stop);
  try {
    while (remotes.length < count) {
      const channel = spawnWorker<Request, Answer>(options.create);
      if (!channel) break;
      remotes.push(new Remote(channel));
      channel.send({ start: kind, shared, code: shareCore() });
    }
  } catch (error) {
    stop();
    throw error;
  }
  return { remotes, stop };
}

/** @internal Jobs for the runner that is listed as `kind` in runners.ts. */
export interface Batch<Shared, Job, Result> {
  kind: string;
  /** Starts that runner on this thread, for when there are no workers. */
  start(shared: Shared): Runner<Job, Result> | Promise<Runner<Job, Result>>;
  /** Cloned once for each worker. */
  shared: Shared;
  jobs: readonly Job[];
  /** Keeps a batch on this thread, as is best for one that takes under half a second. */
  local?: boolean;
}

async function* runLocally<Shared, Job, Result>(batch: Batch<Shared, Job, Result>, task: Task) {
  const runner = await batch.start(batch.shared);
  try {
    for (const [i, job] of batch.jobs.entries()) {
      await checkpoint(task, i / batch.jobs.length);
      yield await runner.run(job);
    }
  } finally {
    runner.close();
  }
}

async function* runRemotely<Result>(remotes: Remote[], jobs: readonly unknown[], task: Task) {
  const answers: (Promise<Answer> | undefined)[] = [];
  let asked = 0;
  for (let done = 0; done < jobs.length; done++) {
    for (; asked < Math.min(done + JOBS_IN_FLIGHT * remotes.length, jobs.length); asked++) {
      answers.push(remotes[asked % remotes.length]?.ask(jobs[asked]));
    }
    await checkpoint(task, done / jobs.length);
    const answer = (await answers.shift()) as Answer;
    if ("failure" in answer) {
      throw new ScalpfieldError(answer.failure.code, answer.failure.message, answer.failure);
    }
    yield answer.result as Result;
  }
}

/** @internal Gives each job's result, in the jobs' order. Workers last only as long as the batch. */
export async function* runBatch<Shared, Job, Result>(
  batch: Batch<Shared, Job, Result>,
  task: Task,
): AsyncGenerator<Result, void> {
  const count = Math.min(threadCount(), batch.jobs.length);
  const wanted = count > 1 && !batch.local ? count : 0;
  const { remotes, stop } = startRemotes(wanted, batch.kind, batch.shared, task);
  try {
    yield* remotes.length > 0
      ? runRemotely<Result>(remotes, batch.jobs, task)
      : runLocally(batch, task);
    task.onProgress?.(1);
  } finally {
    stop();
  }
}
