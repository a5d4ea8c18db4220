import { applyOperator, buildOperator, momentsOf, needsMoments } from "scalpfield";
import { noiseKinds, placeCap, simulateCase } from "./cases.mjs";

/** The default of MNE-Python, the CSD Toolbox and ERPLAB. */
export const peerDefault = { method: "spherical", order: 4, lambda: 1e-5, terms: 50 };

export const estimators = {
  auto: { method: "auto" },
  "spherical m = 4, GCV": { method: "spherical", order: 4, lambda: "gcv" },
  "spherical m = 3, GCV": { method: "spherical", order: 3, lambda: "gcv" },
  "thin-plate m = 3, GCV": { method: "thin-plate", lambda: "gcv" },
  "New Orleans, GCV": { method: "new-orleans", lambda: "gcv" },
  "Gaussian, GCV": { method: "gaussian", lambda: "gcv" },
  "Hjorth, small": { method: "hjorth" },
  "Hjorth, large": { method: "hjorth", step: 2 },
};

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** The root of the summed squares of a - b, for lists of rows. Without b, the size of a. */
function distance(a, b) {
  let sum = 0;
  for (const [i, row] of a.entries()) {
    for (let t = 0; t < row.length; t++) sum += (b ? row[t] - b[i][t] : row[t]) ** 2;
  }
  return Math.sqrt(sum);
}

/** A cap, and a builder that keeps the operators that do not depend on the data. */
async function prepareCap(electrodes) {
  const placement = await placeCap(electrodes);
  const fixed = new Map();
  const build = (settings, moments) => {
    if (needsMoments(settings)) return buildOperator(placement, settings, { moments });
    if (!fixed.has(settings)) fixed.set(settings, buildOperator(placement, settings));
    return fixed.get(settings);
  };
  return { placement, build };
}

/**
 * A result for each scene and kind of noise: the peers' relative error against the exact CSD, and
 * in `ratios` each estimator's error over theirs.
 */
export async function scoreScenes(scenes, { methods = estimators, samples = 500 } = {}) {
  const results = [];
  const prepared = {};
  for (const scene of scenes) {
    prepared[scene.electrodes] ??= await prepareCap(scene.electrodes);
    const { placement, build } = prepared[scene.electrodes];
    for (const kind of Object.keys(noiseKinds)) {
      const { potential, csd } = await simulateCase(placement, scene, kind, samples);
      const moments = await momentsOf(placement.labels, potential);
      const size = distance(csd);
      const errorOf = async (settings) => {
        const operator = await build(settings, moments);
        return distance(await applyOperator(operator, potential), csd) / size;
      };
      const peer = await errorOf(peerDefault);
      const ratios = {};
      for (const [name, settings] of Object.entries(methods)) {
        ratios[name] = (await errorOf(settings)) / peer;
      }
      results.push({ ...scene, kind, peer, ratios });
    }
  }
  return results;
}

/** One estimator's ratios in the results that have all the values of `where`. */
export const ratiosOf = (results, name, where = {}) =>
  results
    .filter((result) => Object.entries(where).every(([key, value]) => result[key] === value))
    .map((result) => result.ratios[name]);
