// What the connectivity view shows. How it is estimated is in `settings.connectivity`.
import { signal } from "@preact/signals";
import * as v from "valibot";
import { AnalysisResult } from "../../state/analysis-result.ts";
import { keepInLinks } from "../../state/link-choices.ts";
import { within, words } from "../../state/link-schemas.ts";
import { settings } from "../../state/store.ts";
import { ask } from "./ask.ts";
import type { commands } from "./commands.ts";

export type Estimated = Awaited<ReturnType<typeof commands.estimate>>;

export const estimated = new AnalysisResult<Estimated>("connectivity", {
  title: "Estimating the coupling",
  wanted: () => ({
    ...settings.value,
    connectivity: { ...settings.value.connectivity, withPotential: true },
  }),
  plan: (own) => ({ work: (source, task) => ask("estimate", { source, settings: own }, task) }),
});

export const MEASURES = {
  "debiased-wpli": "Debiased wPLI²",
  wpli: "wPLI",
  imaginary: "Imaginary coherence",
  coherence: "Coherence",
  plv: "PLV",
};

export const MOST_LINKS = 200;

/** Where a choice is missing, or does not fit the result, a usual one stands in. */
export const couplingView = {
  condition: signal<string | undefined>(undefined),
  band: signal("alpha"),
  seed: signal<string | undefined>(undefined),
  shows: signal<"seed" | "links">("seed"),
  links: signal(20),
};

keepInLinks("connectivity", {
  condition: [couplingView.condition, v.optional(words)],
  band: [couplingView.band, words],
  seed: [couplingView.seed, v.optional(words)],
  shows: [couplingView.shows, v.picklist(["seed", "links"])],
  links: [couplingView.links, within(1, MOST_LINKS)],
});
