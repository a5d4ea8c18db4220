// What the pointer, the wheel and the keys do on the traces.
import { TRACE_MARGINS } from "../../figure/trace-plot.ts";
import { clamp } from "../../figure/vector.ts";
import { draft, finishDraft, marking } from "../../state/marking.ts";
import { page, scrollPages, zoomPage } from "../../state/paging.ts";
import { seek } from "../../state/playback.ts";
import { view } from "../../state/store.ts";

const { left, right, bottom } = TRACE_MARGINS;
/** A pointer that moves fewer pixels than this has only tapped. */
const SLOP = 4;

function areaOf({ currentTarget }: Event) {
  const box = (currentTarget as Element).getBoundingClientRect();
  return { left: box.left + left, width: box.width - left - right, axis: box.bottom - bottom };
}

function fractionAt(event: Event, x: number): number {
  const area = areaOf(event);
  return clamp((x - area.left) / area.width, 0, 1);
}

function sampleAt(event: PointerEvent): number {
  const { start, count } = page.peek();
  return Math.round(start + fractionAt(event, event.clientX) * (count - 1));
}

/** Where each pointer that is down last was. */
const pointers = new Map<number, number>();
let drag: { does: "scrub" | "mark" | "scroll"; from: number; moved: boolean } | undefined;

function onPointerDown(event: PointerEvent): void {
  if (event.button !== 0 || (event.target as Element).closest("button")) return;
  (event.currentTarget as Element).setPointerCapture(event.pointerId);
  if (event.isPrimary) pointers.clear();
  pointers.set(event.pointerId, event.clientX);
  const isPinch = pointers.size > 1;
  const marks = !isPinch && (marking.peek() || event.shiftKey);
  const scrolls = event.pointerType === "touch" || event.clientY > areaOf(event).axis;
  const does = marks ? "mark" : scrolls ? "scroll" : "scrub";
  drag = { does, from: event.clientX, moved: isPinch };
  if (marks) draft.value = { from: sampleAt(event), to: sampleAt(event) };
  if (isPinch) draft.value = undefined;
  if (does === "scrub") seek(sampleAt(event));
}

function onPointerMove(event: PointerEvent): void {
  const [was, now] = [pointers.get(event.pointerId), event.clientX];
  if (was === undefined || !drag) return;
  drag.moved ||= Math.abs(now - drag.from) >= SLOP;
  if (drag.does === "scrub") seek(sampleAt(event));
  if (!drag.moved) return;
  pointers.set(event.pointerId, now);
  const [, other] = [...pointers].find(([id]) => id !== event.pointerId) ?? [];
  const drafted = draft.peek();
  if (other !== undefined) {
    const gap = (x: number) => Math.max(Math.abs(x - other), 20);
    zoomPage(gap(now) / gap(was), fractionAt(event, other));
  } else if (drag.does === "scroll") {
    scrollPages((was - now) / areaOf(event).width);
  } else if (drag.does === "mark" && drafted) {
    draft.value = { ...drafted, to: sampleAt(event) };
  }
}

function onPointerUp(event: PointerEvent): void {
  if (!pointers.delete(event.pointerId) || !drag) return;
  if (drag.does === "mark") finishDraft();
  if (!drag.moved) seek(sampleAt(event));
}

function onPointerCancel({ pointerId }: PointerEvent): void {
  pointers.delete(pointerId);
  if (drag?.does === "mark") draft.value = undefined;
}

/** The plain wheel is left to scroll through the channels. A trackpad's pinch comes with Ctrl. */
function onWheel(event: WheelEvent): void {
  const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 20;
  const [across, down] = [event.deltaX * pixels, event.deltaY * pixels];
  if (event.ctrlKey || event.metaKey) {
    zoomPage(Math.exp(-clamp(down, -40, 40) / 100), fractionAt(event, event.clientX));
  } else if (event.shiftKey || Math.abs(across) > Math.abs(down)) {
    scrollPages((across || down) / areaOf(event).width);
  } else {
    return;
  }
  event.preventDefault();
}

export const traceGestures = {
  onPointerDown,
  onPointerMove,
  onPointerUp,
  onPointerCancel,
  onWheel,
};

export function scaleTraces(factor: number): void {
  view.traceGain.value = clamp(view.traceGain.peek() * factor, 2 ** -20, 2 ** 20);
}

const KEYS: Record<string, () => void> = {
  ArrowLeft: () => scrollPages(-0.25),
  ArrowRight: () => scrollPages(0.25),
  "+": () => zoomPage(2),
  "=": () => zoomPage(2),
  "-": () => zoomPage(0.5),
  Home: () => scrollPages(-Infinity),
  End: () => scrollPages(Infinity),
};

export function onTraceKey(event: KeyboardEvent): void {
  const act = event.ctrlKey || event.metaKey || event.altKey ? undefined : KEYS[event.key];
  if (!act) return;
  event.preventDefault();
  act();
}
