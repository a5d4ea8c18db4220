// What the two methods that need a head share.
import { checkHead } from "../anatomy/head.ts";
import { buildHead, type Head } from "../anatomy/index.ts";
import { loadWholeCore } from "../core.ts";
import { ScalpfieldError } from "../error.ts";
import type { Placement } from "../geometry/index.ts";
import { placedCap } from "../operators/channels.ts";
import type { Settings } from "../settings/index.ts";
import { partOf, runSteps, type Task } from "../task.ts";
import type { SourceOptions } from "./results.ts";
import type { Scene } from "./scene.ts";

/** Checking a whole cortex takes longer than fitting a dipole, so one that is not used is left out. */
const NO_CORTEX = {
  vertices: new Float64Array(9),
  triangles: Uint32Array.of(0, 1, 2),
  normals: new Float64Array(9),
};

async function withReference(placement: Placement, { operator }: Settings): Promise<Placement> {
  if (!operator.addReference) return placement;
  const { channels } = await placedCap(placement, operator);
  return {
    ...placement,
    labels: channels.map(({ label }) => label),
    sites: channels.map(({ site }) => site),
    positions: Float64Array.from(channels.flatMap(({ position }) => position)),
  };
}

async function headFor(scene: Scene, settings: Settings, given: Head | undefined, task: Task) {
  const { refusal } = scene.placement;
  if (refusal) throw new ScalpfieldError(refusal.code, refusal.message, refusal);
  const placement = await withReference(scene.placement, settings);
  const head = given ?? (await buildHead(placement, settings.head, task));
  const used = settings.sources?.space === "cortex" ? head : { ...head, cortex: NO_CORTEX };
  if (JSON.stringify(checkHead(used).labels) !== JSON.stringify(placement.labels)) {
    throw new ScalpfieldError(
      "invalid-argument",
      `This head was built for other electrodes than the recording's ${placement.labels.length}. ` +
        "Build it from this recording's placement, or leave it out.",
    );
  }
  if (settings.head) settings.head.model = head.model;
  scene.warnings.push(...(head.warnings ?? []));
  return head;
}

/** @internal Gets the head, and takes the core's job of this name through its steps, and any `further`. */
export async function runInHead<Result>(
  job: "Dipoles" | "Scan",
  { scene, settings, options }: { scene: Scene; settings: Settings; options: SourceOptions },
  request: (head: Head) => object,
  further?: (handle: number, task: Task) => Promise<void>,
): Promise<{ head: Head; found: Result }> {
  const head = await headFor(scene, settings, options.head, partOf(options, 0.3, 0.6));
  const callCore = await loadWholeCore();
  const handle = callCore<number>(`start${job}`, {
    ...scene.request,
    ...request(head),
    head,
    endsWithReference: settings.operator.addReference !== undefined,
  });
  try {
    const split = further ? 0.62 : 0.9;
    await runSteps(partOf(options, 0.6, split), () => callCore(`advance${job}`, handle));
    const found = callCore<Result>(`finish${job}`, handle);
    await further?.(handle, partOf(options, split, 0.9));
    return { head, found };
  } finally {
    callCore(`release${job}`, handle);
  }
}
