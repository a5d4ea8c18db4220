import { callCore, loadWholeCore } from "../core.ts";
import { checkpoint, runSteps, type Task } from "../task.ts";

type Step = "start" | "advance" | "finish" | "release";
type Caller = <Result>(step: Step, request: unknown) => Result;
type FirstPass = "Checks" | "Envelope" | "Sample";
type PassName = FirstPass | "Erp" | "Trials" | "Welch";

const isFirst = (name: PassName) => name === "Checks" || name === "Envelope" || name === "Sample";

function firstCaller(name: FirstPass): Caller {
  return (step, request) => callCore(`${step}${name}`, request);
}

async function laterCaller(name: PassName): Promise<Caller> {
  const call = await loadWholeCore();
  return (step, request) => call(`${step}${name}`, request);
}

/** @internal Runs one of the core's stepwise passes to its end, and frees it whatever happens. */
export async function runPass<Result>(
  name: PassName,
  request: object,
  task: Task,
): Promise<Result> {
  const call = isFirst(name) ? firstCaller(name) : await laterCaller(name);
  // Whoever cancelled during the wait may have closed the recording too.
  if (task.signal?.aborted) await checkpoint(task, 0);
  const pass = call<number>("start", request);
  try {
    await runSteps(task, () => call("advance", pass));
    return call("finish", { ...request, pass });
  } finally {
    call("release", pass);
  }
}
