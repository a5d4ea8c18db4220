import type { RecordingInfo, Segment } from "../recording.ts";

/** The unbroken stretch that holds a sample. */
export function segmentAt({ segments, samples }: RecordingInfo, sample: number): Segment {
  const found = segments.findLast(({ start }) => start <= sample) ?? segments[0];
  return found ?? { start: 0, count: samples, onset: 0 };
}

/** The time of a sample, in seconds. Gaps count. */
export function timeOfSample(info: RecordingInfo, sample: number): number {
  const { onset, start } = segmentAt(info, sample);
  return onset + (sample - start) / info.rate;
}

/** The sample nearest to a time in seconds; for a time in a gap, the last one before it. */
export function sampleAtTime({ segments, rate }: RecordingInfo, time: number): number {
  const segment = segments.findLast(({ onset }) => onset <= time + 0.5 / rate) ?? segments[0];
  if (!segment) return 0;
  const place = Math.round((time - segment.onset) * rate);
  return segment.start + Math.max(Math.min(place, segment.count - 1), 0);
}
