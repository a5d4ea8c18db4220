// What a link leaves on the page. The code that reads links is fetched only if there is one.
import { signal } from "@preact/signals";
import type { ShownResult } from "../figure/shown-result.ts";
import type { Link, Outline } from "../share/link.ts";
import { figures } from "./figures.ts";
import { report } from "./jobs.ts";
import type { Opening } from "./opening.ts";
import { source, view } from "./store.ts";

/** A result that came in a link. It is shown over the open recording, which stays as it is. */
export const carried = signal<ShownResult | undefined>(undefined);

/** A link waits for its file. */
export const awaited = signal<
  (Omit<Opening, "files"> & Pick<Link, "omitted"> & { outline?: Outline }) | undefined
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

export const isLink = (fragment: string): boolean => /^#v\d/.test(fragment);

export async function openLink(fragment: string): Promise<void> {
  try {
    await (await import("../share/open.ts")).openFragment(fragment);
  } catch (error) {
    report("Part of the app did not load; reload the page", error);
  }
}

/** Opens the link in the address, now and whenever it changes. Gives false if there is none now. */
export function followLinks(): boolean {
  const follow = () => {
    if (isLink(location.hash)) void openLink(location.hash);
  };
  addEventListener("hashchange", follow);
  follow();
  return isLink(location.hash);
}
