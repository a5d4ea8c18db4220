import { readdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "./run.mjs";

/** Every C++ file of ours, relative to the root. */
export function cppFiles() {
  return ["core", "wasm", "tests"].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
      .filter((name) => /\.[ch]pp$/.test(name))
      .map((name) => join(folder, name)),
  );
}
