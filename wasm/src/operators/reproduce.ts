import * as v from "valibot";
import { loadWholeCore } from "../core.ts";
import { invalidArgument } from "../error.ts";
import { loadMontage } from "../geometry/index.ts";
import { openRecording } from "../io/index.ts";
import type { FileSource } from "../platform/source.ts";
import { closeAfter } from "../signal/arrays.ts";
import { checkpoint, type Task } from "../task.ts";
import { text, validate } from "../validate.ts";

/** One of our numbers beside the paper's. */
export interface Comparison {
  name: string;
  /** What the paper says. Absent where it only draws the value. */
  printed?: string;
  /** The same as a number, where it is one. */
  published?: number;
  ours: number;
  /** Within half the last printed digit, or within the paper's own spread. */
  agrees?: boolean;
}

/** A figure or a table, recomputed. */
export interface Reproduction {
  name: string;
  paper: string;
  title: string;
  comparisons: Comparison[];
  /** The lines of a figure. */
  curves: { name: string; xName: string; yName: string; x: number[]; y: number[] }[];
  /** What had to be assumed, and why values differ. */
  notes: string[];
  /** What is needed, if it was left out for want of data. */
  skipped?: string;
}

/** The recordings that some papers used. */
export interface ReproductionData {
  /** From EEGLAB's `sample_data`: `eeglab_data.set` with its `.fdt`, and `eeglab_chan32.locs`. */
  eeglab?: { recording: FileSource | FileSource[]; montage: FileSource };
}

/** @internal */
export type Study = Pick<Reproduction, "name" | "paper" | "title"> & { needsSample: boolean };
/** @internal */
export type Findings = Pick<Reproduction, "comparisons" | "curves" | "notes">;

const NEEDS_SAMPLE =
  "It needs eeglab_data.set, eeglab_data.fdt and eeglab_chan32.locs, from EEGLAB's sample_data folder.";

const dataSchema = v.strictObject({
  eeglab: v.optional(v.strictObject({ recording: v.unknown(), montage: v.unknown() })),
});

async function runOnSample(index: number, sample: NonNullable<ReproductionData["eeglab"]>) {
  const callCore = await loadWholeCore();
  const { electrodes } = await loadMontage(sample.montage);
  const positions = electrodes.flatMap(({ position }) => position);
  return closeAfter(await openRecording(sample.recording), async ({ handle }) =>
    callCore("runStudy", { index, handle, positions }),
  );
}

async function runStudy(index: number, needsSample: boolean, { eeglab }: ReproductionData) {
  const callCore = await loadWholeCore();
  if (!needsSample) return callCore("runStudy", { index });
  if (eeglab) return runOnSample(index, eeglab);
  return { comparisons: [], curves: [], notes: [], skipped: NEEDS_SAMPLE };
}

/**
 * Recomputes published figures and tables: one by its name, a paper's by the names' beginning
 * (`"kramer"`), or all.
 */
export async function reproduce(
  name?: string,
  data: ReproductionData = {},
  task: Task = {},
): Promise<Reproduction[]> {
  const wanted = validate(v.optional(text), name, "name")?.toLowerCase();
  validate(dataSchema, data, "data");
  const callCore = await loadWholeCore();
  const all = callCore("listStudies");
  const chosen = all.filter((study) => !wanted || `${study.name}-`.startsWith(`${wanted}-`));
  if (chosen.length === 0) {
    const names = all.map((study) => study.name).join(", ");
    throw invalidArgument(
      `There is nothing called "${name}" to reproduce. Choose from ${names}, or their first word.`,
    );
  }
  const results: Reproduction[] = [];
  for (const study of chosen) {
    await checkpoint(task, results.length / chosen.length);
    const { needsSample, ...heading } = study;
    results.push({ ...heading, ...(await runStudy(all.indexOf(study), needsSample, data)) });
  }
  task.onProgress?.(1);
  return results;
}
