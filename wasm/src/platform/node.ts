import { closeSync, fstatSync, openSync, readdirSync, readSync, writeSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type MessagePort, parentPort, Worker } from "node:worker_threads";
import { describeCause, missingFile, ScalpfieldError } from "../error.ts";
import type { Channel } from "../workers/channel.ts";
import type { RangeReader, RangeWriter } from "./source.ts";
import { type CorePart, wasmUrl } from "./wasm-url.ts";

export async function loadWasm(part: CorePart): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await readFile(wasmUrl(part)));
}

export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

function toPath(path: string | URL): string {
  return typeof path === "string" ? path : fileURLToPath(path);
}

function openDescriptor(path: string): number {
  try {
    return openSync(path, "r");
  } catch (cause) {
    throw (cause as NodeJS.ErrnoException).code === "ENOENT"
      ? missingFile(`There is no file at ${path}. Check the path.`)
      : new ScalpfieldError("io-error", `Cannot open ${path}: ${describeCause(cause)}.`, { cause });
  }
}

let onOpen: ((path: string) => void) | undefined;

/** Lets the command line learn of companion files, which it must not overwrite. */
export function watchOpenedPaths(watcher: (path: string) => void): void {
  onOpen = watcher;
}

export function openPath(location: string | URL): RangeReader {
  const path = toPath(location);
  onOpen?.(path);
  const descriptor = openDescriptor(path);
  const status = fstatSync(descriptor);
  if (!status.isFile()) {
    closeSync(descriptor);
    const kind = status.isDirectory() ? "a folder" : "a pipe or a device";
    throw new ScalpfieldError("io-error", `${path} is ${kind}. Name an ordinary file.`);
  }
  return {
    name: basename(path),
    size: status.size,
    stamp: [status.dev, status.ino, status.size, status.mtimeMs].join(":"),
    read(offset, target) {
      for (let done = 0; done < target.length; ) {
        const length = readSync(descriptor, target, done, target.length - done, offset + done);
        if (length === 0) throw new Error("it has become shorter since it was opened");
        done += length;
      }
    },
    close: () => closeSync(descriptor),
  };
}

/** Writes into an existing file, from `offset` on. */
export function openForWriting(path: string, offset: number): RangeWriter {
  const descriptor = openSync(path, "r+");
  let position = offset;
  return {
    write(bytes) {
      for (let done = 0; done < bytes.length; ) {
        done += writeSync(descriptor, bytes, done, bytes.length - done, position + done);
      }
      position += bytes.length;
    },
    close: () => closeSync(descriptor),
  };
}

/** The path of the file called `name` in the folder of `path`, in any letter case. */
export function findBeside(path: string | URL, name: string): string | undefined {
  const folder = dirname(toPath(path));
  const entries = readdirSync(folder);
  const match =
    entries.find((entry) => entry === name) ??
    entries.find((entry) => entry.toLowerCase() === name.toLowerCase());
  return match === undefined ? undefined : join(folder, match);
}

export function processorCount(): number {
  return availableParallelism();
}

function channelOf<Sent, Received>(
  port: Worker | MessagePort,
  close: () => void,
): Channel<Sent, Received> {
  return {
    send: (message, transfer) => port.postMessage(message, transfer),
    listen(onMessage, onError = () => undefined) {
      port.on("message", onMessage);
      port.on("error", onError);
      port.on("exit", () => onError("it exited"));
    },
    hold: (isHeld) => (isHeld ? port.ref() : port.unref()),
    close,
  };
}

export function spawnWorker<Sent, Received>(create?: () => unknown): Channel<Sent, Received> {
  // The parent's flags, such as --input-type, may not suit a file.
  const script = new URL("../workers/worker.js", import.meta.url);
  const worker = (create?.() as Worker | undefined) ?? new Worker(script, { execArgv: [] });
  return channelOf(worker, () => void worker.terminate());
}

export function parentChannel<Sent, Received>(): Channel<Sent, Received> {
  if (!parentPort) throw new Error('Import "scalpfield/worker" in a worker only.');
  return channelOf(parentPort, () => process.exit());
}
