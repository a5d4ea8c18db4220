// A pass through a recording, with stretches of it lent to workers.
import { nextTurn } from "#platform";
import { callCore } from "../core.ts";
import type { Recording } from "../recording.ts";
import { checkpoint, partOf, type Task } from "../task.ts";
import { addStage, origins } from "./origin.ts";
import { type Remote, startRemotes, threadCount } from "./pool.ts";

/** @internal In samples. */
export interface Stretch {
  start: number;
  count: number;
}

/** @internal Its results must depend on nothing but its arguments. */
export type StretchWork<Request, Result> = (
  recording: Recording,
  request: Request,
  stretch: Stretch,
  task: Task,
) => AsyncIterable<Result>;

/** @internal */
export interface Pass<Request, Result> {
  /** The name under which runners.ts lists `work`. */
  kind: string;
  work: StretchWork<Request, Result>;
  request: Request;
  stretches: readonly Stretch[];
  /** Keeps the pass on this thread, as is best for one that takes under half a second. */
  local?: boolean;
}

/** @internal Cuts `whole` at multiples of `length`, but not within half of that of its ends. */
export function cutStretch(whole: Stretch, length: number): Stretch[] {
  const end = whole.start + whole.count;
  const stretches: Stretch[] = [];
  for (let start = whole.start; start < end || stretches.length === 0; ) {
    const cut = Math.ceil(start / length + 0.5) * length;
    const count = (cut + length / 2 > end ? end : cut) - start;
    stretches.push({ start, count });
    start += count;
  }
  return stretches;
}

/** @internal At least `frames`, and such that no filter's work is done twice. */
export function inWholeGrains(recording: Recording, frames: number): number {
  const grain = callCore("recordingGrain", recording.handle);
  return Math.ceil(frames / grain) * grain;
}

/** Results that come early wait in memory, so no thread may get further ahead than this. */
const STRETCHES_AHEAD_PER_THREAD = 3;

/** Deals out stretches in order, each to whichever thread is free: processors differ in speed. */
class Dealer<Result> {
  /** By index. A worker that fails gives nothing. */
  readonly #coming = new Map<number, Promise<Result[] | undefined>>();
  readonly #arrived = new Set<number>();
  /** A worker is here once for each stretch that it could be given. */
  readonly #free: Remote[] = [];
  readonly #stretches: readonly Stretch[];
  readonly #ahead: number;
  #current = 0;
  /** The first stretch is this thread's. */
  #next = 1;

  constructor(stretches: readonly Stretch[], remotes: readonly Remote[]) {
    this.#stretches = stretches;
    this.#ahead = STRETCHES_AHEAD_PER_THREAD * (remotes.length + 1);
    for (const remote of remotes) {
      // One stretch running and one waiting, so that it never idles.
      void remote.ask(null).then((answer) => "result" in answer && this.#offer(remote, remote));
    }
  }

  #deal(): [index: number, stretch: Stretch] | undefined {
    const stretch = this.#stretches[this.#next];
    return stretch && this.#next < this.#current + this.#ahead
      ? [this.#next++, stretch]
      : undefined;
  }

  #offer(...remotes: Remote[]): void {
    this.#free.push(...remotes);
    for (let remote = this.#free[0]; remote; remote = this.#free[0]) {
      const dealt = this.#deal();
      if (!dealt) return;
      this.#free.shift();
      this.#coming.set(dealt[0], this.#lend(remote, ...dealt));
    }
  }

  async #lend(remote: Remote, index: number, stretch: Stretch) {
    const answer = await remote.ask(stretch);
    this.#arrived.add(index);
    if ("failure" in answer) return undefined;
    this.#offer(remote);
    return answer.result as Result[];
  }

  /** Gives nothing if the stretch is still to do. While it waits, it does later ones by `work`. */
  async take(index: number, work: (stretch: Stretch) => Promise<Result[]>) {
    [this.#current, this.#next] = [index, Math.max(this.#next, index + 1)];
    this.#offer();
    const coming = this.#coming.get(index);
    // Answers come in only between turns of the event loop.
    if (coming) await nextTurn();
    while (coming && !this.#arrived.has(index)) {
      const dealt = this.#deal();
      if (!dealt) break;
      this.#coming.set(dealt[0], Promise.resolve(await work(dealt[1])));
      this.#arrived.add(dealt[0]);
      await nextTurn();
    }
    this.#coming.delete(index);
    return coming;
  }
}

/** @internal */
export async function gather<Result>(results: AsyncIterable<Result>): Promise<Result[]> {
  const gathered: Result[] = [];
  for await (const result of results) gathered.push(result);
  return gathered;
}

/**
 * @internal Gives the results of all the stretches, in order. This thread does any that a worker is
 * not ready for or fails at, so workers change nothing but the time taken.
 */
export async function* runStretches<Request, Result>(
  recording: Recording,
  { kind, work, request, stretches, local }: Pass<Request, Result>,
  task: Task,
): AsyncGenerator<Result, void> {
  const origin = origins.get(recording);
  const wanted = origin && !local ? Math.min(threadCount(), stretches.length) - 1 : 0;
  const { remotes, stop } = startRemotes(wanted, kind, { origin, request }, task);
  const dealer = new Dealer<Result>(stretches, remotes);
  let close = () => {};
  try {
    // A stage without filters is the same recording, and stays open if the caller closes theirs.
    const own = addStage(recording, "filterRecording", { settings: {} });
    close = () => own.close();
    const early = (later: Stretch) => gather(work(own, request, later, { signal: task.signal }));
    for (const [index, stretch] of stretches.entries()) {
      const part = partOf(task, index / stretches.length, (index + 1) / stretches.length);
      const done = await dealer.take(index, early);
      if (done) await checkpoint(part, 1);
      yield* done ?? work(own, request, stretch, part);
    }
  } finally {
    stop();
    close();
  }
}
