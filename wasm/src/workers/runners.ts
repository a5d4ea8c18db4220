import type { Runner } from "./channel.ts";
import { stretchRunner } from "./stretch-runner.ts";

type Start = (shared: never) => Runner<never, unknown> | Promise<Runner<never, unknown>>;

/** @internal What a worker can be asked to do, by a batch's `kind`. */
export const runners: Record<string, () => Promise<Start>> = {
  classify: async () => (await import("../classify/runner.ts")).startClassifier,
  picard: async () => (await import("../clean/picard.ts")).startSummer,
  moments: async () => stretchRunner((await import("../signal/moments.ts")).gatherStretch),
  export: async () => stretchRunner((await import("../output/recording.ts")).writeStretch),
};
