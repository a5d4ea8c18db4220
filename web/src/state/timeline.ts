import type { RecordingInfo, Segment } from "scalpfield";

const PAGE_SECONDS = 10;
const MOST_PAGE_SAMPLES = 50_000;

export function segmentAt({ segments, samples }: RecordingInfo, sample: number): Segment {
  return (
    segments.findLast(({ start }) => start <= sample) ?? { start: 0, count: samples, onset: 0 }
  );
}

/** The stretch of traces that is shown around a sample. It never crosses a gap. */
export function pageAt(info: RecordingInfo, sample: number, seconds = PAGE_SECONDS): Segment {
  const segment = segmentAt(info, sample);
  const wanted = Math.min(Math.max(Math.round(seconds * info.rate), 2), MOST_PAGE_SAMPLES);
  const count = Math.min(wanted, segment.count);
  const page = Math.floor((sample - segment.start) / count);
  const offset = Math.min(page * count, segment.count - count);
  return { start: segment.start + offset, count, onset: segment.onset + offset / info.rate };
}

export function formatDuration(seconds: number): string {
  if (seconds < 100) return `${Number(seconds.toPrecision(3))} s`;
  const whole = Math.round(seconds);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const parts =
    hours > 0 ? [`${hours} h`, `${minutes} min`] : [`${minutes} min`, `${whole % 60} s`];
  return parts.filter((part) => !part.startsWith("0")).join(" ");
}
