import { invalidArgument } from "../error.ts";
import type { Channel } from "../workers/channel.ts";
import type { RangeReader, RangeWriter } from "./source.ts";
import { type CorePart, wasmUrl } from "./wasm-url.ts";

async function fetchWasm(part: CorePart): Promise<WebAssembly.Module> {
  const response = await fetch(wasmUrl(part));
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  // Compiling during the download is allowed only with exactly this type.
  return response.headers.get("content-type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

/** Some bundlers move a module and leave its .wasm behind; the copy in a script always follows. */
export async function loadWasm(part: CorePart): Promise<WebAssembly.Module> {
  try {
    return await fetchWasm(part);
  } catch (cause) {
    const { default: base64 } = await import("../generated/inline.js");
    if (!base64) throw cause;
    return WebAssembly.compile(Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)));
  }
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
  throw invalidArgument(
    `A browser cannot open the path ${path}. Give a File, bytes or a URL object.`,
  );
}

export function openForWriting(path: string, _offset: number): RangeWriter {
  throw invalidArgument(`A browser cannot write to the path ${path}.`);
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
