import { ScalpfieldError } from "../error.ts";
import type { Channel } from "../workers/channel.ts";
import type { RangeReader } from "./source.ts";

async function fetchWasm(): Promise<Uint8Array | undefined> {
  try {
    const response = await fetch(new URL("../generated/core.wasm", import.meta.url));
    const bytes = new Uint8Array(await response.arrayBuffer());
    return String.fromCharCode(...bytes.subarray(0, 4)) === "\0asm" ? bytes : undefined;
  } catch {
    return undefined;
  }
}

/** Some bundlers move a module and leave its .wasm behind; the copy in a script always follows. */
export async function loadWasm(): Promise<Uint8Array> {
  const bytes = await fetchWasm();
  if (bytes) return bytes;
  const { default: base64 } = await import("../generated/inline.js");
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}

/** Lets the event loop run. Timers would do, but are slowed down in background tabs. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}

export function openPath(path: string | URL): RangeReader {
  throw new ScalpfieldError(
    "invalid-argument",
    `A browser cannot open the path ${path}. Give a File, bytes or a URL object.`,
  );
}

/** The path of the file called `name` in the folder of `path`, in any letter case. */
export function findBeside(_path: string | URL, _name: string): string | undefined {
  return undefined;
}

export function processorCount(): number {
  return navigator.hardwareConcurrency ?? 1;
}

function channelOf<Sent, Received>(port: Worker, close: () => void): Channel<Sent, Received> {
  return {
    send: (message, transfer = []) => port.postMessage(message, transfer),
    listen(onMessage, onError) {
      port.addEventListener("message", ({ data }) => onMessage(data));
      port.addEventListener("error", ({ message }) => onError?.(message ?? "it did not load"));
    },
    close,
  };
}

/** Only the page's own bundler knows how to make a worker, so without `create` there is none. */
export function spawnWorker<Sent, Received>(
  create?: () => unknown,
): Channel<Sent, Received> | undefined {
  const worker = create?.() as Worker | undefined;
  return worker && channelOf(worker, () => worker.terminate());
}

export function parentChannel<Sent, Received>(): Channel<Sent, Received> {
  return channelOf(self as unknown as Worker, () => self.close());
}
