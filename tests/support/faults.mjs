// Simulated faults of electrodes, to plant in real recordings.
import { createRecording } from "scalpfield";
import { noise } from "./numbers.mjs";

const white = (length, rms, seed) => noise(length, seed).map((x) => x * rms * Math.sqrt(3));

function add(row, extra) {
  return row.map((value, i) => value + extra[i]);
}

/** Each changes `data[a]`; a bridge changes `data[b]` too. Levels are in µV. */
export const faults = {
  "amplifier noise only, 0.5 µV RMS": {
    kind: "flat",
    plant(data, a) {
      data[a] = white(data[a].length, 0.5, a);
    },
  },
  "dead for the second half": {
    kind: "flat",
    plant(data, a) {
      data[a] = data[a].slice().fill(0, data[a].length >> 1);
    },
  },
  "driven into the rail for 5% of the time": {
    kind: "railed",
    plant(data, a) {
      const swing = (i) => 1200 * Math.sin((6 * Math.PI * i) / data[a].length) ** 35;
      data[a] = data[a].map((value, i) => Math.min(value + swing(i), 800));
    },
  },
  "white noise, 30 µV RMS": {
    kind: "noisy",
    plant(data, a) {
      data[a] = add(data[a], white(data[a].length, 30, a));
    },
  },
  "mains, 50 µV amplitude": {
    kind: "noisy",
    plant(data, a, _, rate) {
      data[a] = data[a].map((value, i) => value + 50 * Math.sin((2 * Math.PI * 50 * i) / rate));
    },
  },
  "bridge, with 0.5 µV RMS of noise on each side": {
    kind: "bridged",
    plant(data, a, b) {
      const mean = add(data[a], data[b]).map((sum) => sum / 2);
      for (const i of [a, b]) data[i] = add(mean, white(mean.length, 0.5, i));
    },
  },
  "offset of 2 mV": {
    kind: "offset",
    plant(data, a) {
      data[a] = data[a].map((value) => value + 2000);
    },
  },
};

/** A recording of `data` with one fault at channel `a` and, for a bridge, the next one. */
export function withFault({ labels, rate, data }, fault, a) {
  const changed = [...data];
  fault.plant(changed, a, (a + 1) % data.length, rate);
  return createRecording({ labels, rate, data: changed });
}

/** Up to a minute of a recording's EEG. */
export async function eegOf(recording) {
  const { channels, rate, samples } = recording.info;
  const labels = channels.filter(({ kind }) => kind === "eeg").map(({ label }) => label);
  return {
    labels,
    rate,
    data: await recording.read({ labels, count: Math.min(samples, 60 * rate) }),
  };
}
