import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { root } from "./data.mjs";

const maxBuffer = 1 << 30;
export const cliPath = join(root, "dist/cli/main.js");

/** Runs the command line; gives {status, stdout, stderr}. */
export function scalpfield(...args) {
  return spawnSync(process.execPath, [cliPath, ...args], { encoding: "utf8", maxBuffer });
}

/** Runs tests/peers/<script>, which reads JSON on standard input and prints JSON. */
export function askPeer(script, request) {
  const python = process.env.SCALPFIELD_PYTHON ?? join(root, ".venv/bin/python");
  const input = JSON.stringify(request, (_, value) =>
    ArrayBuffer.isView(value) ? Array.from(value) : value,
  );
  return JSON.parse(
    execFileSync(python, [join(root, "tests/peers", script)], { input, maxBuffer }),
  );
}

/** An empty folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "scalpfield-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
