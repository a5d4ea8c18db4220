// Writes small simulated recordings from the formats' specifications, as {name, bytes} files.
import { openRecording } from "scalpfield";
import { onTestFinished } from "vitest";
import { matFile } from "./mat.mjs";
import { noise } from "./numbers.mjs";

export const CAP = "Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2".split(" ");

/** A channel for each label: a slow wave of its own, about 20 µV high, in a little noise. */
export const waves = (labels, samples) =>
  labels.map((_, c) => noise(samples, c).map((x, i) => x + 20 * Math.sin(i / (9 + c) + c * c)));

const interleaved = (data) =>
  Float32Array.from({ length: data.length * data[0].length }, (_, i) => {
    return data[i % data.length][Math.floor(i / data.length)];
  });

/** `markers` are the entries' values. `data` may hold more channels than `labels` lists. */
export function brainVisionFiles({ labels = CAP, data, rate = 250, markers = [], ...more }) {
  const { stem = "a", kind = "Data Exchange", units = [], common = "", rest = "" } = more;
  const header = `Brain Vision ${kind} Header File Version 1.0
[Common Infos]
Codepage=UTF-8
DataFile=${stem}.eeg
MarkerFile=${stem}.vmrk
DataFormat=BINARY
DataOrientation=MULTIPLEXED
NumberOfChannels=${labels.length}
SamplingInterval=${1e6 / rate}
${common}
[Binary Infos]
BinaryFormat=IEEE_FLOAT_32
[Channel Infos]
${labels.map((label, i) => `Ch${i + 1}=${label},,1,${units[i] ?? "µV"}`).join("\n")}
${rest}`;
  const entries = markers.map((line, i) => `Mk${i + 1}=${line}\n`).join("");
  return Object.entries({
    vhdr: header,
    vmrk: `Brain Vision Data Exchange Marker File, Version 1.0\n[Marker Infos]\n${entries}`,
    eeg: interleaved(data).buffer,
  }).map(([ending, content]) => ({ name: `${stem}.${ending}`, bytes: Buffer.from(content) }));
}

/** Signals of 0.1 µV a step, for `edfFile`. */
export const edfSignals = (labels, samples) =>
  waves(labels, samples).map((values, i) => ({ label: labels[i], values, step: 0.1 }));

/**
 * Records of one second. A signal is {label, values, unit, step, prefiltering}, and an annotation
 * [onset, duration, text]. `onsets`, the records' own, make it EDF+D.
 */
export function edfFile({ signals, rate = 250, bdf = false, annotations, onsets, ...more }) {
  const { name = bdf ? "a.bdf" : "a.edf", patient = "X X X X", start = "02.03.0210.20.30" } = more;
  const [width, records] = [bdf ? 3 : 2, signals[0].values.length / rate];
  const lists = (annotations ?? []).map(
    ([onset, duration, text]) => `+${onset}\x15${duration}\x14${text}\x14\0`,
  );
  const room = Math.ceil((30 + Buffer.byteLength(lists.join(""))) / width);
  const notes = annotations && { label: `${bdf ? "B" : "E"}DF Annotations`, unit: "", room };
  const all = notes ? [...signals, notes] : signals;
  const field = (value, size) => String(value).padEnd(size).slice(0, size);
  const each = (size, value) => all.map((signal) => field(value(signal), size)).join("");
  const top = 30000;
  const plus = `${bdf ? "B" : "E"}DF+${onsets ? "D" : "C"}`;
  const header = [
    bdf ? "\xFFBIOSEMI" : field(0, 8),
    field(patient, 80) + field("Startdate X X X X", 80) + start,
    field(256 * (all.length + 1), 8) + field(notes ? plus : "", 44),
    field(records, 8) + field(1, 8) + field(all.length, 4),
    each(16, ({ label }) => label) + each(80, () => "") + each(8, ({ unit = "uV" }) => unit),
    each(8, ({ step = 1 }) => -top * step) + each(8, ({ step = 1 }) => top * step),
    each(8, () => -top) + each(8, () => top) + each(80, ({ prefiltering = "" }) => prefiltering),
    each(8, (signal) => signal.room ?? rate) + each(32, () => ""),
  ];
  const parts = [Buffer.from(header.join(""), "latin1")];
  for (let record = 0; record < records; record++) {
    for (const { values, step = 1 } of signals) {
      const bytes = Buffer.alloc(rate * width);
      for (let i = 0; i < rate; i++) {
        bytes.writeIntLE(Math.round(values[record * rate + i] / step), i * width, width);
      }
      parts.push(bytes);
    }
    if (!notes) continue;
    const text = Buffer.alloc(room * width);
    // The last record holds the annotations, so that only a whole pass finds them.
    const own = record === records - 1 ? lists.join("") : "";
    text.write(`+${onsets?.[record] ?? record}\x14\x14\0${own}`);
    parts.push(text);
  }
  return { name, bytes: Buffer.concat(parts) };
}

/** A row of numbers in a MAT-file. */
export const matRow = (values) => ({
  shape: [1, values.length],
  values: Float32Array.from(values),
});

/** `fields` are those of EEGLAB's structure. */
export function eeglabFile({ labels = CAP, data, rate = 250, trials = 1, ...fields }) {
  const pnts = data[0].length / trials;
  const EEG = {
    ...{ nbchan: labels.length, pnts, trials, srate: rate, xmin: 0 },
    data: { shape: [labels.length, pnts, trials], values: interleaved(data) },
    chanlocs: labels.map((label) => ({ labels: label })),
    ...fields,
  };
  return { name: "a.set", bytes: matFile({ EEG }) };
}

/** Closed when the test ends. */
export function closedLater(thing) {
  onTestFinished(() => thing.close());
  return thing;
}

export const opened = async (files, settings) => closedLater(await openRecording(files, settings));

/** An export's files, and what it returned. */
export async function collect(chunks) {
  const parts = new Map();
  for (;;) {
    const { done, value } = await chunks.next();
    if (done) {
      const files = [...parts].map(([name, list]) => ({ name, bytes: Buffer.concat(list) }));
      return { files, returned: value };
    }
    if (!parts.has(value.name)) parts.set(value.name, []);
    parts.get(value.name).push(value.bytes);
  }
}
