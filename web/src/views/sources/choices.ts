// What the user has chosen, as the library's settings.

import { batch, computed, signal } from "@preact/signals";
import {
  type ErpSettings,
  type Failure,
  type Position,
  parseSettings,
  type Settings,
  type SourcesSettings,
  sampleAtTime,
  timeOfSample,
} from "scalpfield";
import * as v from "valibot";
import { failureOf } from "../../engine/failure.ts";
import { type Camera, VIEWPOINTS } from "../../figure/camera.ts";
import { changePart } from "../../state/analysis.ts";
import { report } from "../../state/jobs.ts";
import { keepInLinks } from "../../state/link-choices.ts";
import { camera as anyCamera, finite, within } from "../../state/link-schemas.ts";
import { compact, events, settings, shownInfo, source, view } from "../../state/store.ts";
import type { ScalpQuantity } from "./worker/scalp-map.ts";

export const MODES = {
  components: "Components",
  dipoles: "Dipoles",
  beamformer: "Beamformer",
  head: "Head",
};

export type Mode = keyof typeof MODES;
export type Span = [from: number, to: number];

/** Angled from behind, so that left is on the left as in the maps and slices beside it. */
export const MODEL_VIEWPOINTS = { ...VIEWPOINTS, Angled: { azimuth: 215, elevation: 35, zoom: 1 } };

export const mode = signal<Mode>("dipoles");
export const camera = signal<Camera>(MODEL_VIEWPOINTS.Angled);
/** How much of the index's range is left unpainted. */
export const threshold = signal(0.5);
export const onScalp = signal<ScalpQuantity | undefined>(undefined);
/** The first of the components that are shown. */
export const firstComponent = signal(0);
/** Where the beamformer's chosen peak is. If no peak is there, the strongest is shown. */
export const chosenPeak = signal<Position | undefined>(undefined);

keepInLinks("sources", {
  mode: [mode, v.picklist(Object.keys(MODES) as Mode[])],
  camera: [camera, anyCamera],
  threshold: [threshold, within(0, 1)],
  onScalp: [onScalp, v.optional(v.picklist(["potential", "csd"]))],
  firstComponent: [firstComponent, v.pipe(within(0, 1024), v.integer())],
  peak: [chosenPeak, v.optional(v.strictTuple([finite, finite, finite]))],
});

export const chosen = computed((): SourcesSettings => settings.value.sources ?? {});

/** The library names a setting by its path, which means nothing beside a labelled field. */
export function plainFailure(error: unknown): Failure {
  const failure = failureOf(error);
  const message = failure.message
    .replace(/^settings\.\w+\.(\w+)\S* is Array, but/, "The $1")
    .replace(/^settings\.\S*?(\w+)(\.\d+)? is/, "The value for $1 is");
  return { ...failure, message };
}

/** A value that no method could take never enters the settings, which other views share. */
export function choose(change: SourcesSettings): void {
  try {
    parseSettings({ sources: compact({ ...chosen.peek(), ...change }) });
    changePart("sources", change);
  } catch (error) {
    report("That setting cannot be used, so the last one was kept", plainFailure(error));
  }
}

const MOST_CONDITIONS = 200;

/** The ERP view's conditions and differences. */
function namesIn({ events: names = [], differences }: ErpSettings): string[] {
  const pairs = differences ?? (names.length === 2 ? [names] : []);
  return [...names, ...pairs.map((pair) => pair.join(" - "))];
}

export const conditions = computed(() => {
  const labels = events.value.map(({ label }) => label).filter(Boolean);
  return [...new Set([...namesIn(settings.value.erp ?? {}), ...labels])].slice(0, MOST_CONDITIONS);
});

/** Undefined for the recording itself. A file of trials is always averaged. */
export const condition = computed(
  () => chosen.value.condition ?? (source.value?.epoched ? conditions.value[0] : undefined),
);

export const isErp = computed(() => condition.value !== undefined || source.value?.info.epoched);

/** Latencies and a recording's times are not interchangeable, so a switch drops them. */
export function chooseCondition(name: string | undefined): void {
  const keepsTimes = name !== undefined && isErp.peek();
  choose({
    condition: name,
    ...(!keepsTimes && { at: undefined, span: undefined, noise: undefined }),
  });
}

const erp = computed((): ErpSettings | undefined => {
  const [name, own = {}] = [condition.value, settings.value.erp];
  if (!isErp.value) return undefined;
  if (name === undefined || namesIn(own).includes(name)) return own;
  return compact({ ...own, events: [name], differences: undefined });
});

export const cursorTime = computed(() =>
  shownInfo.value ? timeOfSample(shownInfo.value, view.sample.value) : 0,
);

/** The first and the last time that there is. */
export const extent = computed((): Span => {
  const info = shownInfo.value;
  if (erp.value?.window) return erp.value.window;
  if (!info || (isErp.value && !info.epoched)) return [-0.2, 0.8];
  return [timeOfSample(info, 0), timeOfSample(info, info.samples - 1)];
});

export const atInstant = computed(() => chosen.value.at !== undefined || !chosen.value.span);

/** Undefined in an ERP until one is chosen: the worker then takes the strongest. */
export const instant = computed(
  () => chosen.value.at ?? (isErp.value ? undefined : cursorTime.value),
);

export function chooseInstant(at: number | undefined): void {
  const info = shownInfo.peek();
  batch(() => {
    if (info && at !== undefined && !isErp.peek()) view.sample.value = sampleAtTime(info, at);
    choose({ at });
  });
}

let left: { source?: number; sample: number } | undefined;

/** Catches up with a cursor that was moved in another view. Call the result on leaving this one. */
export function followCursor(): () => void {
  const hasMoved = left?.source === source.peek()?.id && left?.sample !== view.sample.peek();
  if (hasMoved && !isErp.peek() && chosen.peek().at !== undefined) chooseInstant(cursorTime.peek());
  return () => {
    left = { source: source.peek()?.id, sample: view.sample.peek() };
  };
}

/** The settings, with the data and the instant that this view has chosen. It has no moving fit. */
export function wantedSettings(): Settings {
  const at = mode.value === "dipoles" ? instant.value : chosen.value.at;
  const own = {
    condition: condition.value,
    at: atInstant.value ? at : undefined,
    moving: undefined,
  };
  return { ...settings.value, erp: erp.value, sources: compact({ ...chosen.value, ...own }) };
}
