import { loadWasm } from "#platform";
import { describeCause, type Failure, ScalpfieldError } from "./error.ts";
import type { CoreModule } from "./generated/core.js";

let loading: Promise<void> | undefined;
let core: CoreModule | undefined;

async function instantiate(): Promise<void> {
  try {
    const [{ default: createCore }, wasmBinary] = await Promise.all([
      import("./generated/core.js"),
      loadWasm(),
    ]);
    core = await createCore({ wasmBinary, locateFile: (name) => name });
  } catch (cause) {
    loading = undefined;
    throw new ScalpfieldError(
      "unsupported-platform",
      `The WebAssembly core did not start (${describeCause(cause)}). It needs Node 20, Chrome 95, ` +
        "Firefox 100 or Safari 16.4, and a page policy that allows 'wasm-unsafe-eval'.",
      { cause },
    );
  }
}

/** Starts the WebAssembly core, once. Every public function awaits this first. */
export function loadCore(): Promise<void> {
  loading ??= instantiate();
  return loading;
}

/** Calls a function that a binding published with `expose`. The request must be validated. */
export function callCore<Result>(name: string, request?: unknown): Result {
  if (!core) throw new ScalpfieldError("internal", `${name} was called before the core loaded.`);
  const { value, failure } = core.call(name, request) as { value: Result; failure?: Failure };
  if (failure) throw new ScalpfieldError(failure.code, failure.message, failure);
  return value;
}

/** Bytes of WebAssembly memory that are in use, and that are reserved. */
export async function memoryUsage(): Promise<{ used: number; reserved: number }> {
  await loadCore();
  return callCore("memoryUsage");
}
