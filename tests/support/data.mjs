import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { test } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));
const folder = resolve(root, process.env.SCALPFIELD_DATA ?? "../shared/data");

export const hasData = existsSync(folder);
if (!hasData && process.env.CI === "true") {
  throw new Error(`CI needs the public recordings, and ${folder} is missing. Set SCALPFIELD_DATA.`);
}

/** A test of real files, reported as skipped where they are missing. */
export const dataTest = test.skipIf(!hasData);

export const dataPath = (name) => join(folder, name);
