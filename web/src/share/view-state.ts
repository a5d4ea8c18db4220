// The tab, the camera, the cursor, the scales and each view's choices, to a link and back.
import { batch } from "@preact/signals";
import { parseSettings, type RecordingInfo, sampleAtTime, timeOfSample } from "scalpfield";
import * as v from "valibot";
import { refreshMaps } from "../state/analysis.ts";
import { type Comparison, figures } from "../state/figures.ts";
import { keepInLinks, keptChoices } from "../state/link-choices.ts";
import { checked, positive, within } from "../state/link-schemas.ts";
import { mapChoices, usualMapChoices } from "../state/linked.ts";
import { seek } from "../state/playback.ts";
import { shownInfo, view } from "../state/store.ts";
import { limitsInForce } from "../ui/figures/scales.tsx";
import { loadView, tabs } from "../ui/views.ts";
import type { LinkView } from "./link.ts";

const flag = v.boolean();
const operator = v.pipe(
  v.record(v.string(), v.unknown()),
  v.transform((given) => parseSettings({ operator: given }).operator),
);
const comparison: v.GenericSchema<unknown, Comparison> = v.lazy((given) =>
  "kept" in Object(given) ? v.strictObject({ kept: operator }) : v.strictObject({ by: operator }),
);

keepInLinks("maps", {
  show: [mapChoices.show, v.strictObject({ electrodes: flag, labels: flag, contours: flag })],
  fade: [mapChoices.fade, flag],
  flat: [mapChoices.flat, flag],
  flatResults: [mapChoices.flatResults, flag],
  comparison: [mapChoices.comparison, v.optional(comparison)],
  difference: [mapChoices.difference, flag],
  scalesLocked: [mapChoices.scalesLocked, flag],
  traceGain: [mapChoices.traceGain, within(2 ** -20, 2 ** 20)],
  pageSeconds: [mapChoices.pageSeconds, positive],
  pageStart: [mapChoices.pageStart, within(0, 1e30)],
  tracedPanel: [mapChoices.tracedPanel, v.picklist([-1, 0, 1])],
  tallTraces: [mapChoices.tallTraces, flag],
});
// This module loads late, when the user may have changed them.
for (const choice of keptChoices.get("maps")?.choices ?? [])
  choice.usual = usualMapChoices[choice.key];

/** All of the shown tab's choices, and those of other tabs that were changed. */
function choicesNow(): NonNullable<LinkView["choices"]> {
  const all = [...keptChoices].map(([tab, { choices }]) => {
    const kept = choices.filter(
      ({ signal, usual }) => tab === view.tab.peek() || signal.peek() !== usual,
    );
    return [tab, Object.fromEntries(kept.map(({ key, signal }) => [key, signal.peek()]))] as const;
  });
  return Object.fromEntries(all.filter(([, values]) => Object.keys(values).length > 0));
}

function cursorOf(info: RecordingInfo): Pick<LinkView, "time" | "sample"> {
  const sample = view.sample.peek();
  const time = timeOfSample(info, sample);
  return sampleAtTime(info, time) === sample ? { time } : { time, sample };
}

export function viewNow(): LinkView {
  const info = shownInfo.peek();
  return {
    tab: view.tab.peek(),
    camera: view.camera.peek(),
    ...(info && cursorOf(info)),
    limits: limitsInForce(),
    choices: choicesNow(),
  };
}

/** Loads the views that a link names, and gives the value that it has for each of their choices. */
async function checkedChoices({ tab = "maps", choices: given = {} }: LinkView) {
  const names = Object.keys(tabs.peek());
  checked(
    v.picklist(names, ({ received }) => `no view is called ${received}`),
    tab,
    "view.tab",
  );
  await Promise.all(names.filter((name) => name === tab || name in given).map(loadView));
  const schemas = [...keptChoices].map(([name, { choices }]) => {
    const entries = choices.map(({ key, schema }) => [key, v.optional(schema)]);
    return [name, v.optional(v.strictObject(Object.fromEntries(entries)))];
  });
  const schema = v.strictObject(Object.fromEntries(schemas));
  return checked(schema, given, "view.choices") as NonNullable<LinkView["choices"]>;
}

/** Checks a link's view, changing nothing. The result shows it, once its recording is open. */
export async function prepareView(wanted: LinkView = {}): Promise<() => void> {
  const values = await checkedChoices(wanted);
  const { tab = "maps", camera, time, sample, limits = {} } = wanted;
  const mapsUse = () => JSON.stringify([view.fade.peek(), figures.comparison.peek()]);
  return () => {
    const [info, before] = [shownInfo.peek(), mapsUse()];
    // The cursor turns the page of traces, so it goes first.
    if (sample !== undefined) seek(sample);
    else if (info && time !== undefined) seek(sampleAtTime(info, time));
    const pageStart = view.pageStart.peek();
    batch(() => {
      for (const [name, { choices }] of keptChoices) {
        for (const { key, signal, usual } of choices) signal.value = values[name]?.[key] ?? usual;
      }
      if (values.maps?.pageStart === undefined) view.pageStart.value = pageStart;
      view.tab.value = tab;
      view.limits.value = limits;
      if (camera) view.camera.value = camera;
    });
    if (mapsUse() !== before) refreshMaps();
    keptChoices.get(tab)?.arrive?.();
  };
}

/** All that a carried result takes from the view. */
export function lookNow(flat: boolean): LinkView {
  return { camera: view.camera.peek(), choices: { maps: { flat, show: view.show.peek() } } };
}

export async function prepareLook(wanted: LinkView = {}): Promise<() => void> {
  const { flat, show } = (await checkedChoices(wanted)).maps ?? {};
  return () =>
    batch(() => {
      figures.flat.value = flat === true;
      if (show) view.show.value = show as typeof view.show.value;
      if (wanted.camera) view.camera.value = wanted.camera;
    });
}
