import { findBeside, openPath } from "#platform";
import { describeCause, invalidArgument, ScalpfieldError } from "../error.ts";
import type { FileSource, RangeReader, RemoteFile } from "../platform/source.ts";
import { inTurns, type Task } from "../task.ts";
import { RemoteCompanions } from "./remote/companions.ts";
import { fetchWhole, NAMELESS, openRemote } from "./remote/file.ts";
import { readerOfPieces } from "./remote/pieces.ts";
import { canReadRanges, fetchRange } from "./remote/ranges.ts";
import { isWeb } from "./remote/request.ts";

type SyncReader = new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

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

const syncReader = () =>
  new (globalThis as unknown as { FileReaderSync: SyncReader }).FileReaderSync();

function readerInWorker(blob: Blob): RangeReader["read"] {
  const reader = syncReader();
  return (offset, target) => {
    const part = reader.readAsArrayBuffer(blob.slice(offset, offset + target.length));
    if (part.byteLength < target.length) throw new Error("it has become shorter");
    target.set(new Uint8Array(part));
  };
}

/** Each request to the browser costs as much as reading 400 kB. */
function readerAhead(blob: Blob): RangeReader["read"] {
  const reader = syncReader();
  const pieceOf = (start: number, end: number) => {
    const bytes = reader.readAsArrayBuffer(blob.slice(start, end));
    if (bytes.byteLength < end - start) throw new Error("it has become shorter");
    return { start, ...bytesReader("", bytes) };
  };
  const sizes = { least: 1 << 16, most: 1 << 23, kept: 1 << 24, expectsRuns: true };
  return readerOfPieces(blob.size, { start: 0, size: 0, read() {} }, pieceOf, sizes);
}

/** Only workers can read a Blob without waiting, so elsewhere it is read whole. */
async function blobReader(blob: Blob, name: string): Promise<RangeReader> {
  // A browser refuses to read a file that has changed, so any stamp will do.
  if ("FileReaderSync" in globalThis)
    return { name, size: blob.size, stamp: name, read: readerAhead(blob), close() {} };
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

async function remoteReader(file: RemoteFile, task: Task): Promise<RangeReader> {
  const { name, size, fetched } = file;
  if (fetched.size === size) return blobReader(fetched, name);
  if (!canReadRanges()) return remoteReader(await fetchWhole(new URL(file.url), task), task);
  const pieceOf = ({ start, blob }: { start: number; blob: Blob }) => ({
    start,
    size: blob.size,
    read: readerInWorker(blob),
  });
  const first = pieceOf({ start: 0, blob: fetched });
  const read = readerOfPieces(size, first, (from, to) => pieceOf(fetchRange(file, from, to)));
  return { name, size, read, close() {} };
}

function isRemoteFile(source: unknown): source is RemoteFile {
  const { url, fetched } = Object(source);
  return typeof url === "string" && fetched instanceof Blob;
}

/** @internal The http or https address of a source, if it has one. */
export function addressOf(source: FileSource): URL | undefined {
  const url = isRemoteFile(source) ? new URL(source.url) : source;
  return url instanceof URL && isWeb(url) ? url : undefined;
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
  if (source instanceof URL) return remoteReader(await openRemote(source, task), task);
  if (isRemoteFile(source)) return remoteReader(source, task);
  if (source instanceof Blob) return blobReader(source, (source as File).name || NAMELESS);
  if (isBytes(source)) return bytesReader(NAMELESS, source);
  if (typeof source?.name === "string" && isBytes(source.bytes)) {
    return bytesReader(source.name.split(/[/\\]/).pop() || NAMELESS, source.bytes);
  }
  throw invalidArgument(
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
 * binding. Those that the core does not keep are closed when `use` returns or throws. `stamps`
 * grows as companions are opened.
 */
export async function withSources<Result>(
  source: FileSource | readonly FileSource[],
  task: Task,
  use: (files: unknown, stamps: readonly (string | undefined)[]) => Result,
): Promise<Result> {
  const sources: readonly FileSource[] = Array.isArray(source) ? source : [source];
  const opened: SharedFile[] = [];
  const stamps: (string | undefined)[] = [];
  const share = (reader: RangeReader) => {
    stamps.push(reader.stamp);
    opened.push(new SharedFile(reader));
    return opened.at(-1);
  };
  const nextPart = inTurns(task);
  const address = sources.map(addressOf).find(Boolean);
  const remote =
    address && new RemoteCompanions(address, async (file) => share(await remoteReader(file, task)));
  const openBeside = (name: string) => {
    try {
      const beside = sources.filter(isPath).map((path) => findBeside(path, name));
      const path = beside.find((found) => found !== undefined);
      return path === undefined ? remote?.find(name) : share(openPath(path));
    } catch (cause) {
      return describeCause(cause);
    }
  };
  try {
    for (const item of sources) share(await openSource(item, nextPart(0.9)));
    const files = { given: [...opened], openBeside };
    for (;;) {
      try {
        return use(files, stamps);
      } catch (error) {
        if (!remote) throw error;
        await remote.recover(error, nextPart(0.9));
      }
    }
  } finally {
    for (const file of opened) file.release();
  }
}
