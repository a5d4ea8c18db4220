// Each scorer gives errors over those of the usual spline, with the product knowing labels only.
import * as scalpfield from "scalpfield";
import { peerDefault } from "./score.mjs";
import { continuousCase, distance, dot, plain, plantedResponse } from "./truth.mjs";

const { analyseErp, applyOperator, buildOperator, createRecording, placeElectrodes } = scalpfield;
const RATE = 100;

async function using(opening, use) {
  const thing = await opening;
  try {
    return await use(thing);
  } finally {
    thing.close();
  }
}

/** The default analysis of arrays. `api` may be another build's. */
const analysed = (labels, data, operator = {}, api = scalpfield) =>
  using(api.createRecording({ labels, rate: RATE, data }), (recording) =>
    using(api.analyse(recording, { operator }), async (analysis) => analysis),
  );

async function ratioOf(operator, placement, data, truth, points) {
  const usual = await buildOperator(placement, peerDefault, { points });
  const errorOf = async (built) => distance(await applyOperator(built, data), truth);
  return (await errorOf(operator)) / (await errorOf(usual));
}

/** The head's other electrodes, down to the level of the cap's rim. */
async function placesBetween(head, labels) {
  const all = await placeElectrodes(head.labels);
  const kept = all.labels.flatMap((label, i) =>
    labels.includes(label) || all.positions[3 * i + 2] < all.sphere.centre[2] - 5 ? [] : i,
  );
  return {
    names: kept.map((i) => all.labels[i]),
    points: kept.flatMap((i) => [...all.positions.subarray(3 * i, 3 * i + 3)]),
  };
}

/** `{at, between}` for each of `methods`, which are `{operator, api}` by name. */
export async function scoreContinuous(head, labels, scene, random, methods) {
  const { data, csdAt } = continuousCase(head, labels, scene, random);
  const { names, points } = await placesBetween(head, labels);
  const scores = {};
  for (const [name, { operator: settings = {}, api = scalpfield }] of Object.entries(methods)) {
    const { operator, placement, moments } = await analysed(labels, data, settings, api);
    const map = await api.buildOperator(placement, settings, { moments, points });
    scores[name] = {
      at: await ratioOf(operator, placement, data, csdAt(labels)),
      between: await ratioOf(map, placement, data, csdAt(names), points),
    };
  }
  return scores;
}

/** The EEG of some files, filtered and joined. */
export async function loadBackground(paths, band = [1, 30]) {
  const parts = [];
  for (const path of paths) {
    await using(scalpfield.openRecording(path), (raw) =>
      using(scalpfield.filterRecording(raw, { band }), async (filtered) => {
        const { labels } = await placeElectrodes(raw);
        parts.push({ labels, rate: raw.info.rate, data: await filtered.read({ labels }) });
      }),
    );
  }
  const data = parts[0].labels.map((_, i) =>
    Float64Array.from(parts.flatMap((part) => [...part.data[i]])),
  );
  return { ...parts[0], data };
}

/** The mean map of the frames in which Fpz is highest, by label, with a peak of 1. */
export function blinkMap({ labels, data }) {
  const front = data[labels.findIndex((label) => plain(label) === "fpz")];
  const limit = front.toSorted()[Math.floor(0.985 * front.length)];
  const sums = data.map((row) => row.reduce((sum, x, t) => sum + (front[t] > limit ? x : 0), 0));
  const map = new Map(labels.map((label, i) => [plain(label), sums[i] / Math.max(...sums)]));
  return (label) => map.get(plain(label)) ?? 0;
}

/** Each adds to a case's `data`, in place. */
export const artefacts = {
  "blinks of 750 µV, in a tenth of the frames"(data, labels, blink) {
    for (const [i, row] of data.entries()) {
      for (let t = 0; t < row.length; t++) {
        const phase = ((t + 100) % 300) / 30;
        if (phase < 1) row[t] += 750 * blink(labels[i]) * Math.sin(Math.PI * phase) ** 2;
      }
    }
  },
  "saccades of 150 µV, held for a fifth of the frames"(data, labels) {
    const left = { f7: 1, af7: 0.9, ft7: 0.7, f5: 0.6, fp1: 0.5, t7: 0.4, fc5: 0.4, f3: 0.3 };
    const mirror = (name) => name.replace(/\d+/, (number) => Number(number) - 1);
    for (const [i, row] of data.entries()) {
      const name = plain(labels[i]);
      const gain = left[name] ?? -(left[mirror(name)] ?? 0);
      for (let t = 0; t < row.length; t++) if (t % 250 < 50) row[t] += 150 * gain;
    }
  },
  "one spike of 100 mV, on every third channel"(data) {
    for (const [i, row] of data.entries()) if (i % 3 === 0) row[417] += 1e5;
  },
  "C3 pops by 2 mV, three times"(data, labels) {
    const row = data[labels.findIndex((label) => plain(label) === "c3")];
    for (const start of [120, 530, 800]) {
      for (let t = start; t < row.length; t++) row[t] += 2000 * Math.exp((start - t) / 8);
    }
  },
};

