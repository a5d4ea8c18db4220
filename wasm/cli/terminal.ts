import { describeCause, ScalpfieldError } from "../src/error.ts";
import { jsonText } from "../src/output/sidecar.ts";
import type { Task } from "../src/task.ts";
import { flagFor } from "./flags.ts";

const BAR_WIDTH = 30;
const CLEAR_LINE = "\r\u001b[K";

/** Labels and file names must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, "\ufffd");
}

/** Writes a line to standard error, over the progress bar. */
export function note(text: string): void {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ""}${printable(text)}\n`);
}

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${jsonText(value)}\n`);
}

/** The error's message, with the flag that would settle the matter. */
export function explain(error: unknown): string {
  const flag = error instanceof ScalpfieldError && error.setting && flagFor(error.setting);
  return describeCause(error) + (flag ? ` The flag for this is ${flag}.` : "");
}

export function reportError(error: unknown): void {
  note(`scalpfield: ${explain(error)}`);
  process.exitCode = isCancelled(error) ? 130 : 1;
}

export function isCancelled(error: unknown): boolean {
  return error instanceof ScalpfieldError && error.code === "cancelled";
}

let interruption: AbortController | undefined;

/** A task that Ctrl-C cancels, so that it can clean up, and that draws a bar on a terminal. */
export function terminalTask(title: string): Task {
  if (!interruption) {
    interruption = new AbortController();
    for (const name of ["SIGINT", "SIGTERM", "SIGHUP"])
      process.once(name, () => interruption?.abort());
  }
  let shown = -1;
  const draw = (fraction: number) => {
    const percent = Math.floor(100 * fraction);
    if (percent === shown) return;
    shown = percent;
    const bar = "#".repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, "-");
    const line = `[${bar}] ${percent}% ${printable(title).slice(0, 40)}`;
    process.stderr.write(CLEAR_LINE + (fraction < 1 ? line : ""));
  };
  return { signal: interruption.signal, onProgress: process.stderr.isTTY ? draw : undefined };
}
