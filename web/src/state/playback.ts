import { effect, signal } from "@preact/signals";
import { shownInfo, view } from "./store.ts";

export const playing = signal(false);
/** Seconds of recording in a second. EEG changes too fast to follow at 1. */
export const speed = signal(0.05);

export function seek(sample: number): void {
  const last = (shownInfo.peek()?.samples ?? 1) - 1;
  view.sample.value = Math.max(Math.min(Math.round(sample), last), 0);
}

effect(() => {
  const info = shownInfo.value;
  if (!playing.value || !info) return;
  let before: number | undefined;
  let owed = 0;
  let request = requestAnimationFrame(function advance(now) {
    // A hidden tab gets no frames, and should not leap ahead when it returns.
    owed += (Math.min(now - (before ?? now), 500) / 1000) * speed.peek() * info.rate;
    before = now;
    seek((view.sample.peek() + Math.floor(owed)) % info.samples);
    owed %= 1;
    request = requestAnimationFrame(advance);
  });
  return () => cancelAnimationFrame(request);
});
