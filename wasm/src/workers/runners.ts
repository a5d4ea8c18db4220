import type { Runner } from "./channel.ts";

type Start = (shared: never) => Runner<never, unknown> | Promise<Runner<never, unknown>>;

/** @internal What a worker can be asked to do, by a batch's `kind`. */
export const runners: Record<string, () => Promise<Start>> = {
  classify: async () => (await import("../classify/runner.ts")).startClassifier,
};
