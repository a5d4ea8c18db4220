// What a link leaves on the page.
import { signal } from "@preact/signals";
import type { Outline } from "../engine/outline.ts";
import type { ShownResult } from "../figure/shown-result.ts";
import { figures } from "./figures.ts";
import type { Omission } from "./link-choices.ts";
import type { Opening } from "./opening.ts";
import { source, view } from "./store.ts";

/** A result that came in a link. It is shown over the open recording, which stays as it is. */
export const carried = signal<ShownResult | undefined>(undefined);

/** A link waits for its file. */
export const awaited = signal<
  (Omit<Opening, "files"> & { omitted?: Omission[]; outline?: Outline }) | undefined
>(undefined);

source.subscribe(() => {
  carried.value = undefined;
});

const { show, fade, traceGain, pageSeconds, pageStart, tracedPanel, tallTraces } = view;
const { flat, flatResults, comparison, difference, scalesLocked } = figures;

/** The Maps tab's choices. Other tabs give theirs to `keepInLinks`. */
export const mapChoices = {
  ...{ show, fade, flat, flatResults, comparison, difference, scalesLocked },
  ...{ traceGain, pageSeconds, pageStart, tracedPanel, tallTraces },
};

export const usualMapChoices = Object.fromEntries(
  Object.entries(mapChoices).map(([key, choice]) => [key, choice.peek()]),
);
