import { type ReadonlySignal, type Signal, useSignal } from "@preact/signals";
import type { RefObject } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import type { Failure } from "scalpfield";
import { failureOf } from "../engine/failure.ts";
import type { Size } from "../figure/head-figure.ts";

export function useSize(element: RefObject<HTMLElement | null>): ReadonlySignal<Size> {
  const size = useSignal<Size>({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      const { width = 0, height = 0 } = entry?.contentRect ?? {};
      size.value = { width: Math.floor(width), height: Math.floor(height) };
    });
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element, size]);
  return size;
}

export interface Outcome<Value> {
  value?: Value;
  failure?: Failure;
  /** False while what is held belongs to an earlier key. */
  current: boolean;
}

/** Runs `work` whenever `key`, which stands for all that it uses, changes, aborting the run before. */
export function useOutcome<Value>(
  key: string,
  work: (signal: AbortSignal) => Promise<Value | undefined>,
): Outcome<Value> {
  const [held, setHeld] = useState<{ key?: string; value?: Value; failure?: Failure }>({});
  useEffect(() => {
    const controller = new AbortController();
    work(controller.signal)
      .then(
        (value) => ({ value }),
        (error) => ({ failure: failureOf(error) }),
      )
      .then((result) => controller.signal.aborted || setHeld({ key, ...result }));
    return () => controller.abort();
  }, [key]);
  return { value: held.value, failure: held.failure, current: held.key === key };
}

/** For a control that only sets a signal. */
export const setter =
  <Value>(target: Signal<Value>) =>
  (value: Value): void => {
    target.value = value;
  };
