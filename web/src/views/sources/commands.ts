import { prepareHead } from "./worker/heads.ts";
import { components, dipoles, scan } from "./worker/methods.ts";
import { scalpMap } from "./worker/scalp-map.ts";

export const commands = {
  head: prepareHead,

  components,
  dipoles,
  scan,
  scalpMap,
};
