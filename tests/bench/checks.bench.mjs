// How often planted faults are found in real recordings, and what is flagged without them.
import { checkChannels, openRecording } from "scalpfield";
import { dataFolder as folder } from "../../scripts/lib/data-folder.mjs";
import { eegOf, faults, withFault } from "../support/faults.mjs";

const files = [
  "physionet/S001R01.edf",
  "physionet/S001R02_first60s.edf",
  "physionet/S001R04.edf",
  "physionet/S003R01.edf",
  "eeglab/eeglab_data.set",
  "edf/neurocom_19ch.edf",
  "edf/biosemi128_edfplus.edf",
  "brainvision/test.vhdr",
];
const PLACES = 5;

const found = Object.fromEntries(Object.keys(faults).map((name) => [name, []]));
for (const file of files) {
  const recording = await openRecording(`${folder}/${file}`);
  const eeg = await eegOf(recording);
  const { findings } = await checkChannels(recording);
  recording.close();
  const told = findings.map(({ kind, labels }) => `${kind} ${labels.join("/")}`);
  console.log(`${file}, ${eeg.labels.length} channels: ${told.join("; ") || "nothing"}`);
  const flagged = findings.flatMap(({ labels }) => labels);
  const sound = eeg.labels.filter((label) => !flagged.includes(label));
  for (const [name, fault] of Object.entries(faults)) {
    for (let place = 0; place < PLACES; place++) {
      const label = sound[Math.floor(((place + 0.5) * sound.length) / PLACES)];
      const faulty = await withFault(eeg, fault, eeg.labels.indexOf(label));
      const after = (await checkChannels(faulty)).findings;
      faulty.close();
      const hit = after.some(({ kind, labels }) => kind === fault.kind && labels.includes(label));
      found[name].push({ file, hit });
    }
  }
}
for (const [name, trials] of Object.entries(found)) {
  const missed = trials.filter(({ hit }) => !hit).map(({ file }) => file);
  const where = missed.length > 0 ? ` (missed in ${[...new Set(missed)].join(", ")})` : "";
  console.log(`${name}: ${trials.length - missed.length} of ${trials.length}${where}`);
}
