// The keys that work wherever the focus is, unless it is on something that takes them itself.
import { redo, undo } from "../state/analysis.ts";
import { dialog } from "../state/dialog.ts";
import { draft, markAtCursor, marking } from "../state/marking.ts";
import { page, stepToEvent } from "../state/paging.ts";
import { playing, seek } from "../state/playback.ts";
import { view } from "../state/store.ts";
import { scaleTraces } from "../ui/traces/gestures.ts";
import { VIEWS } from "./views.ts";

type Keys = Record<string, () => void>;

const step = (samples: number) => seek(view.sample.peek() + samples);

const ANYWHERE: Keys = {
  "?": () => {
    dialog.value = "keys";
  },
  ...Object.fromEntries(
    Object.keys(VIEWS).map((name, index) => [
      index + 1,
      () => {
        view.tab.value = name;
      },
    ]),
  ),
};

const IN_MAPS: Keys = {
  " ": () => {
    playing.value = !playing.value;
  },
  ",": () => step(-1),
  ".": () => step(1),
  "[": () => stepToEvent(false),
  "]": () => stepToEvent(true),
  PageUp: () => step(-page.peek().count),
  PageDown: () => step(page.peek().count),
  "<": () => scaleTraces(0.5),
  ">": () => scaleTraces(2),
  b: markAtCursor,
  t: () => {
    view.tallTraces.value = !view.tallTraces.peek();
  },
  Escape: () => {
    draft.value = undefined;
    marking.value = false;
  },
};

function actionOf(event: KeyboardEvent): (() => void) | undefined {
  const { ctrlKey, metaKey, shiftKey, altKey, target } = event;
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const isOn = (selector: string) => target instanceof Element && target.closest(selector);
  if (event.defaultPrevented || isOn("dialog")) return undefined;
  // Some keyboards type brackets with AltGr, which reads as Ctrl and Alt.
  if ((ctrlKey && !altKey) || metaKey) {
    if (isOn("[data-typing]")) return undefined;
    return key === "y" ? redo : key === "z" ? (shiftKey ? redo : undo) : undefined;
  }
  if (isOn("[type=text], textarea, select") || (altKey && /^\w/.test(key))) return undefined;
  if (key === " " && isOn("button, summary, a, [type=checkbox], [type=radio]")) return undefined;
  if (key.startsWith("Page") && isOn("aside")) return undefined;
  return ANYWHERE[key] ?? (view.tab.peek() === "maps" ? IN_MAPS[key] : undefined);
}

export function listenToKeys(): void {
  addEventListener("keydown", (event) => {
    // A browser that fills in a field sends this event without a key.
    const act = event.key && actionOf(event);
    if (!act) return;
    event.preventDefault();
    act();
  });
}
