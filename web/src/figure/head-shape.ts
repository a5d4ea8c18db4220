// An adult head of average proportions, sculpted from simple solids. Millimetres, from the centre
// of the sphere that fits its scalp. Only the right half is described.
import { carve, ellipsoid, type Field, join, rod } from "./distance-field.ts";
import { scaled, type Vector } from "./vector.ts";

const NECK_END = -168;

export const HEAD_BOUNDS: readonly [Vector, Vector] = [
  [-96, -104, NECK_END - 4],
  [96, 124, 96],
];

const cranium = ellipsoid([0, -4, 7], [79, 92, 80]);
const forehead = ellipsoid([0, 36, 4], [63, 57, 62]);
const face = ellipsoid([0, 35, -62], [64, 55, 70], 10);
const cheekbone = ellipsoid([38, 54, -62], [19, 24, 20]);
const jaw = rod([36, 17, -98], 16, [10, 71, -126], 13);
const chin = ellipsoid([0, 77, -127], [18, 14, 14]);
const muzzle = ellipsoid([0, 70, -97], [28, 24, 27]);
const neck = rod([0, -14, -50], 55, [0, -20, -190], 47);
const throat = rod([0, 22, -110], 22, [0, 8, -185], 20);
const brow = rod([8, 82, -20], 8, [41, 68, -19], 8);
const socket = ellipsoid([32, 95, -39], [23, 17, 12]);
const eyelid = ellipsoid([31, 68, -39], [18, 13.5, 11.5]);
const bridge = rod([0, 84, -33], 6, [0, 104, -68], 7.5);
const noseBody = ellipsoid([0, 89, -64], [12, 13, 17], 20);
const nostril = ellipsoid([10.5, 95, -73], [7.5, 9, 6.5]);
const upperLip = rod([3, 93.5, -96], 4.6, [22, 83, -101], 2);
const lowerLip = rod([3, 91.5, -105], 5, [20, 83, -102.5], 2);

// An ear is modelled flat, at the origin, then turned out from the head.
const pinna = ellipsoid([0, -3, 5], [6, 16.5, 23], 14);
const lobe = ellipsoid([0, 3, -18], [5, 9, 12], 14);
const earRoot = ellipsoid([-7, 1, 0], [10, 13, 20], 14);
const earHollow = ellipsoid([7, -2.5, 7], [4.5, 11.5, 16], 14);
const concha = ellipsoid([6, 3, -3], [7, 6.5, 8.5]);

function ear(x: number, y: number, z: number): number {
  const [v, w] = [y + 10, z + 52];
  const u = x - 73.5 + 0.3 * v - 0.17 * w;
  const solid = join(join(pinna(u, v, w), lobe(u, v, w), 8), earRoot(u, v, w), 8);
  return carve(carve(solid, earHollow(u, v, w), 5), concha(u, v, w), 6);
}

function features(base: number, x: number, y: number, z: number): number {
  let d = join(base, brow(x, y, z), 16);
  d = carve(d, socket(x, y, z), 16);
  d = join(d, eyelid(x, y, z), 7);
  const nose = join(join(bridge(x, y, z), noseBody(x, y, z), 9), nostril(x, y, z), 6);
  d = join(d, nose, 8);
  return join(d, Math.min(upperLip(x, y, z), lowerLip(x, y, z)), 5);
}

/** The head without its ears: the surface that electrodes and maps lie on. */
export const scalp: Field = (signedX, y, z) => {
  // A rounded |x| leaves no crease down the middle.
  const x = Math.sqrt(signedX * signedX + 1);
  let d = join(cranium(x, y, z), forehead(x, y, z), 20);
  if (z > 40) return d;
  d = join(d, face(x, y, z), 22);
  if (z < -20) {
    d = join(d, cheekbone(x, y, z), 20);
    d = join(d, join(jaw(x, y, z), chin(x, y, z), 12), 26);
    d = join(d, muzzle(x, y, z), 16);
  }
  d = join(d, join(neck(x, y, z), throat(x, y, z), 20), 18);
  if (y > 35) d = features(d, x, y, z);
  return carve(d, z - NECK_END, 12);
};

export const head: Field = (x, y, z) => {
  const d = scalp(x, y, z);
  return Math.abs(x) > 45 && z < 0 ? join(d, ear(Math.abs(x), y, z), 7) : d;
};

/** Where a ray from the centre leaves the scalp, or the layer `lift` mm above it. */
export function onScalp(direction: Vector, lift = 0): Vector {
  let radius = 70;
  for (let step = 0; step < 40; step++) {
    const gap = lift - scalp(...scaled(direction, radius));
    radius += gap;
    if (Math.abs(gap) < 0.01) break;
  }
  return scaled(direction, radius);
}

/** Where that ray leaves a smooth surface that stands for the brain's. */
export function onCortex([x, y, z]: Vector): Vector {
  const radius = 1 / Math.hypot(x / 65, y / (y > 0 ? 81 : 86), z / (z > 0 ? 76 : 62));
  return [x * radius, y * radius, z * radius];
}
