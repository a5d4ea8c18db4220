import { loadWholeCore } from "../core.ts";
import { ScalpfieldError } from "../error.ts";
import type { Placement } from "../geometry/index.ts";

/** @internal Each placed channel's mirror image, where it has one; and the pairs, left first. */
export async function mirrorOf({ labels, positions, sphere, refusal }: Placement) {
  if (refusal) throw new ScalpfieldError(refusal.code, refusal.message, refusal);
  const found = (await loadWholeCore())("mirrorPartners", { positions, centre: sphere.centre });
  const partners = new Map(
    labels.flatMap((label, i) => {
      const partner = labels[found[i] ?? -1];
      return partner === undefined ? [] : [[label, partner] as const];
    }),
  );
  const x = (label: string) => positions[3 * labels.indexOf(label)] ?? 0;
  return { partners, pairs: [...partners].filter(([left, right]) => x(left) < x(right)) };
}
