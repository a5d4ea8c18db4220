import { callCore } from "../core.ts";
import { runSteps, type Task } from "../task.ts";

/** @internal Runs one of the core's stepwise passes to its end, and frees it whatever happens. */
export async function runPass<Result>(
  name: "Checks" | "Envelope" | "Erp" | "Trials" | "Welch",
  request: object,
  task: Task,
): Promise<Result> {
  const pass = callCore<number>(`start${name}`, request);
  try {
    await runSteps(task, () => callCore(`advance${name}`, pass));
    return callCore(`finish${name}`, { ...request, pass });
  } finally {
    callCore(`release${name}`, pass);
  }
}
