import { writeFileSync } from "node:fs";
import { createRecording, exportRecording, simulateRecording } from "scalpfield";

const mu = (x, gains) => ({
  position: [x, 0, 55],
  moment: [x / 2, 0, 25],
  course: { kind: "rhythm", frequency: 10, bandwidth: 2 },
  gains,
});

/** Two minutes on 64 electrodes: a mu rhythm that T1 damps on the right, and T2 on the left. */
const MOTOR_TASK = {
  version: 1,
  rate: 160,
  seconds: 125,
  events: { labels: ["T1", "T2"], interval: 4 },
  dipoles: [
    mu(40, [0.4, 1]),
    mu(-40, [1, 0.4]),
    {
      position: [0, -30, 50],
      moment: [0, -20, 40],
      course: { kind: "erp", waves: [{ latency: 0.33, width: 0.06, amplitude: 1 }] },
    },
  ],
  background: 5,
  noise: 1,
};

/**
 * Writes a simulated motor task as EDF, for tests that must run without the public recordings.
 * As in PhysioNet's files, labels are padded with dots and each event lasts for its trial.
 */
export async function writeSimulatedEdf(path) {
  const simulated = await simulateRecording(MOTOR_TASK);
  const recording = await createRecording({
    labels: simulated.info.channels.map(({ label }) => label.padEnd(4, ".")),
    rate: MOTOR_TASK.rate,
    data: await simulated.read(),
    events: (await simulated.events()).map(({ onset, label }) => ({ onset, label, duration: 4 })),
  });
  simulated.close();
  const chunks = [];
  for await (const { bytes } of exportRecording(recording, { format: "edf" })) chunks.push(bytes);
  recording.close();
  writeFileSync(path, Buffer.concat(chunks));
  return path;
}
