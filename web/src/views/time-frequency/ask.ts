import { askerOf } from "../../engine/client.ts";
import type { commands } from "./commands.ts";

export const ask = askerOf<typeof commands>("time-frequency");
