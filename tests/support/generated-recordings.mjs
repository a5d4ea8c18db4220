// Seeded, simulated recordings with everything that a file can say of its data.
import { createRecording, openRecording } from "scalpfield";
import { noise } from "./numbers.mjs";
import { brainVisionFiles, CAP, edfFile, eeglabFile, matRow, waves } from "./recording-files.mjs";

const UNITS = ["uV", "mV", "V", "nV", "uV/cm2", "V/m2", "uV/rad2", "uA/m3", "uV/cm", "uV/cm4"];
const VOLTS = { mV: 1e3, V: 1e6, nV: 1e-3 };
const STIMULI = ["go", "7", "a,b", "a+b", "x/y", 'say "hi"', "眠 é", "=1+1", "-0.5", "B1,3(13)"];
const BAD_MARKS = ["BAD_blink", "bad muscle", "BadSegment"];
const HARD_LABELS = [" padded ", "two\nlines", "a\\1b", ""];
const ODD_CHANNELS = ["Cz θ", "left, front", "A rather long channel name", "EOG", "Ω"];

function dice(seed) {
  const rolls = noise(4000, seed + 1).slice(5);
  let next = 0;
  const below = (count) => Math.floor(((rolls[next++] + 1) / 2) * count);
  const pick = (list) => list[below(list.length)];
  const some = (most, make) => Array.from({ length: below(most + 1) }, (_, i) => make(i));
  return { below, pick, some, chance: (odds) => below(100) < 100 * odds };
}

function channelsOf({ pick, chance }, odd = ODD_CHANNELS) {
  const labels = CAP.slice(3, 9);
  return chance(0.4) ? [...labels, pick(odd)] : labels;
}

const inUnit = (data, unit) => data.map((row) => row.map((x) => x / (VOLTS[unit] ?? 1)));
const coded = (text) => text.replaceAll(",", "\\1");

function brainVision(roll, unit) {
  const { below, pick, some, chance } = roll;
  const [labels, rate] = [channelsOf(roll), pick([250, 256, 500, 2048])];
  const [parts, length] = [1 + below(4), 150 + below(200)];
  const [samples, zero, isEpoched] = [parts * length, below(60), chance(0.4)];
  const markers = ["New Segment,,1,1,0,20200102030400000000"];
  for (let part = 0; part < parts; part++) {
    const at = part * length + 1;
    const border = pick([
      `New Segment,,${at},1,0`,
      `New Segment,,${at},1,0,20200102030${4 + part}${10 + below(40)}123000`,
      `DC Correction,,${at},1,0`,
      `New Segment,boundary,${at},1,0`,
    ]);
    if (isEpoched) markers.push(`New Segment,,${at},1,0`, `Time 0,,${at + zero},1,0`);
    else if (part > 0) markers.push(border);
  }
  const at = () => 1 + below(samples - 60);
  markers.push(
    ...some(5, () => `${pick(["Stimulus", "Trigger", "Own"])},${coded(pick(STIMULI))},${at()},1,0`),
    ...some(2, () => `Bad Interval,Min-Max,${at()},${1 + below(59)},${below(3)}`),
    ...some(1, () => `Bad Interval,,1,${samples},4`),
  );
  const angles = ["-90,0", "90,0", "90,90", "-90,90", "0,0", "45,45", "-45,30"];
  const table = labels.map(
    (_, i) => `${i + 1}    ${pick(["DC", 10])}    70    ${pick(["Off", 50])}`,
  );
  const sections = [
    `[Coordinates]\n${labels.map((_, i) => `Ch${i + 1}=${85 + i},${angles[i]}`).join("\n")}`,
    `[Comment]\n#    Low Cutoff [s]    High Cutoff [Hz]    Notch [Hz]\n${table.join("\n")}`,
  ];
  return openRecording(
    brainVisionFiles({
      ...{ labels: labels.map(coded), rate, markers, units: labels.map(() => unit) },
      data: inUnit(waves(labels, samples), unit),
      common: isEpoched ? `SegmentationType=MARKERBASED\nSegmentDataPoints=${length}` : "",
      rest: sections.filter(() => chance(0.5)).join("\n"),
    }),
  );
}

function edf(roll, unit) {
  const { below, pick, some, chance } = roll;
  const [labels, rate] = [channelsOf(roll, ["EOG", "left, front"]), pick([100, 128, 250])];
  const onsets = [0];
  while (onsets.length < 4) onsets.push(onsets.at(-1) + 1 + pick([0, 0, 0.37, 12]));
  const at = () => (pick(onsets) + pick([below(rate), below(rate), rate + 3]) / rate).toFixed(7);
  const signals = inUnit(waves(labels, 4 * rate), unit).map((values, i) => ({
    ...{ label: labels[i], values, unit, step: 0.1 / (VOLTS[unit] ?? 1) },
    prefiltering: pick(["", "HP:0.1Hz LP:75Hz N:50Hz", "HP: DC; LP: 417 Hz"]),
  }));
  const annotations = [
    ...some(5, () => [at(), pick([0, 0.25]), pick(STIMULI)]),
    ...some(2, () => [at(), 0.2, pick(BAD_MARKS) + pick(["", `@@${labels[1]}`])]),
    ...some(1, () => [0.5, 0, "boundary"]),
  ];
  const patient = pick([
    "P01 M 1980 Test",
    "Jörg Müller",
    "",
    "7 F 02-aug-1951 A B",
    "1 X 31-FEB-2001 N",
  ]);
  const start = pick(["02.03.0210.20.30", "29.02.8423.59.59"]);
  return openRecording(
    edfFile({ signals, rate, annotations, onsets, patient, start, bdf: chance(0.5) }),
  );
}

function eeglab(roll) {
  const { below, pick, some, chance } = roll;
  const [labels, trials, length] = [channelsOf(roll), pick([1, 1, 3, 5]), 100 + below(99)];
  const xmin = trials > 1 ? pick([-0.2, -0.1013, 0, 0.3]) : pick([0, -0.2]);
  const event = [
    ...some(5, () => ({
      type: pick(STIMULI),
      latency: 1 + below(trials * length),
      bini: chance(0.2) ? matRow([2, 5]) : null,
    })),
    { type: xmin === 0 && trials === 1 ? "boundary" : "go", latency: 50.5 },
  ];
  const chanlocs = labels.map((label) => ({
    labels: label,
    type: chance(0.05) ? "EMG" : "EEG",
    status: chance(0.15) ? "bad" : "good",
  }));
  const reject = { rejmanual: matRow(Array.from({ length: trials }, () => Number(chance(0.2)))) };
  const data = waves(labels, trials * length);
  return openRecording(eeglabFile({ labels, data, trials, xmin, event, chanlocs, reject }));
}

function arrays(roll) {
  const { below, pick, some } = roll;
  const [labels, rate, samples] = [channelsOf(roll), pick([160, 487.5, 2048]), 301 + below(300)];
  const events = some(5, () => ({
    onset: pick([below(samples), below(samples), -40, samples + 40]) / rate,
    label: pick([...STIMULI, ...BAD_MARKS, ...HARD_LABELS]),
  }));
  return createRecording({ labels, rate, data: waves(labels, samples), events });
}

/** Consecutive seeds go through every format and every unit. Close it. */
export function generatedRecording(seed) {
  const make = [brainVision, edf, eeglab, brainVision, arrays][seed % 5];
  return make(dice(seed), UNITS[Math.floor(seed / 5) % UNITS.length]);
}
