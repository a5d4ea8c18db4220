import { findBeside, openPath } from "#platform";
import { describeCause, ScalpfieldError } from "../error.ts";
import type { FileSource, RangeReader } from "../platform/source.ts";
import { checkpoint, type Task } from "../task.ts";

type SyncReader = new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };
const NAMELESS = "(unnamed file)";

function bytesReader(name: string, data: ArrayBuffer | ArrayBufferView): RangeReader {
  const bytes = ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);
  return {
    name,
    size: bytes.length,
    read(offset, target) {
      if (offset + target.length > bytes.length) throw new Error("its buffer was transferred");
      target.set(bytes.subarray(offset, offset + target.length));
    },
    close() {},
  };
}

/** Only workers can read a Blob without waiting, so elsewhere it is read whole. */
async function blobReader(blob: Blob, name: string): Promise<RangeReader> {
  const { FileReaderSync } = globalThis as { FileReaderSync?: SyncReader };
  if (FileReaderSync) {
    const reader = new FileReaderSync();
    const read = (offset: number, target: Uint8Array) => {
      const part = reader.readAsArrayBuffer(blob.slice(offset, offset + target.length));
      if (part.byteLength < target.length) throw new Error("it has become shorter");
      target.set(new Uint8Array(part));
    };
    return { name, size: blob.size, read, close() {} };
  }
  try {
    return bytesReader(name, await blob.arrayBuffer());
  } catch (cause) {
    throw new ScalpfieldError(
      "io-error",
      `Cannot read ${name} into memory (${describeCause(cause)}). If it is very large, open it ` +
        "in a worker, or by its path in Node, where it is read by windows.",
      { cause },
    );
  }
}

function nameInUrl(url: URL): string {
  const last = url.protocol.startsWith("http") ? url.pathname.split("/").pop() : undefined;
  try {
    return decodeURIComponent(last || NAMELESS);
  } catch {
    return last ?? NAMELESS;
  }
}

async function download(url: URL, task: Task): Promise<Blob> {
  // The query and the user name can hold secrets, so messages leave them out.
  const place = url.protocol.startsWith("http")
    ? url.origin + url.pathname
    : `a ${url.protocol} URL`;
  let response: Response;
  try {
    response = await fetch(url, { signal: task.signal });
    if (response.ok) return await response.blob();
  } catch (cause) {
    if (task.signal?.aborted) await checkpoint(task, 0);
    throw new ScalpfieldError(
      "io-error",
      `Cannot fetch ${place} (${describeCause(cause)}). Check the connection, and that the host ` +
        "lets other sites read it (CORS).",
      { cause },
    );
  }
  await response.body?.cancel();
  throw new ScalpfieldError(
    response.status === 404 ? "missing-file" : "io-error",
    `Cannot fetch ${place}: the server answered ${response.status}. Check the address.`,
  );
}

function isPath(source: unknown): source is string | URL {
  return typeof source === "string" || (source instanceof URL && source.protocol === "file:");
}

function isBytes(value: unknown): value is ArrayBuffer | ArrayBufferView {
  return ArrayBuffer.isView(value) || /ArrayBuffer]$/.test(Object.prototype.toString.call(value));
}

/** @internal Any source as a reader, which the caller closes. */
export async function openSource(source: FileSource, task: Task = {}): Promise<RangeReader> {
  if (isPath(source)) return openPath(source);
  if (source instanceof URL) return blobReader(await download(source, task), nameInUrl(source));
  if (source instanceof Blob) return blobReader(source, (source as File).name || NAMELESS);
  if (isBytes(source)) return bytesReader(NAMELESS, source);
  if (typeof source?.name === "string" && isBytes(source.bytes)) {
    return bytesReader(source.name.split(/[/\\]/).pop() || NAMELESS, source.bytes);
  }
  throw new ScalpfieldError(
    "invalid-argument",
    `The source is ${source === null ? "null" : typeof source}, but must be a path, a URL, a ` +
      "File, a Blob, bytes, or {name, bytes}.",
  );
}

/** A reader as the core sees it. Nothing here throws, as an exception must not unwind C++. */
class SharedFile {
  readonly name: string;
  readonly size: number;
  readonly #reader: RangeReader;
  #owners = 1;

  constructor(reader: RangeReader) {
    this.#reader = reader;
    this.name = reader.name;
    this.size = reader.size;
  }

  /** Returns the cause of a failure. */
  read(offset: number, target: Uint8Array): string | undefined {
    try {
      this.#reader.read(offset, target);
      return undefined;
    } catch (cause) {
      return describeCause(cause).replace(/\.$/, "");
    }
  }

  keep(): void {
    this.#owners++;
  }

  release(): void {
    try {
      if (--this.#owners === 0) this.#reader.close();
    } catch {
      // Nothing was written, so a failure to close loses nothing.
    }
  }
}

/**
 * @internal Opens the sources and gives them to `use`, which passes them on to file_set_of() in a
 * binding. Those that the core does not keep are closed when `use` returns or throws.
 */
export async function withSources<Result>(
  source: FileSource | readonly FileSource[],
  task: Task,
  use: (files: unknown) => Result,
): Promise<Result> {
  const sources: readonly FileSource[] = Array.isArray(source) ? source : [source];
  const opened: SharedFile[] = [];
  const share = (reader: RangeReader) => {
    opened.push(new SharedFile(reader));
    return opened.at(-1);
  };
  const openBeside = (name: string) => {
    try {
      const beside = sources.filter(isPath).map((path) => findBeside(path, name));
      const path = beside.find((found) => found !== undefined);
      return path === undefined ? undefined : share(openPath(path));
    } catch (cause) {
      return describeCause(cause);
    }
  };
  try {
    for (const item of sources) share(await openSource(item, task));
    return use({ given: [...opened], openBeside });
  } finally {
    for (const file of opened) file.release();
  }
}
