// The lifecycle of work in the worker: awaited, cancelled, failed, stale or current.
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import type { Failure, Task } from "scalpfield";
import { release } from "../engine/client.ts";
import { failureOf } from "../engine/failure.ts";
import { runJob } from "./jobs.ts";
import { source } from "./store.ts";

export interface Plan<Value> {
  /** As JSON, it holds everything but the open recording that the work depends on. */
  key: unknown;
  work(source: number, task: Task): Promise<Value>;
}

/** A value's `id` names what the worker holds for it, which is released when it is replaced. */
export class Result<Value extends object & { id?: number }> {
  readonly #last = signal<{ owner: unknown; key: string; value: Value } | undefined>(undefined);
  readonly #failed = signal<{ key: string; failure: Failure } | undefined>(undefined);
  readonly #running = signal<AbortController | undefined>(undefined);
  readonly #key = computed(() => {
    const plan = source.value && this.plan();
    return plan && JSON.stringify([source.value?.id, plan.key]);
  });

  /** Without a plan it waits. The last value is shown for as long as `owner` stays the same. */
  constructor(
    readonly title: string,
    private readonly plan: () => Plan<Value> | undefined,
    private readonly owner: () => unknown = () => source.value?.id,
  ) {}

  /** It stays while the next is awaited, and if that fails. */
  get last(): Value | undefined {
    const last = this.#last.value;
    return last?.owner === this.owner() ? last?.value : undefined;
  }

  /** The value, if it is that of the present settings. */
  get current(): Value | undefined {
    return this.#last.value?.key === this.#key.value ? this.last : undefined;
  }

  /** Why the present settings gave no value. Its code may be "cancelled". */
  get failure(): Failure | undefined {
    const failed = this.#failed.value;
    return failed?.key === this.#key.value ? failed?.failure : undefined;
  }

  get isPlanned(): boolean {
    return this.#key.value !== undefined;
  }

  get isRunning(): boolean {
    return this.#running.value !== undefined;
  }

  #stop(): void {
    this.#running.peek()?.abort();
    this.#running.value = undefined;
  }

  /** Starts the work, in place of any that is under way. */
  run = async (): Promise<void> => {
    const [plan, key, open, owner] = [this.plan(), this.#key.peek(), source.peek(), this.owner()];
    if (!plan || !key || !open) return;
    const controller = new AbortController();
    batch(() => {
      this.#stop();
      this.#running.value = controller;
      this.#failed.value = undefined;
    });
    const [outcome] = await Promise.allSettled([
      runJob(this.title, (task) => plan.work(open.id, task), controller),
    ]);
    const value = outcome.status === "fulfilled" ? outcome.value : undefined;
    if (this.#running.peek() !== controller) return release(value);
    batch(() => {
      this.#running.value = undefined;
      if (outcome.status === "rejected") {
        this.#failed.value = { key, failure: failureOf(outcome.reason) };
      } else {
        release(this.#last.peek()?.value);
        this.#last.value = { owner, key, value: outcome.value };
      }
    });
  };

  /** Keeps the value in step with the plan, until the function that it gives is called. */
  follow = (): (() => void) =>
    effect(() => {
      if (!this.#key.value) return;
      untracked(() => {
        if (this.current) this.#failed.value = undefined;
        else if (!this.failure) void this.run();
      });
      return () => this.#stop();
    });
}
