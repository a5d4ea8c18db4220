import * as v from "valibot";
import { limitExceeded } from "../error.ts";
import { finite, numberList, oneOf, positive, validate } from "../validate.ts";

/** A current dipole. */
export interface Dipole {
  /** In mm from the sphere's centre, inside the brain. */
  position: [number, number, number];
  /** In nA·m. */
  moment: [number, number, number];
}

/** A shell of a spherical head. */
export interface HeadLayer {
  /** Its outer radius as a fraction of the head's, so 1 for the last. */
  radius: number;
  /** In S/m. */
  conductivity: number;
}

/** `"four-shell"` is Kramer & Szeri's (2004) head. Layers go from the brain outwards. */
export type HeadModel = "homogeneous" | "four-shell" | HeadLayer[];

const MOST_VALUES = 1 << 25;

const triple = v.strictTuple([finite, finite, finite], "must be x, y and z");
export const dipoleEntries = { position: triple, moment: triple };

const layers = v.pipe(
  v.array(v.strictObject({ radius: positive, conductivity: positive })),
  v.maxLength(32, "must have at most 32 layers"),
  v.check((list) => list.at(-1)?.radius === 1, "must end with the scalp, whose radius is 1"),
);
export const headModel = v.optional(
  v.lazy((head) => (Array.isArray(head) ? layers : oneOf(["homogeneous", "four-shell"]))),
  "four-shell",
);

export const finiteList = v.pipe(
  numberList,
  v.check((list) => Array.from(list).every(Number.isFinite), "must hold finite numbers"),
);
export const pointList = v.pipe(
  finiteList,
  v.check((list) => list.length > 0 && list.length % 3 === 0, "must hold x, y, z triples"),
);

const placed = v.object({
  positions: pointList,
  sphere: v.object({ centre: triple, radius: positive }),
});

/** What the core needs to know of the electrodes and the dipoles. */
export function sceneRequest(placement: unknown, dipoles: readonly Dipole[]) {
  const { positions, sphere } = validate(placed, placement, "placement");
  return {
    ...sphere,
    points: positions,
    positions: dipoles.flatMap((dipole) => dipole.position),
    moments: dipoles.flatMap((dipole) => dipole.moment),
  };
}

/** Refuses a table that would not fit in memory. */
export function checkSize(rows: number, rowName: string, columns: number, columnName: string) {
  if (rows * columns <= MOST_VALUES) return;
  throw limitExceeded(
    `${rows} ${rowName} by ${columns} ${columnName} is over ${MOST_VALUES} values. Do it in parts.`,
  );
}
