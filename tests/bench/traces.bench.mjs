// What drawing traces and checking channels cost at 256 channels, beside one pass through all of it.
import { checkChannels, openRecording, traceEnvelope, traceOverview } from "scalpfield";
import { generateEdf } from "./support/recordings.mjs";

const [rate, seconds, columns] = [256, Number(process.env.SCALPFIELD_BENCH_SECONDS ?? 3600), 1500];
const recording = await openRecording(await generateEdf({ channels: 256, rate, seconds }));
const { samples } = recording.info;
const view = (start, count) => () => traceEnvelope(recording, { start, count, columns });
const [tenth, half] = [Math.floor(samples / 10), Math.floor(samples / 2)];

const jobs = {
  checks: () => checkChannels(recording),
  overview: () => traceOverview(recording, { columns }),
  "10 s": view(half, 10 * rate),
  "a tenth": view(half, tenth),
  "a tenth, scrolled on": view(half + Math.floor(tenth / 20), tenth),
  "all of it": view(0, samples),
  "all of it, again": view(0, samples),
  "half of it": view(tenth, half),
};
const times = new Map();
for (const [name, job] of Object.entries(jobs)) {
  const start = performance.now();
  await job();
  times.set(name, performance.now() - start);
}
recording.close();
const row = (ms) => ({
  ms: Math.round(ms),
  "of a pass": +(ms / times.get("all of it")).toFixed(3),
});
console.table(Object.fromEntries([...times].map(([name, ms]) => [name, row(ms)])));
