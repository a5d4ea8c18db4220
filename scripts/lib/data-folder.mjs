import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { root } from "./run.mjs";

const besideClones = resolve(root, "../shared/data");

/** Where the public recordings are, or will be once fetched. */
export const dataFolder = resolve(
  root,
  process.env.SCALPFIELD_DATA ?? (existsSync(besideClones) ? besideClones : "data"),
);
