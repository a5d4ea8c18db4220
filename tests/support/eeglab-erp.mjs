// The EEGLAB sample's ERP to "square", set up alike for us and for MNE-Python.
import { openRecording, placeElectrodes } from "scalpfield";
import { dataPath } from "./data.mjs";
import { askPeer } from "./programs.mjs";

const file = () => dataPath("eeglab/eeglab_data.set");
const shells = [
  { radius: 0.9, conductivity: 0.33 },
  { radius: 0.92, conductivity: 1 },
  { radius: 0.97, conductivity: 0.004 },
  { radius: 1, conductivity: 0.33 },
];

export const erpSettings = {
  erp: { events: ["square"] },
  operator: { quantity: "potential" },
  head: { shells },
};

export const openSample = () => openRecording(file());

/** Each case is a noise model ("white" or "baseline"), and the first and last time to fit. */
export async function fitWithMne(recording, cases) {
  const { labels, positions, sphere } = await placeElectrodes(recording);
  const channels = recording.info.channels.map(({ label }) => label);
  const request = { file: file(), event: "square", channels, labels, positions, shells, cases };
  return askPeer("dipoles.py", { ...request, ...sphere });
}
