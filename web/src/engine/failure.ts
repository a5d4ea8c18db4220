import type { Failure } from "scalpfield";

/** Any thrown thing as a plain value. The library's errors keep their code and setting. */
export function failureOf(error: unknown): Failure {
  const { code, message, setting, name } = Object(error) as Partial<Failure & Error>;
  // After a trap the core's memory cannot be trusted. This makes the page start a new worker.
  if (error instanceof WebAssembly.RuntimeError) reportError(error);
  if (name === "AbortError") return { code: "cancelled", message: "Cancelled." };
  return {
    code: typeof code === "string" ? code : "internal",
    message: message ?? String(error),
    setting,
  };
}

/** An error to throw from the app's own code, without loading the library on the page. */
export function errorOf(failure: Failure): Error & Failure {
  return Object.assign(new Error(failure.message), failure);
}

export const isCancelled = (error: unknown): boolean => failureOf(error).code === "cancelled";
