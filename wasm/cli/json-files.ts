import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { basename, dirname, extname, join } from "node:path";
import { describeCause, invalidSettings, ScalpfieldError } from "../src/error.ts";
import type { Sidecar } from "../src/index.ts";

export async function readJson(path: string): Promise<unknown> {
  let bytes: Buffer;
  try {
    bytes = await readFile(path);
  } catch (cause) {
    throw new ScalpfieldError("io-error", `Cannot read ${path}: ${describeCause(cause)}.`);
  }
  // Windows editors add a byte-order mark, and PowerShell's `>` writes UTF-16.
  const encoding = { 255: "utf-16le", 254: "utf-16be" }[bytes[0] ?? 0] ?? "utf-8";
  try {
    return JSON.parse(new TextDecoder(encoding).decode(bytes));
  } catch (cause) {
    throw invalidSettings(
      `${path} is not JSON (${describeCause(cause)}). Correct it, or name a file that Scalpfield wrote.`,
    );
  }
}

/** `out.json` for `out.csv`; and `out.csv.json`, for when another file has that name. */
function candidates(path: string): [string, string] {
  return [`${path.slice(0, path.length - extname(path).length)}.json`, `${path}.json`];
}

async function readSidecar(path: string): Promise<Partial<Sidecar> | undefined> {
  const value = (await readJson(path).catch(() => undefined)) as Partial<Sidecar> | undefined;
  return value?.format === "scalpfield-sidecar" ? value : undefined;
}

/** Where the sidecar of `output` can go without replacing a JSON file that is still needed. */
export async function sidecarPath(output: string, taken: string[] = []): Promise<string> {
  const [usual, other] = candidates(output);
  if (taken.includes(usual)) return other;
  if (!existsSync(usual)) return usual;
  const owner = (await readSidecar(usual))?.output;
  if (typeof owner !== "string") return other;
  return owner === basename(output) || !existsSync(join(dirname(output), owner)) ? usual : other;
}
