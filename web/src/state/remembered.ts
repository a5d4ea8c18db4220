// Answers given in the import step, kept in this browser for the next file of the same shape.
import { parseSettings, type Settings } from "scalpfield";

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

export function recall(shape: string): Answers | undefined {
  const input = stored()?.find((entry) => entry.shape === shape)?.input;
  try {
    return input ? parseSettings({ input }).input : undefined;
  } catch {
    return undefined;
  }
}

/** Remembering no answers forgets the shape. What belongs to one recording is not kept. */
export function remember(shape: string, answers: Answers): void {
  const { bad: _bad, fileBad: _fileBad, triggerMask: _mask, ...input } = answers;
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
