import { errorOf } from "./failure.ts";

export interface Closable {
  close(): void;
}

const held = new Map<number, Closable>();
/** No number of a crashed worker names anything in the next one. */
let lastId = 1000 * Date.now();

/** Keeps something in the worker until the page releases it by this number. */
export function hold(thing: Closable): number {
  held.set(++lastId, thing);
  return lastId;
}

export function find<Thing extends Closable>(
  id: number,
  kind: abstract new (...args: never[]) => Thing,
): Thing {
  const thing = held.get(id);
  if (thing instanceof kind) return thing;
  throw errorOf({ code: "cancelled", message: "This was closed in the meantime." });
}

export function release(id: number): void {
  held.get(id)?.close();
  held.delete(id);
}

/** Lends `use` what is being opened, and then closes it. */
export async function closing<Thing extends Closable, Value>(
  opening: Promise<Thing>,
  use: (thing: Thing) => Promise<Value>,
): Promise<Value> {
  const thing = await opening;
  return use(thing).finally(() => thing.close());
}
