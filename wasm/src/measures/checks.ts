import * as v from "valibot";
import { runPass } from "../pass.ts";
import { checkRecording, type Recording } from "../recording.ts";
import type { Task } from "../task.ts";
import { textList, validate } from "../validate.ts";
import { scalpLabels } from "./screening.ts";

/** A suspected fault, with its evidence. It is a suggestion: nothing is changed. */
export interface Finding {
  kind: "missing" | "railed" | "flat" | "noisy" | "bridged" | "offset";
  labels: string[];
  /** Those that it suggests marking bad: none for an offset, which a high-pass removes. */
  bad: string[];
  /** What was measured, and the limit that it passed. */
  value: number;
  limit: number;
  unit: string;
  /** The fraction of the time examined in which it showed. */
  share: number;
  /** What is wrong and what to do, in plain words. */
  message: string;
}

/** What the checks found. */
export interface ChannelCheck {
  /** The channels that were checked. */
  labels: string[];
  findings: Finding[];
  /** Every channel that a finding suggests marking bad. */
  bad: string[];
  /** How much of the recording was examined. */
  seconds: number;
  /** What could not be checked. */
  warnings: string[];
}

const FEWEST_SAMPLES = 4;
const optionsSchema = v.strictObject({ labels: v.optional(textList) });

/**
 * Looks for flat, railed, noisy and bridged channels and for DC offsets, by default among the EEG,
 * in up to 30 stretches spread through the recording. Give it the unfiltered recording.
 */
export async function checkChannels(
  recording: Recording,
  options: { labels?: readonly string[] } = {},
  task: Task = {},
): Promise<ChannelCheck> {
  const asked = validate(optionsSchema, options, "options").labels;
  const labels = [...new Set(asked ?? scalpLabels(checkRecording(recording)))];
  const { channels } = checkRecording(recording).resolve({ labels });
  if (recording.info.samples < FEWEST_SAMPLES) {
    const warnings = [`Nothing was checked: that takes ${FEWEST_SAMPLES} samples.`];
    return { labels, findings: [], bad: [], seconds: 0, warnings };
  }
  const { findings, seconds, compared } = await runPass(
    "Checks",
    { handle: recording.handle, channels, labels },
    task,
  );

  const warnings = [];
  if (seconds === 0)
    warnings.push("No stretch that was looked at has values, so nothing was checked.");
  else if (!compared || labels.length < 3) {
    const cause = compared ? "takes three channels" : "takes half a second, at over 20 Hz";
    warnings.push(`Noise and bridges were not looked for: that ${cause}.`);
  }
  const bad = labels.filter((label) => findings.some((finding) => finding.bad.includes(label)));
  return { labels, findings, bad, seconds, warnings };
}
