import { signal } from "@preact/signals";
import type { Failure, Task } from "scalpfield";
import { failureOf } from "../../engine/failure.ts";
import { runJob, superseding } from "../../state/jobs.ts";
import { source } from "../../state/store.ts";

interface State<Value> {
  /** The last value for this recording, which stays while the next is awaited, and if that fails. */
  value?: Value;
  failure?: Failure;
  busy: boolean;
  source?: number;
}

/** The result of work in the worker, kept until something that it depends on changes. */
export class Pending<Value> {
  readonly #state = signal<State<Value>>({ busy: false });
  readonly #next = superseding();
  #key: string | undefined;
  #work: ((task: Task) => Promise<Value>) | undefined;

  constructor(readonly title: string) {}

  get state(): State<Value> {
    const state = this.#state.value;
    return state.source === source.value?.id ? state : { busy: true };
  }

  /** The value, if it is that of the present settings. */
  get current(): Value | undefined {
    const { value, busy, failure } = this.state;
    return busy || failure ? undefined : value;
  }

  /** `key` holds everything but the recording that the work depends on. */
  want(key: unknown[], work: (task: Task) => Promise<Value>): void {
    const text = JSON.stringify([source.peek()?.id, key]);
    if (text === this.#key) return;
    [this.#key, this.#work] = [text, work];
    void this.run();
  }

  /** Stops work that nobody is looking at. It starts again when it is next wanted. */
  suspend(): void {
    if (!this.#state.peek().busy) return;
    this.#key = undefined;
    this.#next();
  }

  run = async (): Promise<void> => {
    if (!this.#work) return;
    const [controller, key, id] = [this.#next(), this.#key, source.peek()?.id];
    const before = this.#state.peek();
    const kept = { source: id, value: before.source === id ? before.value : undefined };
    const started = { ...kept, busy: true };
    this.#state.value = started;
    const outcome = await runJob(this.title, this.#work, controller).then(
      (value) => ({ value }),
      (error) => ({ failure: failureOf(error) }),
    );
    if (this.#state.peek() === started && key === this.#key) {
      this.#state.value = { ...kept, ...outcome, busy: false };
    }
  };
}
