// How often two simulated sources are found, with default settings, over seeded configurations.
import { beamform, buildHead, fitDipoles } from "scalpfield";
import {
  capOf,
  correlation,
  pairError,
  potentialsOf,
  runOn,
  superficialPair,
  temporalPair,
} from "../support/sources.mjs";
import { median } from "./support/measure.mjs";

const RUNS = Number(process.env.RUNS ?? 100);
const seeds = Array.from({ length: RUNS }, (_, i) => i + 1);
const cap = await capOf("biosemi128");
const heads = {
  "four-shell": await buildHead(cap, { model: "four-shell" }),
  homogeneous: await buildHead(cap, { model: "homogeneous" }),
};

function summary(errors, limit) {
  return {
    "median mm": +median(errors).toFixed(2),
    "worst mm": +Math.max(...errors).toFixed(1),
    [`over ${limit} mm`]: `${errors.filter((error) => error > limit).length} of ${errors.length}`,
  };
}

async function dipoleRow(apart, noise, { quantity, model = "four-shell", misplacement } = {}) {
  const errors = [];
  for (const seed of seeds) {
    const dipoles = superficialPair(seed, apart);
    const data = await potentialsOf(cap, { dipoles, noise, seed, head: model, misplacement });
    const settings = { operator: { quantity }, sources: { dipoles: 2, at: 0 } };
    const fit = await runOn(fitDipoles, cap, data, settings, { head: heads[model] });
    errors.push(pairError(fit.dipoles, dipoles));
  }
  return summary(errors, 3);
}

async function beamRow({
  noise = 0.2,
  model = "four-shell",
  operator,
  misplacement,
  ...pair
} = {}) {
  const errors = [];
  let least = 1;
  for (const seed of seeds.slice(0, RUNS / 2)) {
    const dipoles = temporalPair(seed, pair);
    const data = await potentialsOf(cap, { dipoles, noise, seed, head: model, misplacement });
    const scan = (sources) =>
      runOn(beamform, cap, data, { operator, sources }, { head: heads[model] });
    errors.push(pairError((await scan({})).peaks, dipoles));
    const { peaks } = await scan({ electrodes: seed % 2 ? "left" : "right", spacing: 10 });
    least = Math.min(least, Math.abs(correlation(peaks[0].course, dipoles[0].course)));
  }
  return { ...summary(errors, 10), "least r, one side": +least.toFixed(3) };
}

const [far, close] = [
  [30, 110],
  [15, 30],
];
if (process.argv.at(-1) !== "beamformer") {
  const potential = { quantity: "potential" };
  console.table({
    "15-30 mm apart, no noise": await dipoleRow(close, 0),
    "30-110 mm, no noise": await dipoleRow(far, 0),
    "15-30 mm, 1% noise": await dipoleRow(close, 0.01),
    "30-110 mm, 1% noise": await dipoleRow(far, 0.01),
    "15-30 mm, 1%, potential": await dipoleRow(close, 0.01, potential),
    "30-110 mm, 1%, potential": await dipoleRow(far, 0.01, potential),
    "15-30 mm, 1%, homogeneous": await dipoleRow(close, 0.01, { model: "homogeneous" }),
    "30-110 mm, 1%, homogeneous": await dipoleRow(far, 0.01, { model: "homogeneous" }),
  });
}
if (process.argv.at(-1) !== "dipoles") {
  console.table({
    "14 dB": await beamRow(),
    "6 dB": await beamRow({ noise: 0.5 }),
    "one source at half strength": await beamRow({ weaker: 0.5 }),
    "deep: 40-55 mm out": await beamRow({ out: [40, 55] }),
    "electrodes 2 mm out of place": await beamRow({ misplacement: 2 }),
    homogeneous: await beamRow({ model: "homogeneous" }),
    "order 4": await beamRow({ operator: { order: 4 } }),
    auto: await beamRow({ operator: { method: "auto" } }),
    potential: await beamRow({ operator: { quantity: "potential" } }),
  });
}
