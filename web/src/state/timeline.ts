import type { RecordingInfo, Segment } from "scalpfield";

export function segmentAt({ segments, samples }: RecordingInfo, sample: number): Segment {
  return (
    segments.findLast(({ start }) => start <= sample) ?? { start: 0, count: samples, onset: 0 }
  );
}

/** A time as a place among the samples, not rounded. A gap is where its segment ends. */
export function placeOfTime({ segments, rate }: RecordingInfo, time: number): number {
  const segment = segments.findLast(({ onset }) => onset <= time + 0.5 / rate);
  return segment ? segment.start + Math.min((time - segment.onset) * rate, segment.count) : 0;
}

export function formatDuration(seconds: number): string {
  if (seconds < 100) return `${Number(seconds.toPrecision(3))} s`;
  const whole = Math.round(seconds);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const parts =
    hours > 0 ? [`${hours} h`, `${minutes} min`] : [`${minutes} min`, `${whole % 60} s`];
  return parts.filter((part) => !part.startsWith("0")).join(" ");
}
