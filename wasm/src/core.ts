// The package has the core as one module. The site has it in two parts that share one memory, and
// fetches the second when it is needed: see docs/architecture.md.
import { loadWasm } from "#platform";
import type { Calls, FirstCalls } from "./core-calls.ts";
import { describeCause, type Failure, ScalpfieldError } from "./error.ts";
import type { CoreModule } from "./generated/core.js";

/** @internal Calls a function that a binding published with `expose`. Validate the request first. */
export type CallCore<Names extends keyof Calls = keyof Calls> = <Name extends Names>(
  name: Name,
  ...request: Parameters<Calls[Name]>
) => ReturnType<Calls[Name]>;

/** @internal The compiled core, which can be posted to a worker. */
export interface CoreCode {
  first?: WebAssembly.Module;
  /** Absent if `first` is the whole core. */
  rest?: WebAssembly.Module;
}

let code: CoreCode = {};
let core: CoreModule | undefined;
let importsOfRest: WebAssembly.Imports | undefined;
let loading: Promise<void> | undefined;
let loadingRest: Promise<CallCore> | undefined;

function unloaded(): never {
  throw new ScalpfieldError("internal", "The core was called before it loaded.");
}

/** What stands in for each function of the second part until it is there. A whole core has none. */
function placeholdersOf(first: WebAssembly.Module): WebAssembly.Imports {
  const imports: WebAssembly.Imports = {};
  for (const { module, name } of WebAssembly.Module.imports(first)) {
    if (!module.startsWith("placeholder")) continue;
    imports[module] ??= {};
    imports[module][name] = unloaded;
  }
  return imports;
}

async function startFirst(): Promise<void> {
  try {
    const [{ default: createCore }, first] = await Promise.all([
      import("./generated/core.js"),
      code.first ?? loadWasm("first"),
    ]);
    code.first = first;
    core = await new Promise<CoreModule>((resolve, reject) => {
      createCore({
        locateFile: (name) => name,
        instantiateWasm(imports, receive) {
          WebAssembly.instantiate(first, { ...imports, ...placeholdersOf(first) })
            .then((instance) => {
              importsOfRest = { ...imports, primary: instance.exports };
              receive(instance, first);
            })
            .catch(reject);
          return {};
        },
      }).then(resolve, reject);
    });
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

async function linkRest(): Promise<void> {
  try {
    code.rest ??= await loadWasm("rest");
    // Instantiating it puts its functions in the shared table, in place of the placeholders.
    await WebAssembly.instantiate(code.rest, importsOfRest);
  } catch (cause) {
    throw new ScalpfieldError(
      "io-error",
      `A part of Scalpfield could not be fetched (${describeCause(cause)}). Check the connection ` +
        "and try again. If the site has been updated meanwhile, reload the page.",
      { cause },
    );
  }
}

async function startRest(): Promise<CallCore> {
  await loadCore();
  if (code.first && Object.keys(placeholdersOf(code.first)).length > 0) await linkRest();
  core?._expose_rest?.();
  return call;
}

const call: CallCore = (name, ...[request]) => {
  const outcome = (core ?? unloaded()).call(name, request);
  const { value, failure } = outcome as { value: never; failure?: Failure };
  if (failure) throw new ScalpfieldError(failure.code, failure.message, failure);
  return value;
};

/** Starts the WebAssembly core, once. Every public function awaits this first. */
export function loadCore(): Promise<void> {
  loading ??= startFirst();
  return loading;
}

/** @internal For the core's first part. */
export const callCore: CallCore<keyof FirstCalls> = call;

/** @internal Starts all of the core, and gives the only way to call its second part. */
export function loadWholeCore(): Promise<CallCore> {
  loadingRest ??= startRest().catch((error) => {
    loadingRest = undefined;
    throw error;
  });
  return loadingRest;
}

/** @internal What this thread has compiled so far, for a worker's `adoptCore`. */
export function shareCore(): CoreCode {
  return code;
}

/** @internal Spares this thread the fetching and compiling. Too late once the core is loading. */
export function adoptCore(shared: CoreCode): void {
  if (!loading) code = { ...shared };
}

/** Bytes of WebAssembly memory that are in use, and that are reserved. */
export async function memoryUsage(): Promise<{ used: number; reserved: number }> {
  await loadCore();
  return callCore("memoryUsage");
}
