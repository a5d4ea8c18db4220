// A link to what is on screen.
import { ask } from "../engine/client.ts";
import { errorOf } from "../engine/failure.ts";
import { isRemote } from "../engine/given-file.ts";
import type { ShownResult } from "../figure/shown-result.ts";
import { figures } from "../state/figures.ts";
import { keptChoices, type Omission, onScreen } from "../state/link-choices.ts";
import { carried } from "../state/linked.ts";
import { events, isSimulated, settings, source, view } from "../state/store.ts";
import { settingsOnScreen } from "../ui/account.ts";
import { mapsResult } from "../ui/figures/shown-maps.ts";
import { encodeLink } from "./encode.ts";
import type { Link, LinkSource, LinkView } from "./link.ts";
import { packResult } from "./packed-result.ts";
import { eventsIn, isOfEvents, smallOperator, smallSettings, withoutNames } from "./private.ts";
import { lookNow, viewNow } from "./view-state.ts";

/** Why the result on screen may not leave with a link, if there is a reason. */
export const whyWithheld = (): string | undefined =>
  carried.value ? undefined : keptChoices.get(view.tab.value)?.withheld?.();

/** Undefined while it is being computed, and in a view that has none to give. */
export function shownResult(): ShownResult | undefined {
  if (carried.value) return carried.value;
  if (whyWithheld()) return undefined;
  return view.tab.value === "maps" ? mapsResult() : onScreen.value?.();
}

/** The open recording's addresses, if all of its files have one. */
export function addresses(): string[] {
  const files = source.value?.files ?? [];
  return files.every(isRemote) ? files.map(({ url }) => url) : [];
}

function fits(link: Link): boolean {
  try {
    return Boolean(encodeLink(link));
  } catch {
    return false;
  }
}

/** Long curves give way: first the potential's, then all. */
function linkOfResult(): Link {
  const shown = shownResult();
  if (!shown) {
    const message = whyWithheld() ?? "There is no finished map or ERP on screen to carry.";
    throw errorOf({ code: "unsuitable-data", message });
  }
  const isMaps = carried.peek() || view.tab.peek() === "maps";
  const look = lookNow((isMaps ? figures.flat : figures.flatResults).peek());
  const result = packResult(shown);
  const linkWith = (rows: typeof result.rows): Link => ({
    source: { kind: "result", result: { ...result, rows } },
    view: look,
  });
  const maps = result.rows.filter(({ map }) => map).map(({ plot: _plot, ...row }) => row);
  const choices = [result.rows, result.rows.slice(-1), maps].filter((rows) => rows.length > 0);
  return choices.map(linkWith).find(fits) ?? linkWith(result.rows);
}

async function sourceNow(withAddress: boolean): Promise<LinkSource> {
  const open = source.peek();
  if (settings.peek().simulation) return { kind: "simulation" };
  if (!open || isSimulated.peek()) return { kind: "example" };
  const urls = withAddress ? addresses() : [];
  // Without it, a link only cannot tell whether it was given the right file.
  const outline = await ask("outline", open.id).catch(() => undefined);
  return urls.length > 0 ? { kind: "remote", urls, outline } : { kind: "file", outline };
}

function sharedView(known: ReadonlySet<string>, omitted: Set<Omission>): LinkView {
  const shared = viewNow();
  for (const values of Object.values(shared.choices ?? {})) {
    // It may be a file's name, or be left over from another recording.
    if (typeof values.condition === "string" && !isOfEvents(values.condition, known))
      values.condition = undefined;
  }
  const [maps, comparison] = [shared.choices?.maps, figures.comparison.peek()];
  if (maps && comparison && "kept" in comparison)
    maps.comparison = { kept: smallOperator(comparison.kept, omitted) };
  return shared;
}

/**
 * With `carry` it holds the result on screen, and neither settings nor an address. With `address`
 * false, a remote recording is asked for as a local one is.
 */
export async function linkOfView({ carry = false, address = true } = {}): Promise<Link> {
  if (carry || carried.peek()) return linkOfResult();
  const labels = events.peek().map(({ label }) => label);
  const omitted = new Set([...keptChoices.values()].flatMap((kept) => kept.omitted?.() ?? []));
  const shared = {
    settings: smallSettings(withoutNames(settingsOnScreen(), labels), omitted),
    view: sharedView(eventsIn(settings.peek(), labels), omitted),
  };
  return {
    source: await sourceNow(address),
    ...shared,
    omitted: omitted.size > 0 ? [...omitted] : undefined,
  };
}
