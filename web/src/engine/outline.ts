// Runs in the worker.
import type { Recording } from "scalpfield";

/** Tells whether a file is the sender's, and names neither it nor anyone. */
export interface Outline {
  channels: number;
  rate: number;
  samples: number;
  /** Of some samples, as 4 hexadecimal digits: too few to single out a recording. */
  check?: string;
}

const CHECKED_SAMPLES = 128;

/** The check counts only whether each sample rises, which neither a unit nor rounding changes. */
export async function outlineOf(recording: Recording): Promise<Outline> {
  const { channels, rate, samples } = recording.info;
  const start = Math.floor(samples / 2);
  const labels = channels.filter((channel) => channel.rate === rate).map(({ label }) => label);
  const count = Math.min(CHECKED_SAMPLES, samples - start);
  // FNV-1a, folded to 16 bits.
  let hash = 0x811c9dc5;
  for (const row of await recording.read({ labels, start, count })) {
    for (let i = 1; i < row.length; i++) {
      hash = Math.imul(hash ^ Number((row[i] ?? 0) > (row[i - 1] ?? 0)), 0x01000193);
    }
  }
  const check = (((hash >>> 16) ^ hash) & 0xffff).toString(16).padStart(4, "0");
  return { channels: channels.length, rate, samples, check };
}
