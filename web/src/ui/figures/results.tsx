// Keeps a view's result in step with the recording and the settings.
import { signal } from "@preact/signals";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Failure, Task } from "scalpfield";
import { release } from "../../engine/client.ts";
import { failureOf } from "../../engine/failure.ts";
import { changeSettings } from "../../state/analysis.ts";
import { latestOnly, report, runJob } from "../../state/jobs.ts";
import { settings, source } from "../../state/store.ts";

/** The last result outlives its view, so that coming back to the tab costs nothing. */
export function keptResult<Result extends { id: number }>(title: string) {
  const kept = signal<{ key?: string; source?: number; value?: Result; failure?: Failure }>({});
  let running: AbortController | undefined;

  function keep(next: typeof kept.value): void {
    release(kept.peek().value);
    kept.value = next;
  }

  function stop(): void {
    running?.abort();
    running = undefined;
  }

  async function run(key: string, id: number, work: (task: Task) => Promise<Result>) {
    stop();
    const controller = new AbortController();
    running = controller;
    const outcome: { value?: Result; failure?: Failure } = await runJob(
      title,
      work,
      controller,
    ).then(
      (value) => ({ value }),
      (error) => ({ failure: failureOf(error) }),
    );
    if (running !== controller) return release(outcome.value);
    keep({ key, source: id, ...outcome });
  }

  return {
    /** Of the open recording. It may be a step behind the settings. */
    get value(): Result | undefined {
      return kept.value.source === source.value?.id ? kept.value.value : undefined;
    },

    /** Runs `work` when `inputs`, which stand for all that it uses, change. Without them it waits. */
    use(inputs: unknown[] | undefined, work: (source: number, task: Task) => Promise<Result>) {
      const id = source.value?.id;
      const key = inputs && JSON.stringify([id, ...inputs]);
      const start = () => {
        if (key && id !== undefined) void run(key, id, (task) => work(id, task));
      };
      useEffect(() => {
        if (!key) keep({});
        else if (kept.peek().key !== key) start();
        return stop;
      }, [key]);
      const isCurrent = kept.value.key === key;
      return {
        busy: key !== undefined && !isCurrent,
        failure: isCurrent ? kept.value.failure : undefined,
        retry: start,
      };
    },
  };
}

/** Asks whenever `request` is another object, skipping those that a newer one has overtaken. */
export function useAnswer<Request, Answer>(
  request: Request,
  ask: (request: Request) => Promise<Answer>,
) {
  const [last, setLast] = useState<{ request: Request; answer?: Answer }>();
  const send = useMemo(
    () =>
      latestOnly(async (wanted: Request) => {
        try {
          setLast({ request: wanted, answer: await ask(wanted) });
        } catch (error) {
          setLast({ request: wanted });
          report("The map could not be made", error);
        }
      }),
    [ask],
  );
  useEffect(() => void send(request), [send, request]);
  return { ...last, busy: last?.request !== request };
}

/** Why there is no result. */
export function NoResult(props: {
  part: "erp" | "spectra";
  title: string;
  failure: Failure;
  retry(): void;
}) {
  const { part, failure } = props;
  const isCancelled = failure.code === "cancelled";
  return (
    <div class="empty-stage stack" role="alert">
      <h2>{props.title}</h2>
      <p>{failure.message}</p>
      {isCancelled && (
        <button type="button" class="primary" onClick={props.retry}>
          Start again
        </button>
      )}
      {!isCancelled && settings.value[part] && (
        <button type="button" onClick={() => changeSettings({ [part]: undefined })}>
          Reset this view's settings
        </button>
      )}
    </div>
  );
}
