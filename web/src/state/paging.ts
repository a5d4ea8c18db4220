// The stretch of traces that is in view.
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { sampleAtTime } from "scalpfield";
import { clamp } from "../figure/vector.ts";
import { seek } from "./playback.ts";
import { events, shownInfo, view } from "./store.ts";

const FEWEST_SAMPLES = 8;

const rate = computed(() => shownInfo.value?.rate ?? 1);
const samples = computed(() => shownInfo.value?.samples ?? 1);

const count = computed(() =>
  Math.min(
    Math.max(Math.round(view.pageSeconds.value * rate.value), FEWEST_SAMPLES),
    samples.value,
  ),
);
const start = computed(() =>
  clamp(Math.round(view.pageStart.value * rate.value), 0, samples.value - count.value),
);

/** In samples, so gaps take no room. */
export const page = computed(() => ({ start: start.value, count: count.value }));

/** A channel that the traces should scroll to. */
export const sought = signal<{ label: string } | undefined>(undefined);

function startAt(seconds: number): void {
  view.pageStart.value = clamp(seconds, 0, (samples.peek() - count.peek()) / rate.peek());
}

export function scrollPages(pages: number): void {
  const last = (samples.peek() - count.peek()) / rate.peek();
  startAt(Math.min(view.pageStart.peek(), last) + (pages * count.peek()) / rate.peek());
}

/** Where the cursor is on the page, from 0 to 1; the middle if it is not there. */
function cursorFraction(): number {
  const fraction = (view.sample.peek() - start.peek()) / count.peek();
  return fraction >= 0 && fraction <= 1 ? fraction : 0.5;
}

/** Changes the page's length, about a point that stays where it is. */
export function setPageSeconds(seconds: number, fraction = cursorFraction()): void {
  const fixed = start.peek() + fraction * count.peek();
  batch(() => {
    view.pageSeconds.value = Math.max(seconds, FEWEST_SAMPLES / rate.peek());
    startAt((fixed - fraction * count.peek()) / rate.peek());
  });
}

export function zoomPage(factor: number, fraction?: number): void {
  const whole = samples.peek() / rate.peek();
  setPageSeconds(Math.min(Math.min(view.pageSeconds.peek(), whole) / factor, whole), fraction);
}

export function stepToEvent(forward: boolean): void {
  const [info, now] = [shownInfo.peek(), view.sample.peek()];
  if (!info) return;
  const places = events.peek().map(({ onset }) => sampleAtTime(info, onset));
  seek((forward ? places.find((at) => at > now) : places.findLast((at) => at < now)) ?? now);
}

/** Turns whole pages until the cursor is in view. */
export function showCursor(): void {
  const pages = Math.floor((view.sample.peek() - start.peek()) / count.peek());
  if (pages !== 0) startAt((start.peek() + pages * count.peek()) / rate.peek());
}

effect(() => {
  if (view.sample.value < samples.value) untracked(showCursor);
});
