import { existsSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import type { Sidecar } from "../src/index.ts";
import { readJson } from "./parsers.ts";

/** `out.json` for `out.csv`; and `out.csv.json`, for when another file has that name. */
function candidates(path: string): [string, string] {
  return [`${path.slice(0, path.length - extname(path).length)}.json`, `${path}.json`];
}

async function readSidecar(path: string): Promise<Partial<Sidecar> | undefined> {
  const value = (await readJson(path).catch(() => undefined)) as Partial<Sidecar> | undefined;
  return value?.format === "scalpfield-sidecar" ? value : undefined;
}

/** Where the sidecar of `output` can go without replacing a JSON file that is still needed. */
export async function sidecarPath(output: string): Promise<string> {
  const [usual, other] = candidates(output);
  if (!existsSync(usual)) return usual;
  const owner = (await readSidecar(usual))?.output;
  if (typeof owner !== "string") return other;
  return owner === basename(output) || !existsSync(join(dirname(output), owner)) ? usual : other;
}
