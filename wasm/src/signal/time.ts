import type { RecordingInfo } from "../recording.ts";

/** The time of a sample, in seconds. Gaps count. */
export function timeOfSample({ segments, rate }: RecordingInfo, sample: number): number {
  const segment = segments.findLast(({ start }) => start <= sample) ?? segments[0];
  return segment ? segment.onset + (sample - segment.start) / rate : sample / rate;
}

/** The sample nearest to a time in seconds; for a time in a gap, the last one before it. */
export function sampleAtTime({ segments, rate }: RecordingInfo, time: number): number {
  const segment = segments.findLast(({ onset }) => onset <= time + 0.5 / rate) ?? segments[0];
  if (!segment) return 0;
  const place = Math.round((time - segment.onset) * rate);
  return segment.start + Math.max(Math.min(place, segment.count - 1), 0);
}
