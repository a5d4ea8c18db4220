// What the Sources view asks of the worker.
import { loadMesh, type Task } from "scalpfield";
import { exportResult } from "./worker/exports.ts";
import { prepareHead } from "./worker/heads.ts";
import { components, dipoles, scan } from "./worker/methods.ts";
import { scalpMap } from "./worker/scalp-map.ts";

export const commands = {
  head: prepareHead,
  mesh: (files: File[], task: Task) => loadMesh(files, task),
  components,
  dipoles,
  scan,
  scalpMap,
  export: exportResult,
};
