import { ask } from "../../engine/client.ts";
import type { Electrode, ScalpMap } from "../../figure/scene.ts";

/** CSV with a row for each electrode, and a column for each map. */
export function tableOfMaps(
  electrodes: readonly Electrode[],
  maps: (readonly [name: string, map: ScalpMap | undefined])[],
): Promise<Uint8Array> {
  return ask("table", {
    rows: electrodes.map(({ label }) => label),
    columns: maps.map(([name, map]) => (map ? `${name} (${map.unit})` : name)),
    values: electrodes.flatMap((_, row) =>
      maps.map(([, map]) => map?.values.electrodes[row] ?? Number.NaN),
    ),
  });
}
