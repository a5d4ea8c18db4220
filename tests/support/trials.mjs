import { writeFileSync } from "node:fs";
import {
  buildOperator,
  createRecording,
  forwardModel,
  loadMontage,
  placeElectrodes,
} from "scalpfield";

/** Seeded numbers of mean 0 and variance 1. */
function normals(seed) {
  let state = 1 + ((seed * 7919 + 12345) % 2147483646);
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

/** What a dipole under `site` gives at each electrode, with a peak of 1. */
async function topography(placement, { site, tangential }) {
  const at = 3 * placement.sites.indexOf(site);
  const outward = placement.sphere.centre.map((value, i) => placement.positions[at + i] - value);
  const position = outward.map((value) => 0.75 * value);
  const moment = tangential ? [-outward[1], outward[0], 0] : outward;
  const lead = await forwardModel(placement, { dipoles: [{ position, moment }] });
  const peak = Math.max(...lead.map(Math.abs));
  return lead.map((value) => value / peak);
}

/**
 * Simulated trials, back to back, of white noise of 1 µV. `sizes` counts those of the events A, B,
 * and so on. A `source` adds `wave(label, time, trial)` µV at its strongest electrode.
 */
export async function simulateTrials({
  cap = "biosemi32",
  sizes,
  samples = 8,
  rate = 32,
  seed = 1,
  source,
}) {
  const placement = await placeElectrodes(await loadMontage(cap));
  const random = normals(seed);
  const labels = sizes
    .flatMap((size, label) => Array.from({ length: size }, () => ({ label, order: random() })))
    .sort((a, b) => a.order - b.order)
    .map(({ label }) => label);
  const lead = source && (await topography(placement, source));
  const data = placement.labels.map((_, channel) =>
    Float64Array.from({ length: labels.length * samples }, (_, i) => {
      const trial = Math.floor(i / samples);
      const planted = source?.wave(labels[trial], (i % samples) / rate, trial) ?? 0;
      return random() + planted * (lead?.[channel] ?? 0);
    }),
  );
  const names = sizes.map((_, label) => String.fromCharCode(65 + label));
  const events = labels.map((label, i) => ({ onset: (i * samples) / rate, label: names[label] }));
  const arrays = { labels: placement.labels, rate, data, events };
  const settings = (classify = {}, rest = {}) => ({
    input: { montage: cap },
    classify: { events: names, window: [0, (samples - 1) / rate], ...classify },
    ...rest,
  });
  return { recording: await createRecording(arrays), arrays, samples, placement, settings };
}

/** Asks tests/peers/classify.py for the search that gave `found`. The trials go by way of `path`. */
export async function peerRequest({ arrays, samples, placement }, found, path) {
  writeFileSync(path, Buffer.concat(arrays.data.map(({ buffer }) => Buffer.from(buffer))));
  const weights = async (quantity, lambda) =>
    Array.from((await buildOperator(placement, { method: "spherical", quantity, lambda })).weights);
  const levels = [];
  for (const { lambda } of found.smoothings) {
    levels.push({
      laplacian: await weights("laplacian", lambda),
      field: await weights("field", lambda),
    });
  }
  const { signals, shrinkage, decimate, join, components } = found.settings.classify;
  return {
    ...{ path, samples, levels, signals, shrinkage, decimate, join, components },
    channels: arrays.labels.length,
    electrodes: found.electrodes.map(({ label }) => arrays.labels.indexOf(label)),
    nested: !found.optimistic,
    labels: found.cases.map((one) => one.class),
    folds: found.cases.map(({ fold }) => fold),
    trials: found.cases.map(({ trials }) =>
      trials.map(({ onset }) => Math.round((onset * arrays.rate) / samples)),
    ),
  };
}
