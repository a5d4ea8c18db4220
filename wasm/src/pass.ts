import { callCore, loadWholeCore } from "./core.ts";
import type { Passes } from "./core-calls.ts";
import { checkpoint, runSteps, type Task } from "./task.ts";

/** Those in the first part of the core. */
const FIRST_PASSES: (keyof Passes)[] = ["Checks", "Envelope", "Moments", "Sample"];

/** @internal What can be done with a finished pass before it is freed: restart it, and `run` it. */
export type Further<Name extends keyof Passes> = (
  pass: number,
  run: (task: Task) => Promise<ReturnType<Passes[Name]>>,
) => Promise<void>;

/** @internal Runs one of the core's stepwise passes to its end, and frees it whatever happens. */
export async function runPass<Name extends keyof Passes>(
  name: Name,
  request: Parameters<Passes[Name]>[0],
  task: Task,
  further?: Further<Name>,
): Promise<ReturnType<Passes[Name]>> {
  const core = FIRST_PASSES.includes(name) ? callCore : await loadWholeCore();
  const call = core as <Result>(step: string, request: unknown) => Result;
  // Whoever cancelled during the wait may have closed the recording too.
  if (task.signal?.aborted) await checkpoint(task, 0);
  const pass = call<number>(`start${name}`, request);
  const run = async (part: Task) => {
    await runSteps(part, () => call(`advance${name}`, pass));
    return call<ReturnType<Passes[Name]>>(`finish${name}`, { ...request, pass });
  };
  try {
    const result = await run(task);
    await further?.(pass, run);
    return result;
  } finally {
    call(`release${name}`, pass);
  }
}
