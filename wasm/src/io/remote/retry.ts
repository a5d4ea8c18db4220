// When to ask a host again that is busy or failing, and how long to wait first.

/** With these, a host that says nothing of when to come back gets 0.5, 1 and 2 s. */
const ATTEMPTS = 4;
const FIRST_WAIT_SECONDS = 0.5;
const MOST_WAIT_SECONDS = 30;
const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];

/** Retry-After holds seconds, or a date on the host's clock. */
function secondsAsked(headers: Headers): number | undefined {
  const value = headers.get("retry-after")?.trim() ?? "";
  if (/^\d+$/.test(value)) return Number(value);
  const now = Date.parse(headers.get("date") ?? "") || Date.now();
  const seconds = (Date.parse(value) - now) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(seconds, 0);
}

/**
 * Milliseconds to wait after the attempt with this number, from 1; or undefined if no other should
 * follow. A lost connection has no `answer`.
 */
export function waitBeforeRetry(
  attempt: number,
  answer?: { status: number; headers: Headers },
): number | undefined {
  if (attempt >= ATTEMPTS || (answer && !PASSING_STATUSES.includes(answer.status)))
    return undefined;
  const asked = (answer && secondsAsked(answer.headers)) ?? 0;
  if (asked > MOST_WAIT_SECONDS) return undefined;
  return 1000 * Math.max(asked, FIRST_WAIT_SECONDS * 2 ** (attempt - 1));
}

/** "later", or "in 120 s" if the host says so. */
export function whenToReturn(headers: Headers): string {
  const asked = secondsAsked(headers);
  return asked ? `in ${Math.ceil(asked)} s` : "later";
}

/** Ends early if `signal` is aborted. */
export function wait(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = () => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", end);
      resolve();
    };
    const timer = setTimeout(end, signal?.aborted ? 0 : milliseconds);
    signal?.addEventListener("abort", end);
  });
}

/** Blocks a worker. Without cross-origin isolation, only WebAssembly gives memory to sleep on. */
export function waitBlocking(milliseconds: number): void {
  const end = performance.now() + milliseconds;
  try {
    const { buffer } = new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true });
    Atomics.wait(new Int32Array(buffer), 0, 0, milliseconds);
  } catch {
    while (performance.now() < end);
  }
}
