import {
  type AnalysisName,
  analyses,
  measureFit,
  openRecording,
  poolOperator,
  type Settings,
  type Task,
  withoutCleaning,
} from "scalpfield";
import { find } from "./held.ts";
import { blame, Source } from "./source.ts";

interface PoolRequest {
  analysis?: AnalysisName;
  source: number;
  settings: Settings;
  /** The files of each further recording, the main one first. */
  others: File[][];
}

/** The marks in the settings were made on the open recording, so the others get none of them. */
export async function poolFit({ source, settings, others, analysis }: PoolRequest, task: Task) {
  const step = (index: number): Task => ({
    signal: task.signal,
    onProgress: (done) => task.onProgress?.((index + done) / (others.length + 1)),
  });
  const options = { analysis: analysis && analyses[analysis].pools };
  const whole = { ...settings, fitSpan: undefined };
  const parts = [await measureFit(find(source, Source).recording, whole, options, step(0))];
  const unmarked = {
    ...whole,
    input: { ...settings.input, bad: undefined },
    signal: {
      ...withoutCleaning(settings.signal),
      clean: settings.signal.clean,
      badSpans: undefined,
    },
  };
  for (const files of others) {
    try {
      const recording = await openRecording(files, unmarked.input, { signal: task.signal });
      const measuring = measureFit(recording, unmarked, options, step(parts.length));
      parts.push(await measuring.finally(() => recording.close()));
    } catch (error) {
      blame(files[0]?.name, error);
    }
  }
  const { fit, record } = await poolOperator(parts, settings.operator);
  return { fit, warnings: record.warnings };
}
