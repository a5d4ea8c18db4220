// A simulated head that is no sphere, with the exact CSD of its cortical patches.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { noise } from "../../support/numbers.mjs";

const TEN_TWENTY = "Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2";
const TO_32 = "AF3 AF4 FC1 FC2 FC5 FC6 CP1 CP2 CP5 CP6 PO3 PO4 Oz";
const TO_64 =
  "Fpz AF7 AFz AF8 F5 F1 F2 F6 FT7 FC3 FCz FC4 FT8 C5 C1 C2 C6 TP7 CP3 CPz CP4 TP8 P9 P5 P1 P2 P6 P10 PO7 POz PO8 Iz";

/** The 10-20 system, and BioSemi's caps. */
export const capLabels = {
  19: TEN_TWENTY.split(" "),
  32: `${TEN_TWENTY} ${TO_32}`.split(" "),
  64: `${TEN_TWENTY} ${TO_32} ${TO_64}`.split(" "),
};

export const plain = (label) => label.replaceAll(".", "").toLowerCase();

/** `folder` has head.json, potential.f32 and csd.f32. Each field gives a row of patches by label. */
export function loadHead(folder) {
  const { labels } = JSON.parse(readFileSync(join(folder, "head.json"), "utf8"));
  const rowsOf = (name) => {
    const values = new Float32Array(new Uint8Array(readFileSync(join(folder, name))).buffer);
    const width = values.length / labels.length;
    const rows = new Map(
      labels.map((label, i) => [plain(label), values.subarray(i * width, (i + 1) * width)]),
    );
    return (label) => rows.get(plain(label));
  };
  const [potential, csd] = [rowsOf("potential.f32"), rowsOf("csd.f32")];
  return { labels, potential, csd, patches: potential(labels[0]).length };
}

/** Seeded draws. */
export function randomOf(seed) {
  let [store, used] = [[], 0];
  let batch = 7919 * seed;
  const uniform = (low = 0, high = 1) => {
    if (used === store.length) [store, used] = [noise(4099, ++batch), 3];
    return low + ((store[used++] + 1) / 2) * (high - low);
  };
  const normal = () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(uniform(0, 2 * Math.PI));
  return {
    uniform,
    below: (count) => Math.floor(uniform(0, count)),
    normals: (count) => Float64Array.from({ length: count }, normal),
  };
}

/** A row for each label: what `sources`, each a patch and its course, give in that field. */
export const mix = (field, labels, sources) =>
  labels.map((label) => {
    const gains = field(label);
    const row = new Float64Array(sources[0].course.length);
    for (const { patch, course } of sources) {
      for (let t = 0; t < row.length; t++) row[t] += gains[patch] * course[t];
    }
    return row;
  });

export function dot(a, b) {
  let sum = 0;
  for (const [i, row] of a.entries()) for (let t = 0; t < row.length; t++) sum += row[t] * b[i][t];
  return sum;
}

/** The root of the summed squares of a - b, for lists of rows. */
export const distance = (a, b) => Math.sqrt(Math.max(dot(a, a) - 2 * dot(a, b) + dot(b, b), 0));

export const averageReferenced = (rows) => {
  const mean = rows[0].map((_, t) => rows.reduce((sum, row) => sum + row[t], 0) / rows.length);
  return rows.map((row) => row.map((value, t) => value - mean[t]));
};

/** Independent patches, scaled to 20 µV in the average reference, with white sensor noise. */
export function continuousCase(head, labels, { patches, level, frames = 1000 }, random) {
  const sources = Array.from({ length: patches }, () => ({
    patch: random.below(head.patches),
    course: random.normals(frames),
  }));
  const referred = averageReferenced(mix(head.potential, labels, sources));
  const scale = 20 / Math.sqrt(dot(referred, referred) / labels.length / frames);
  const data = referred.map((row) => {
    const own = random.normals(frames);
    return row.map((value, t) => scale * value + 20 * level * own[t]);
  });
  const csdAt = (places) => mix(head.csd, places, sources).map((row) => row.map((x) => scale * x));
  return { data, csdAt };
}

/** Three patches with Gaussian courses, each peaking at 10 µV in the average reference. */
export function plantedResponse(head, labels, times, random) {
  const sources = Array.from({ length: 3 }, () => {
    const patch = random.below(head.patches);
    const map = averageReferenced(labels.map((label) => [head.potential(label)[patch]]));
    const size = (random.below(2) ? 10 : -10) / Math.max(...map.flat().map(Math.abs));
    const [peak, width] = [random.uniform(0.1, 0.5), random.uniform(0.025, 0.08)];
    return { patch, course: times.map((t) => size * Math.exp(-(((t - peak) / width) ** 2) / 2)) };
  });
  return { potential: mix(head.potential, labels, sources), csd: mix(head.csd, labels, sources) };
}
