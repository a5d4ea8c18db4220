// Head models are slow to build, so the last few are kept, whichever recording they were built for.
import {
  buildHead,
  buildOperator,
  type Head,
  type HeadSettings,
  type OperatorSettings,
  type Placement,
  placeElectrodes,
  type Settings,
  type Task,
} from "scalpfield";
import { errorOf } from "../../../engine/failure.ts";
import { find } from "../../../engine/held.ts";
import { Recent } from "../../../engine/recent.ts";
import { Source } from "../../../engine/source.ts";

export interface HeadRequest {
  source: number;
  input: Settings["input"];
  addReference: OperatorSettings["addReference"];
  head: HeadSettings;
  /** Equal for equal `head`s, whose meshes are too large to compare. */
  key: string;
}

/** A head without its solution, which only the worker needs. */
export type ShownHead = Omit<Head, "solution"> & { serial: number };

const KEPT_HEADS = 4;
const kept = new Recent<{ serial: number; head: Head }>(KEPT_HEADS);
let lastSerial = 0;

/** A reference that is added back is an electrode of the head like any other. */
export async function placementForHead(
  { recording }: Source,
  input: Settings["input"],
  addReference: OperatorSettings["addReference"],
): Promise<Placement> {
  const placement = await placeElectrodes(recording, input);
  if (!addReference || placement.refusal) return placement;
  const { outputs, points } = await buildOperator(placement, {
    quantity: "potential",
    addReference,
  });
  const sites = outputs.map((label, index) => placement.sites[index] ?? label);
  return { ...placement, labels: outputs, sites, positions: points };
}

export async function prepareHead(request: HeadRequest, task: Task): Promise<ShownHead> {
  const source = find(request.source, Source);
  const placement = await placementForHead(source, request.input, request.addReference);
  const { labels, positions, sphere, fiducials, refusal } = placement;
  const key = [request.key, labels, [...positions], sphere, fiducials, refusal];
  const entry = await kept.remember(key, async () => ({
    serial: ++lastSerial,
    head: await buildHead(placement, request.head, task),
  }));
  const { solution: _solution, ...shown } = entry.head;
  return { ...shown, serial: entry.serial };
}

export function findHead(serial: number): Head {
  const entry = kept.all.find((other) => other.serial === serial);
  if (entry) return entry.head;
  throw errorOf({ code: "cancelled", message: "This head was replaced in the meantime." });
}
