// Drives the core's Picard, with the passes over the frames shared among threads.
import * as v from "valibot";
import { type CallCore, loadWholeCore } from "../core.ts";
import { invalidArgument } from "../error.ts";
import type { ChannelArrays } from "../signal/arrays.ts";
import { checkpoint, type Task } from "../task.ts";
import { boolean, numberList, positive, validate, wholeIn, wholeNumber } from "../validate.ts";
import type { Runner } from "../workers/channel.ts";
import { type Remote, startRemotes, threadCount } from "../workers/pool.ts";
import type { Stretch } from "../workers/stretches.ts";

/** How to run Picard. */
export interface UnmixOptions {
  /** Keeps the components uncorrelated, as FastICA does. By default it is extended Infomax. */
  orthogonal?: boolean;
  /** An unmixing matrix, row after row. By default a rotation drawn from `seed`. */
  start?: ArrayLike<number>;
  /** Default 1. */
  seed?: number;
  /** On the largest entry of the relative gradient. Default 1e-7. */
  tolerance?: number;
  /** Default 500. */
  iterations?: number;
}

/** Where Picard stopped. */
export interface Unmixed {
  /** Components x inputs, row after row. */
  unmixing: Float64Array;
  converged: boolean;
  iterations: number;
  gradient: number;
}

const optionsSchema = v.strictObject({
  orthogonal: v.optional(boolean, false),
  start: v.optional(numberList),
  seed: v.optional(wholeNumber, 1),
  tolerance: v.optional(positive, 1e-7),
  iterations: v.optional(wholeIn(1, 1e5), 500),
});

/** The same for any number of threads, and so then is every digit. */
const PARTS = 12;
/** Multiplications in a pass, below which a worker would start too late to help. */
const LEAST_SHARED = 3e7;

type Trial = { size: number; unmixing: Float64Array; orthogonal: boolean };
type Job = { packed: Float32Array } | Trial;

/** @internal A worker's side: it is given its parts, and then sums them at each trial. */
export async function startSummer(): Promise<Runner<Job, Float64Array[]>> {
  const callCore = await loadWholeCore();
  const parts: number[] = [];
  return {
    run(job) {
      if (!("packed" in job)) return parts.map((part) => callCore("sumPart", { ...job, part }));
      parts.push(callCore("makePart", job));
      return [];
    },
    close() {
      for (const part of parts) callCore("releasePart", part);
    },
  };
}

/** Some of the parts. This thread sums them until their worker is ready, or if it fails. */
class Share {
  #remote: Remote | undefined;

  constructor(
    private readonly callCore: CallCore,
    private readonly parts: number[],
  ) {}

  async lend(remote: Remote): Promise<void> {
    const given = this.parts.map((part) => remote.ask({ packed: this.callCore("packPart", part) }));
    if ((await Promise.all(given)).every((answer) => "result" in answer)) this.#remote = remote;
  }

  async sums(trial: Trial): Promise<Float64Array[]> {
    // Workers are asked before this thread starts on its own share.
    const answer = await this.#remote?.ask(trial);
    if (answer && "result" in answer) return answer.result as Float64Array[];
    return this.parts.map((part) => this.callCore("sumPart", { ...trial, part }));
  }
}

/** @internal `makePart` gives the core's handle of a stretch of the white frames. */
export async function runPicard(
  { size, frames }: { size: number; frames: number },
  makePart: (stretch: Stretch) => number,
  given: UnmixOptions,
  task: Task,
): Promise<Unmixed> {
  const options = validate(optionsSchema, given, "options");
  const callCore = await loadWholeCore();
  const threads = frames * size ** 2 < LEAST_SHARED ? 1 : Math.min(threadCount(), PARTS);
  const fit = callCore("openPicard", { ...options, size, frames });
  const parts: number[] = [];
  let stop = () => {};
  try {
    const workers = startRemotes(threads - 1, "picard", null, task);
    stop = workers.stop;
    const length = Math.ceil(frames / PARTS);
    for (let start = 0; start < frames; start += length) {
      parts.push(makePart({ start, count: Math.min(length, frames - start) }));
      await checkpoint(task, 0);
    }
    const each = Math.ceil(parts.length / (workers.remotes.length + 1));
    const shares = [undefined, ...workers.remotes].map((remote, i) => {
      const share = new Share(callCore, parts.slice(i * each, (i + 1) * each));
      if (remote) void share.lend(remote);
      return share;
    });
    for (let sums: Float64Array[] = [], reached = 0; ; ) {
      const { done, ...state } = callCore("stepPicard", { fit, sums });
      if (done) return state;
      const nearness = Math.log(state.gradient) / Math.log(options.tolerance);
      reached = Math.max(
        reached,
        Math.min(nearness, 1) ** 2,
        state.iterations / options.iterations,
      );
      await checkpoint(task, reached);
      const trial = { size, unmixing: state.unmixing, orthogonal: options.orthogonal };
      sums = (await Promise.all(shares.map((share) => share.sums(trial)))).flat();
    }
  } finally {
    stop();
    for (const part of parts) callCore("releasePart", part);
    callCore("releasePicard", fit);
  }
}

/** Extended Picard (Ablin et al., 2018) on your own arrays, which must be centred and white. */
export async function unmix(
  white: ChannelArrays,
  options: UnmixOptions = {},
  task: Task = {},
): Promise<Unmixed> {
  const rows = validate(v.array(numberList), white, "white").map((row) =>
    row instanceof Float64Array ? row : Float64Array.from(row),
  );
  const [size, frames] = [rows.length, rows[0]?.length ?? 0];
  const isUsable = (row: Float64Array) => row.length === frames && row.every(Number.isFinite);
  if (size < 2 || frames <= size || !rows.every(isUsable)) {
    throw invalidArgument(
      "Give two or more arrays of finite numbers, all of one length, which is above their number.",
    );
  }
  const callCore = await loadWholeCore();
  const makePart = ({ start, count }: Stretch) => {
    const part = new Float64Array(size * count);
    for (const [i, row] of rows.entries()) part.set(row.subarray(start, start + count), i * count);
    return callCore("makePart", { size, white: part });
  };
  return runPicard({ size, frames }, makePart, options, task);
}
