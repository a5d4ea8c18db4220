import { applyOperator, buildOperator, momentsOf } from "scalpfield";
import { relativeError } from "../../support/numbers.mjs";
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

/**
 * A result for each scene and kind of noise: the peers' relative error against the exact CSD, and
 * in `ratios` each estimator's error over theirs.
 */
export async function scoreScenes(scenes, { methods = estimators, samples = 500 } = {}) {
  const results = [];
  for (const scene of scenes) {
    const placement = await placeCap(scene.electrodes);
    for (const kind of Object.keys(noiseKinds)) {
      const { potential, csd } = await simulateCase(placement, scene, kind, samples);
      const moments = await momentsOf(placement.labels, potential);
      const errorOf = async (settings) => {
        const operator = await buildOperator(placement, settings, { moments });
        return relativeError(await applyOperator(operator, potential), csd);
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
