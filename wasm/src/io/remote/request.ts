// GET requests, and their failures in words that say what to do.
import { describeCause, ScalpfieldError } from "../../error.ts";
import { checkpoint, type Task } from "../../task.ts";
import { wait, waitBeforeRetry, whenToReturn } from "./retry.ts";

export const isWeb = (url: URL): boolean => /^https?:$/.test(url.protocol);

/** The query and the user name can hold secrets, so messages leave them out. */
export const placeOf = (url: URL): string =>
  isWeb(url) ? url.origin + url.pathname : `a ${url.protocol} URL`;

const LOOPBACK = /^(127(\.\d+){3}|\[::1\]|(.+\.)?localhost)$/;

const REMEDIES: Record<number, string> = {
  401: "The file needs a login. Download it and open the copy, or use a public address.",
  403: "The file is not public, or its signed address has expired.",
  404: "There is no such file. Check the address.",
  410: "The file has been removed.",
};

/** Asks again while the host is busy, unless it answers with the status `final`. */
async function fetchPatiently(url: URL, init: RequestInit, final?: number): Promise<Response> {
  for (let attempt = 1; ; attempt++) {
    const response = await fetch(url, init);
    const milliseconds = response.status === final ? undefined : waitBeforeRetry(attempt, response);
    if (milliseconds === undefined) return response;
    await discard(response);
    await wait(milliseconds, init.signal ?? undefined);
  }
}

/** A browser fails alike for all causes, but lets through an answer that is not to be read. */
async function answersUnread(url: URL, task: Task): Promise<boolean> {
  const controller = new AbortController();
  const abort = () => controller.abort();
  task.signal?.addEventListener("abort", abort);
  try {
    await fetch(url, { mode: "no-cors", signal: controller.signal });
    return true;
  } catch {
    return false;
  } finally {
    task.signal?.removeEventListener("abort", abort);
    abort();
  }
}

async function whyUnreachable(url: URL, cause: unknown, task: Task): Promise<string> {
  const { origin } = globalThis as { origin?: string };
  if (url.username || url.password)
    return "its address holds a user name or a password, which cannot be sent. Leave them out.";
  if (!origin || !isWeb(url))
    return `${describeCause(Object(cause).cause ?? cause)}. Check the address and the connection.`;
  if (origin.startsWith("https:") && url.protocol === "http:" && !LOOPBACK.test(url.hostname))
    return "a secure page may not read from http:// (mixed content). Try https:// in its place.";
  if (url.origin !== origin && (await answersUnread(url, task))) {
    return (
      `${url.host} answers, but does not let other sites read this address (CORS). Check that it ` +
      "is that of the file itself. Else download the file and open the copy, or have the host " +
      "send the header Access-Control-Allow-Origin."
    );
  }
  return `${url.host} cannot be reached. Check the address and the connection, and that the host lets other sites read it (CORS).`;
}

export function cannotFetch(url: URL, why: string, cause?: unknown): ScalpfieldError {
  return new ScalpfieldError("io-error", `Cannot fetch ${placeOf(url)}: ${why}`, { cause });
}

/** Gives a successful response, or throws. */
export async function get(url: URL, task: Task): Promise<Response> {
  let response: Response;
  try {
    response = await fetchPatiently(url, { signal: task.signal });
  } catch (cause) {
    const why = task.signal?.aborted ? "" : await whyUnreachable(url, cause, task);
    await checkpoint({ signal: task.signal }, 0);
    throw cannotFetch(url, why, cause);
  }
  return response.ok ? response : refuse(url, response);
}

export async function refuse(url: URL, response: Response): Promise<never> {
  await discard(response);
  const { status } = response;
  const cause = status === 429 ? "It has had too many requests." : "The fault is its own.";
  const remedy =
    status === 429 || status >= 500
      ? `${cause} Try again ${whenToReturn(response.headers)}.`
      : (REMEDIES[status] ?? "Check the address.");
  const { message } = cannotFetch(url, `the server answered ${status}. ${remedy}`);
  throw new ScalpfieldError(status === 404 ? "missing-file" : "io-error", message);
}

/** Undefined if it fails. Only a plain range spares a browser from asking the host's leave first. */
export function getRange(url: URL, range: string, task: Task): Promise<Response | undefined> {
  const headers = { Range: `bytes=${range}` };
  // Some hosts answer any range with 500.
  return fetchPatiently(url, { headers, cache: "no-cache", signal: task.signal }, 500).catch(
    () => undefined,
  );
}

export async function discard(response: Response | undefined): Promise<void> {
  await response?.body?.cancel().catch(() => {});
}
