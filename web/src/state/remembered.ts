// Answers given in the import step, kept in this browser for the next file of the same shape.
import type { Settings } from "scalpfield";
import { ask } from "../engine/client.ts";

export type Answers = NonNullable<Settings["input"]>;

const KEY = "scalpfield.answers";
const VERSION = 1;
const MOST_SHAPES = 40;

/** Oldest first. Undefined if storage is barred, or holds a newer version that must be left alone. */
function stored(): { shape: string; input: unknown }[] | undefined {
  try {
    const { version, shapes } = JSON.parse(localStorage.getItem(KEY) ?? "{}") ?? {};
    if (version > VERSION) return undefined;
    return Array.isArray(shapes) ? shapes.filter((entry) => typeof entry?.shape === "string") : [];
  } catch (error) {
    return error instanceof SyntaxError ? [] : undefined;
  }
}

/** The worker checks them, which keeps the settings' schemas out of the page's first load. */
export async function recall(shape: string): Promise<Answers | undefined> {
  const input = stored()?.find((entry) => entry.shape === shape)?.input;
  return input ? ask("checkInput", input).catch(() => undefined) : undefined;
}

/** Remembering no answers forgets the shape. What belongs to one recording is not kept. */
export function remember(shape: string, answers: Answers): void {
  const {
    bad: _bad,
    fileBad: _fileBad,
    triggerMask: _mask,
    eventTable: _events,
    ...input
  } = answers;
  const others = stored()?.filter((entry) => entry.shape !== shape);
  if (!others) return;
  const shapes = Object.keys(input).length > 0 ? [...others, { shape, input }] : others;
  try {
    localStorage.setItem(
      KEY,
      JSON.stringify({ version: VERSION, shapes: shapes.slice(-MOST_SHAPES) }),
    );
  } catch {
    // Storage is full: the next file is asked about again.
  }
}
