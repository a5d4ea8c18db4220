// Real blinks, and a simulated frontal midline theta source, planted in eyes-closed recordings.
import {
  analyseSpectra,
  applyOperator,
  cleanSettings,
  createRecording,
  filterSignals,
  openRecording,
  placeElectrodes,
  removalOperator,
  simulate,
} from "scalpfield";
import { randomness } from "./sources.mjs";

export const RATE = 160;
const SAMPLES = 60 * RATE;
const HALF = 0.5 * RATE;

export async function readMinute(path) {
  const recording = await openRecording(path);
  const labels = recording.info.channels.map(({ label }) => label);
  const data = await recording.read({ count: SAMPLES });
  recording.close();
  return { labels, data };
}

/** The mean of a recording's largest frontal peaks. No decomposition has a part in it. */
export async function blinkOf({ labels, data }) {
  const slow = await filterSignals(data, RATE, { band: [0.5, 12] });
  const front = slow[labels.indexOf("Fpz.")];
  const isPeak = (i) => front[i] === Math.max(...front.subarray(i - HALF, i + HALF));
  const peaks = [...front.keys()].filter(
    (i) => i > HALF && i < SAMPLES - HALF && front[i] > 150 && isPeak(i),
  );
  return slow.map((trace) =>
    Float64Array.from({ length: 2 * HALF }, (_, t) => {
      const taper = Math.sin((Math.PI * t) / (2 * HALF)) ** 2;
      return (taper * peaks.reduce((sum, at) => sum + trace[at - HALF + t], 0)) / peaks.length;
    }),
  );
}

/** Its map at the peak, with its course at Fpz. The rest is largely EEG that the mean did not cancel. */
export function patternOf(blink, labels) {
  const front = blink[labels.indexOf("Fpz.")];
  return blink.map((wave) => front.map((value) => (value * wave[HALF]) / front[HALF]));
}

function blinking(blink, seed, count) {
  const draw = randomness(seed);
  const added = blink.map(() => new Float64Array(SAMPLES));
  for (let k = 0; k < count; k++) {
    const start = Math.floor(((k + 0.6 * draw(0, 1)) * (SAMPLES - 2 * HALF)) / count);
    const size = 0.7 + 0.6 * draw(0, 1);
    for (const [i, wave] of blink.entries()) {
      for (const [t, value] of wave.entries()) added[i][start + t] += size * value;
    }
  }
  return added;
}

/** Bursts at 6 Hz from under Fz, of 30 µV there. */
async function frontalTheta(labels) {
  const course = Array.from({ length: SAMPLES }, (_, i) => {
    const time = i / RATE;
    return Math.max(Math.sin(1.3 * time), 0) ** 2 * Math.sin(2 * Math.PI * 6 * time);
  });
  const cap = await placeElectrodes(labels);
  const position = [0, 35, 45].map((value, axis) => value + cap.sphere.centre[axis]);
  const { potential } = await simulate(cap, { dipoles: [{ position, moment: [0, 6, 8], course }] });
  const peak = Math.max(...potential[labels.indexOf("Fz..")]);
  return potential.map((trace) => trace.map((value) => (30 * value) / peak));
}

const sizeOf = (traces) => Math.hypot(...traces.map((trace) => Math.hypot(...trace)));
const sumOf = (...parts) =>
  parts[0].map((trace, i) => trace.map((_, t) => parts.reduce((sum, part) => sum + part[i][t], 0)));

function averaged(traces) {
  const [sum] = sumOf(...traces.map((trace) => [trace]));
  return traces.map((trace) => trace.map((value, t) => value - sum[t] / traces.length));
}

async function occipitalAlpha(recording, signal, operator) {
  const settings = { signal: { ...signal, band: [1, 40] }, operator };
  const { result } = await analyseSpectra(recording, settings);
  const power = result.conditions[0].power[result.bands.findIndex(({ name }) => name === "alpha")];
  return ["O1..", "Oz..", "O2.."].reduce((sum, at) => sum + power[result.labels.indexOf(at)], 0);
}

/** What `clean: ["eyes"]` leaves of the blinks and of the theta, and alpha after it over alpha before. */
export async function cleanPlanted(
  { labels, data },
  blink,
  { seed = 1, count = 15, ...options } = {},
) {
  const [blinks, theta] = [blinking(blink, seed, count), await frontalTheta(labels)];
  const make = (...parts) => createRecording({ labels, rate: RATE, data: sumOf(...parts) });
  const [original, planted] = [await make(data, theta), await make(data, theta, blinks)];
  try {
    const { signal } = await cleanSettings(planted, { signal: { clean: ["eyes"], ...options } });
    const removal = signal.remove.length > 0 && (await removalOperator(signal.ica, signal.remove));
    const cleaned = async (part) => (removal ? applyOperator(removal, part) : part);
    const left = async (part, seen) => sizeOf(seen(await cleaned(part))) / sizeOf(seen(part));
    const atFz = (traces) => [averaged(traces)[labels.indexOf("Fz..")]];
    const alpha = async (operator) =>
      (await occipitalAlpha(planted, signal, operator)) /
      (await occipitalAlpha(original, {}, operator));
    return {
      removed: signal.remove.length,
      blinks: await left(blinks, averaged),
      blinksAsRecorded: await left(blinks, (traces) => traces),
      theta: await left(theta, atFz),
      alpha: await alpha({ quantity: "potential", reference: "average" }),
      alphaOfSpline: await alpha({ method: "spherical", lambda: 1e-5 }),
      alphaOfAuto: await alpha({}),
    };
  } finally {
    for (const recording of [original, planted]) recording.close();
  }
}
