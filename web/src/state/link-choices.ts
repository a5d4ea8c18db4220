// How a view's own choices get into a link and out of it.
import { type Signal, signal } from "@preact/signals";
import type { GenericSchema } from "valibot";
import type { ShownResult } from "../figure/shown-result.ts";

/** What the sender used, and a link cannot hold. */
export const OMISSIONS = ["fit", "scalp", "head", "second", "runs", "participants"] as const;
export type Omission = (typeof OMISSIONS)[number];

interface Extras {
  /** What the view uses now that a link cannot hold. */
  omitted?(): Omission[];
  /** Why its result may not be carried now, if there is a reason. */
  withheld?(): string | undefined;
  /** Called once a link has opened on this tab. */
  arrive?(): void;
}

export interface KeptChoices extends Extras {
  choices: { key: string; signal: Signal<unknown>; schema: GenericSchema; usual: unknown }[];
}

export const keptChoices = new Map<string, KeptChoices>();

/**
 * Call it once, as a view's module loads. Values are JSON, and never a file's name. A link that
 * gives none for a key puts back the one that the signal has now.
 */
export function keepInLinks<Values>(
  tab: string,
  choices: {
    [Key in keyof Values]: [Signal<Values[Key]>, GenericSchema<unknown, NoInfer<Values[Key]>>];
  },
  extras: Extras = {},
): void {
  const entries = Object.entries<[Signal<unknown>, GenericSchema]>(choices as never);
  keptChoices.set(tab, {
    ...extras,
    choices: entries.map(([key, [signal, schema]]) => ({
      key,
      signal,
      schema,
      usual: signal.peek(),
    })),
  });
}

/** Set by the view on screen, if it has a result that can be shown without the recording. */
export const onScreen = signal<(() => ShownResult) | undefined>(undefined);
