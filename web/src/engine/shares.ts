import type { Closable } from "./held.ts";

/** A use of something shared. Closing it closes the thing if nothing else uses that. */
export interface Share<Thing> extends Closable {
  thing: Thing;
}

/** Lets a new mapping take over what it has in common with the one that is still shown. */
export class Shares {
  readonly #entries = new Map<string, { making: Promise<Closable>; users: number }>();

  /** `key` holds everything that the thing depends on. */
  async take<Thing extends Closable>(
    key: unknown[],
    make: () => Promise<Thing>,
  ): Promise<Share<Thing>> {
    const text = JSON.stringify(key);
    const entry = this.#entries.get(text) ?? { making: make(), users: 0 };
    this.#entries.set(text, entry);
    entry.users++;
    const wasLast = () => --entry.users === 0 && this.#entries.delete(text);
    try {
      const thing = (await entry.making) as Thing;
      return { thing, close: () => void (wasLast() && thing.close()) };
    } catch (error) {
      wasLast();
      throw error;
    }
  }
}
