// How a recording came to be, so that a worker can make the same one.
import { type CallCore, callCore } from "../core.ts";
import type { Calls } from "../core-calls.ts";
import { Recording } from "../recording.ts";

type StageCall = "filterRecording" | "transformRecording" | "removeComponents";
type StageRequest<Call extends StageCall = StageCall> = Omit<Parameters<Calls[Call]>[0], "handle">;

/** @internal Plain values, which can be posted. */
export interface Origin {
  /** Paths or Blobs. */
  sources: (string | Blob)[];
  settings: unknown;
  /** Of every file that was opened: the worker's must be the same. */
  stamps: string[];
  stages: { call: StageCall; request: StageRequest }[];
}

/** Past this, an operator is a map's. It is read a frame at a time, and would be dear to copy. */
const MOST_OUTPUTS = 2048;

/** @internal Only recordings from files on this computer have one. */
export const origins = new WeakMap<Recording, Origin>();

/** The caller may change its arrays afterwards. Cloning a matrix takes five times as long as this. */
function copyOf(request: object): object {
  const copy = (value: unknown) =>
    value instanceof Float64Array ? value.slice() : structuredClone(value);
  return Object.fromEntries(Object.entries(request).map(([key, value]) => [key, copy(value)]));
}

/** @internal The recording that `call` makes of `source`. Removal needs the whole core. */
export function addStage<Call extends StageCall>(
  source: Recording,
  call: Call,
  request: StageRequest<Call>,
): Recording {
  const whole = [{ ...request, handle: source.handle }] as Parameters<Calls[Call]>;
  const staged = new Recording((callCore as CallCore)(call, ...whole));
  const origin = origins.get(source);
  if (origin && staged.info.channels.length <= MOST_OUTPUTS) {
    const stages = [...origin.stages, { call, request: copyOf(request) }];
    origins.set(staged, { ...origin, stages });
  }
  return staged;
}
