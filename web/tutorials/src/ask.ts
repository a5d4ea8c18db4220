import { askerOf, connect } from "../../src/engine/client.ts";
import type { commands } from "./commands.ts";
import workerAddress from "./worker.ts?worker&url";

connect(workerAddress);

export const ask = askerOf<typeof commands>();
