import { spawn, spawnSync } from "node:child_process";
import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** A failure that is already explained, so that it needs no stack trace. */
export class StepFailed extends Error {}

/** @param {string} text */
export function say(text) {
  // Standard error, because `npm pack --json` runs the build and owns standard output.
  console.error(`> ${text}`);
}

/**
 * @param {...string} names
 * @returns {string | undefined} the path of the first of these programs that is on PATH
 */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return candidates.find((path) => {
    try {
      accessSync(path, constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

/**
 * Runs a program in the project's root. Its output joins our messages on standard error, unless it
 * is the result (`keepOutput`) or is wanted only on failure (`quiet`).
 * @param {string} program
 * @param {string[]} args
 * @param {{quiet?: boolean, keepOutput?: boolean, env?: NodeJS.ProcessEnv}} [options]
 * @returns {Promise<void>}
 */
export function run(program, args, { quiet = false, keepOutput = false, env = {} } = {}) {
  const child = spawn(program, args, {
    cwd: root,
    env: { ...process.env, ...env },
    stdio: quiet ? ["ignore", "pipe", "pipe"] : ["inherit", keepOutput ? 1 : 2, 2],
  });
  /** @type {Buffer[]} */
  const output = [];
  child.stdout?.on("data", (chunk) => output.push(chunk));
  child.stderr?.on("data", (chunk) => output.push(chunk));
  return new Promise((resolve, reject) => {
    child.on("error", (error) => reject(new StepFailed(`Cannot run ${program}: ${error.message}`)));
    child.on("close", (status) => {
      if (status === 0) return resolve();
      process.stderr.write(Buffer.concat(output));
      reject(new StepFailed(`Failed: ${[program, ...args].join(" ").slice(0, 300)}`));
    });
  });
}

/**
 * @param {string} program
 * @param {string[]} args
 * @returns {string | undefined} what it printed, if it succeeded
 */
export function outputOf(program, args) {
  const result = spawnSync(program, args, { cwd: root, encoding: "utf8" });
  return result.status === 0 ? result.stdout : undefined;
}

/**
 * Runs a tool from the npm packages.
 * @param {string} name
 * @param {string[]} args
 * @param {{quiet?: boolean, keepOutput?: boolean, env?: NodeJS.ProcessEnv}} [options]
 */
export function runTool(name, args, options) {
  return run(join(root, "node_modules", ".bin", name), args, options);
}

/** @param {(args: string[]) => Promise<void>} script */
export async function main(script) {
  try {
    await script(process.argv.slice(2));
  } catch (error) {
    if (!(error instanceof StepFailed)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}
