// Dipole fits beside MNE-Python's fit_dipole, and a beamformer's scan of 10,000 points.
import {
  beamform,
  buildHead,
  erpRecording,
  fitDipoles,
  measureErp,
  placeElectrodes,
} from "scalpfield";
import { erpSettings, fitWithMne, openSample } from "../support/eeglab-erp.mjs";
import { capOf, distance, potentialsOf, runOn, temporalPair } from "../support/sources.mjs";
import { median } from "./support/measure.mjs";

async function timed(work) {
  const runs = [];
  for (let i = 0; i < 5; i++) {
    const start = performance.now();
    const result = await work();
    runs.push({ seconds: (performance.now() - start) / 1000, result });
  }
  return { seconds: median(runs.map(({ seconds }) => seconds)), result: runs[0].result };
}

// Both start from the average and a finished head model, and search for every dipole afresh.
const recording = await openSample();
const placement = await placeElectrodes(recording);
const head = await buildHead(placement, erpSettings.head);
const average = await erpRecording(await measureErp(recording, erpSettings.erp));
const electrodes = placement.labels.map((label, i) => ({
  label,
  position: [...placement.positions.subarray(3 * i, 3 * i + 3)],
}));
const input = { montage: { name: "sample", electrodes }, sphere: placement.sphere };
const rows = {};
for (const peer of await fitWithMne(recording, [
  ["white", 0.43, 0.43],
  ["white", 0.3, 0.45],
])) {
  const { seconds, result } = await timed(async () => {
    const sources = { span: [peer.times[0], peer.times.at(-1)], moving: true };
    const settings = { input, operator: erpSettings.operator, sources };
    const { track } = await fitDipoles(average, settings, { head });
    return track.map(({ dipoles }) => dipoles[0].position);
  });
  rows[`${peer.times.length} instants`] = {
    "ours s": +seconds.toFixed(3),
    "MNE s": +peer.seconds.toFixed(2),
    "times as fast": Math.round(peer.seconds / seconds),
    "most mm apart": +Math.max(...result.map((at, i) => distance(at, peer.positions[i]))).toFixed(
      2,
    ),
  };
}
console.table(rows);

const cap = await capOf("biosemi128");
const data = await potentialsOf(cap, { dipoles: temporalPair(1), noise: 0.2 });
const scans = {};
for (const [model, spacing] of [
  ["four-shell", 5.9],
  ["bem", 5.65],
]) {
  const options = { head: await buildHead(cap, { model }) };
  const { seconds, result } = await timed(() =>
    runOn(beamform, cap, data, { sources: { spacing } }, options),
  );
  scans[model] = { points: result.index.length, seconds: +seconds.toFixed(2) };
}
console.table(scans);