/** By artefact: the error on the clean data of the operator fitted with it, over that without. */
export async function scoreArtefacts(head, labels, scene, random, blink) {
  const { data, csdAt } = continuousCase(head, labels, scene, random);
  const errorAfter = async (fitted) =>
    distance(await applyOperator((await analysed(labels, fitted)).operator, data), csdAt(labels));
  const clean = await errorAfter(data);
  const scores = {};
  for (const [name, add] of Object.entries(artefacts)) {
    const spoilt = data.map((row) => row.slice());
    add(spoilt, labels, blink);
    scores[name] = (await errorAfter(spoilt)) / clean;
  }
  return scores;
}

/** Trials that start at random in the background, each with the same response, end to end. */
export function plantedTrials(head, { labels, rate, data }, trials, random) {
  const [before, length] = [Math.round(0.2 * rate), rate + 1];
  const times = Float64Array.from({ length }, (_, t) => (t - before) / rate);
  const { potential, csd } = plantedResponse(head, labels, times, random);
  const starts = Array.from({ length: trials }, () => random.below(data[0].length - length));
  const joined = data.map((row, i) => {
    const all = new Float64Array(trials * length);
    for (const [k, start] of starts.entries()) {
      for (let t = 0; t < length; t++) all[k * length + t] = row[start + t] + potential[i][t];
    }
    return all;
  });
  const events = starts.map((_, k) => ({
    onset: (k * length + before) / rate,
    duration: 0,
    label: "go",
  }));
  const erp = { events: ["go"], window: [times[0], times.at(-1)] };
  return { open: () => createRecording({ labels, rate, data: joined, events }), erp, csd };
}

async function scoreAverage({ placement, potential }, estimate, csd) {
  const usual = await buildOperator(placement, peerDefault);
  const peer = await applyOperator(usual, potential.conditions[0].data);
  const gainOf = (values) => dot(values, csd) / dot(csd, csd);
  return {
    ratio: distance(estimate, csd) / distance(peer, csd),
    gain: gainOf(estimate),
    peerError: distance(peer, csd) / Math.sqrt(dot(csd, csd)),
    peerGain: gainOf(peer),
  };
}

/** Of the default on the trials, on a file of their average alone, and of the head method. */
export async function scorePlanted(head, background, trials, random) {
  const { open, erp, csd } = plantedTrials(head, background, trials, random);
  const analysis = await using(open(), (recording) => analyseErp(recording, { erp }));
  const ofAverage = (operator) =>
    using(scalpfield.erpRecording(analysis.potential), (file) => analyseErp(file, { operator }));
  const score = ({ result }) => scoreAverage(analysis, result.conditions[0].data, csd);
  return {
    trials: await score(analysis),
    baseline: await score(await ofAverage({})),
    head: await score(await ofAverage({ method: "head" })),
  };
}

/** For each of twelve participants with their own sources: `{pooled, own}`. */
export async function scorePooled(head, labels, scene, random) {
  const cases = Array.from({ length: 12 }, () => continuousCase(head, labels, scene, random));
  const parts = [];
  for (const { data } of cases) parts.push(await analysed(labels, data));
  const pooled = await scalpfield.poolOperator(parts);
  const scores = [];
  for (const [i, { data, csdAt }] of cases.entries()) {
    const score = (operator) => ratioOf(operator, parts[i].placement, data, csdAt(labels));
    scores.push({ pooled: await score(pooled), own: await score(parts[i].operator) });
  }
  return scores;
}

/** Likewise for twelve participants' averages, each with a response of their own. */
export async function scorePooledAverages(head, background, trials, random) {
  const parts = [];
  for (let k = 0; k < 12; k++) {
    const { open, erp, csd } = plantedTrials(head, background, trials, random);
    parts.push({ ...(await using(open(), (recording) => analyseErp(recording, { erp }))), csd });
  }
  const pooled = await scalpfield.poolOperator(parts);
  const scores = [];
  for (const part of parts) {
    const estimate = await applyOperator(pooled, part.potential.conditions[0].data);
    const own = await scoreAverage(part, part.result.conditions[0].data, part.csd);
    scores.push({ pooled: (await scoreAverage(part, estimate, part.csd)).ratio, own: own.ratio });
  }
  return scores;
}

/**
 * Each electrode is left out in turn, and its average in one half of the trials is predicted from
 * the other electrodes' averages in the other half. `inFirst` picks the first half by number.
 */
export async function scoreSplitHalves({ labels, rate, data }, events, inFirst) {
  const halves = events.map((event, k) => ({ ...event, label: inFirst(k) ? "first" : "second" }));
  return using(createRecording({ labels, rate, data, events: halves }), async (recording) => {
    const sums = { auto: 0, usual: 0 };
    for (const [from, to] of [
      ["first", "second"],
      ["second", "first"],
    ]) {
      const [wanted] = (await scalpfield.measureErp(recording, { events: [to] })).conditions;
      for (const [i, label] of labels.entries()) {
        for (const [name, method] of Object.entries({ auto: {}, usual: peerDefault })) {
          const { result } = await analyseErp(recording, {
            input: { bad: [label] },
            operator: { ...method, quantity: "smoothed" },
            erp: { events: [from] },
          });
          sums[name] += distance([result.conditions[0].data[i]], [wanted.data[i]]) ** 2;
        }
      }
    }
    return Math.sqrt(sums.auto / sums.usual);
  });
}
