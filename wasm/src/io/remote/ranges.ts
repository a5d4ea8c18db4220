// The core reads without waiting, which only a worker's synchronous XMLHttpRequest allows.
import type { RemoteFile } from "../../platform/source.ts";
import { waitBeforeRetry, waitBlocking, whenToReturn } from "./retry.ts";

const TIMEOUT_SECONDS = 60;

export const canReadRanges = (): boolean =>
  "FileReaderSync" in globalThis && "XMLHttpRequest" in globalThis;

/** From Content-Range, if the host shows it. */
export function statedRange(headers: Headers): { start: number; size?: number } | undefined {
  const [, start, size] =
    /^bytes (\d+)-\d+\/(\d+)?/i.exec(headers.get("content-range") ?? "") ?? [];
  return start ? { start: Number(start), size: size ? Number(size) : undefined } : undefined;
}

/** What would change with the file. */
export const stampOf = (headers: Headers): (string | undefined)[] =>
  ["etag", "last-modified"].map((name) => headers.get(name)?.replace(/^W\//, ""));

/** Asking for one that is hidden would put an error on the console. */
function headersOf(request: XMLHttpRequest): Headers {
  const lines = request.getAllResponseHeaders().matchAll(/^([\w-]+): ([ -~]*)\r?$/gm);
  return new Headers(
    [...lines].map(([, name = "", value = ""]): [string, string] => [name, value]),
  );
}

function send(url: string, from: number, to: number): XMLHttpRequest {
  for (let attempt = 1; ; attempt++) {
    const request = new XMLHttpRequest();
    request.open("GET", url, false);
    request.responseType = "blob";
    request.timeout = 1000 * TIMEOUT_SECONDS;
    request.setRequestHeader("Range", `bytes=${from}-${to - 1}`);
    let milliseconds: number | undefined;
    try {
      request.send();
      milliseconds = waitBeforeRetry(attempt, {
        status: request.status,
        headers: headersOf(request),
      });
      if (milliseconds === undefined) return request;
    } catch (cause) {
      // The browser's own message would show the URL's query.
      const { host } = new URL(url);
      if (Object(cause).name === "TimeoutError")
        throw new Error(`${host} did not answer within ${TIMEOUT_SECONDS} s`);
      milliseconds = waitBeforeRetry(attempt);
      if (milliseconds === undefined) throw new Error(`the connection to ${host} was lost`);
    }
    waitBlocking(milliseconds);
  }
}

/** The bytes from `from` up to `to`; or all of the file, which a host may send at any time. */
export function fetchRange(file: RemoteFile, from: number, to: number) {
  const request = send(file.url, from, to);
  const { status, response } = request;
  const headers = headersOf(request);
  if (status === 429 || status >= 500)
    throw new Error(`${file.host} now answers ${status}, so try again ${whenToReturn(headers)}`);
  if (![200, 206, 416].includes(status)) {
    const hint = status === 401 || status === 403 ? ", so its address may have expired" : "";
    throw new Error(`${file.host} now answers ${status}${hint}`);
  }
  const blob: Blob = response ?? new Blob();
  const size = status === 200 ? blob.size : (statedRange(headers)?.size ?? file.size);
  const differs = (mark: string | undefined, index: number) =>
    mark !== undefined && mark !== (file.stamp?.[index] ?? mark);
  if (status === 416 || size !== file.size || stampOf(headers).some(differs))
    throw new Error(`it has changed on ${file.host} since it was opened`);
  if (status === 200) return { start: 0, blob };
  if (blob.size === 0 || blob.size > to - from || (statedRange(headers)?.start ?? from) !== from)
    throw new Error(`${file.host} sent other bytes than were asked for`);
  return { start: from, blob };
}
