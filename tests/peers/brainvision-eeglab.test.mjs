import { readFileSync } from "node:fs";
import { join } from "node:path";
import { openRecording } from "scalpfield";
import { expect } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { relativeError } from "../support/numbers.mjs";
import { askPeer, scratchFolder } from "../support/programs.mjs";

dataTest("BrainVision and EEGLAB samples and events equal MNE-Python's", async () => {
  const folder = scratchFolder();
  const [plain, compressed] = [dataPath("eeglab/test_raw_2021.set"), join(folder, "packed.set")];
  const files = [
    dataPath("brainvision/test.vhdr"),
    dataPath("brainvision/test_old_layout_latin1_software_filter.vhdr"),
    dataPath("eeglab/eeglab_data.set"),
    dataPath("eeglab/eeglab_data_epochs_ica.set"),
    plain,
    compressed,
  ].map((path, i) => [path, join(folder, `${i}.bin`)]);
  const peers = askPeer("brainvision_eeglab.py", { files, plain, compressed });

  for (const [i, [path, output]] of files.entries()) {
    const peer = peers[i];
    const recording = await openRecording(path);
    const [data, events] = [await recording.read(), await recording.events()];
    const { channels, rate, samples } = recording.info;
    recording.close();

    const volts = new Float64Array(new Uint8Array(readFileSync(output)).buffer);
    expect([rate, channels.length * samples], path).toEqual([peer.rate, volts.length]);
    channels.forEach(({ label, unit }, c) => {
      // Where a file has no labels, each program makes up its own.
      if (!label.startsWith("Channel ")) expect(label).toBe(peer.labels[c]);
      const ours = data[c].map((x) => x * (/^[µu]/.test(unit) ? 1e-6 : 1));
      const theirs = volts.subarray(c * samples, (c + 1) * samples);
      expect(relativeError(ours, theirs), `${path} ${label}`).toBeLessThan(1e-7);
    });
    // MNE-Python rounds times to microseconds, and is not asked for EEGLAB's fields.
    expect(
      events.map(({ fields, ...event }) => event),
      path,
    ).toEqual(
      peer.descriptions.map((label, k) => ({
        label,
        kind: label === "New Segment/" ? "structure" : undefined,
        onset: expect.closeTo(peer.onsets[k], 5),
        duration: expect.closeTo(peer.durations[k], 5),
      })),
    );
  }
});
