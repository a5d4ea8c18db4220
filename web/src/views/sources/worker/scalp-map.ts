// The potential or the CSD of one sample, on a head model's own scalp.
import {
  buildOperator,
  filterRecording,
  needsMoments,
  type OperatorSettings,
  placeElectrodes,
  placeOnHead,
  pruneOperatorSettings,
  readFrame,
  type Settings,
  type Task,
  transformRecording,
} from "scalpfield";
import { fitTo } from "../../../engine/fitting.ts";
import { closing, find } from "../../../engine/held.ts";
import { layOut } from "../../../engine/layout.ts";
import { Source } from "../../../engine/source.ts";
import { drape } from "./draping.ts";
import { findHead, placementForHead } from "./heads.ts";

export type ScalpQuantity = "potential" | "csd";

interface Request {
  source: number;
  head: number;
  settings: Settings;
  quantity: ScalpQuantity;
  sample: number;
}

/** The user's method, unless it has no values between electrodes or belongs to other positions. */
function operatorFor({ settings: { operator }, quantity }: Request): OperatorSettings {
  const { reference, addReference, method, fit, scalp } = operator;
  const isOwn = quantity === "csd" && !fit && !scalp && method !== "hjorth" && method !== "grid";
  return pruneOperatorSettings({ ...(isOwn ? operator : { reference, addReference }), quantity });
}

async function prepare(source: Source, request: Request, task: Task) {
  const { settings } = request;
  const { addReference } = settings.operator;
  const operator = operatorFor(request);
  const head = findHead(request.head);
  const all = await placeOnHead(await placementForHead(source, settings.input, addReference), head);
  const fitting = needsMoments(operator) ? await fitTo(source, settings, false, task) : undefined;
  const own = fitting?.placement ?? (await placeElectrodes(source.recording, settings.input));
  const { sphere, fiducials } = all;
  const positions = all.positions.slice(0, own.positions.length);
  const placement = { ...own, positions, sphere, fiducials, unused: [] };
  if (addReference && all.labels.length > own.labels.length) {
    const [x = 0, y = 0, z = 0] = all.positions.slice(-3);
    operator.addReference = { label: all.labels.at(-1) ?? "", position: [x, y, z] };
  }
  const { cap } = await layOut({ ...all, bad: own.bad }, undefined);
  const points = drape(cap.directions, sphere.centre, head.scalp);
  const options = { moments: fitting?.moments, points };
  return { cap, points, operator: await buildOperator(placement, operator, options) };
}

export async function scalpMap(request: Request, task: Task) {
  const source = find(request.source, Source);
  const { head, quantity, settings, sample } = request;
  const { cap, points, operator } = await source.remember(
    ["scalp map", head, quantity, settings],
    () => prepare(source, request, task),
  );
  const values = await closing(filterRecording(source.recording, settings.signal), (filtered) =>
    closing(transformRecording(filtered, operator), (mapped) => readFrame(mapped, sample)),
  );
  const [{ triangles, inset }, { unit, record }] = [cap, operator];
  return { points, triangles, inset, values: Float32Array.from(values), unit, record, sample };
}

export type ShownScalpMap = Awaited<ReturnType<typeof scalpMap>>;
