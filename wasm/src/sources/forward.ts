// What the two methods that need a head share.
import { checkHead } from "../anatomy/head.ts";
import { buildHead } from "../anatomy/index.ts";
import { blindToRemoved } from "../clean/removal.ts";
import { invalidArgument, ScalpfieldError } from "../error.ts";
import type { Placement } from "../geometry/index.ts";
import { placedCap } from "../operators/channels.ts";
import type { Settings } from "../settings/index.ts";
import { partOf } from "../task.ts";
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

/** @internal Gets the head, and gives the part of a request that both methods share. */
export async function requestInHead(scene: Scene, options: SourceOptions) {
  const { settings } = scene;
  const { refusal } = scene.placement;
  if (refusal) throw new ScalpfieldError(refusal.code, refusal.message, refusal);
  const placement = await withReference(scene.placement, settings);
  const head =
    options.head ?? (await buildHead(placement, settings.head, partOf(options, 0.3, 0.6)));
  const used = settings.sources?.space === "cortex" ? head : { ...head, cortex: NO_CORTEX };
  if (JSON.stringify(checkHead(used).labels) !== JSON.stringify(placement.labels)) {
    throw invalidArgument(
      `This head was built for other electrodes than the recording's ${placement.labels.length}. ` +
        "Build it from this recording's placement, or leave it out.",
    );
  }
  if (settings.head) settings.head.model = head.model;
  scene.warnings.push(...(head.warnings ?? []));
  return {
    ...scene.request,
    weights: await blindToRemoved(scene.view.operator, settings.signal),
    head,
    endsWithReference: settings.operator.addReference !== undefined,
  };
}
