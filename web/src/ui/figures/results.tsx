import { useEffect, useMemo, useState } from "preact/hooks";
import type { Settings } from "scalpfield";
import { changeSettings } from "../../state/analysis.ts";
import { latestOnly, report } from "../../state/jobs.ts";
import type { Result } from "../../state/result.ts";
import { settings } from "../../state/store.ts";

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

/** That the result is awaited, or why there is none. `title` says that there is none. */
export function NoResult(props: { of: Result<object>; part: keyof Settings; title: string }) {
  const { of: result, part } = props;
  const { failure } = result;
  if (!failure) {
    return (
      <p class="empty-stage hint" aria-busy="true">
        {result.title}…
      </p>
    );
  }
  const isCancelled = failure.code === "cancelled";
  return (
    <div class="empty-stage stack" role="alert">
      <h2>{props.title}</h2>
      <p>{failure.message}</p>
      {isCancelled && (
        <button type="button" class="primary" onClick={result.run}>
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
