import { eegLabels, type Recording } from "../recording.ts";

const digests = new WeakMap<Recording, string>();
const FRAMES = 8;

/** @internal Tells a recording from others by its length and a few values, which it does not reveal. */
export async function digestOf(recording: Recording): Promise<string> {
  const known = digests.get(recording);
  if (known) return known;
  const { samples } = recording.info;
  const count = Math.min(FRAMES, samples);
  const start = Math.floor((samples - count) / 2);
  const traces = await recording.read({ labels: eegLabels(recording), start, count });
  const words = `${samples} ${traces.map((trace) => Array.from(trace, (x) => x.toPrecision(5)))}`;
  // FNV-1a.
  let hash = 0x811c9dc5;
  for (let i = 0; i < words.length; i++) hash = Math.imul(hash ^ words.charCodeAt(i), 0x1000193);
  const digest = (hash >>> 0).toString(16).padStart(8, "0");
  digests.set(recording, digest);
  return digest;
}
