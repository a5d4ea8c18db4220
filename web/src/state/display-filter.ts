import { type RecordingInfo, type SignalSettings, withoutCleaning } from "scalpfield";

const LOW = 1;
const HIGH = 40;
/** A 1 Hz high-pass needs some seconds to settle. */
const SHORTEST_SECONDS = 5;

/** The band that suits a recording's rate. */
export function usualBand({ rate }: RecordingInfo): [number | null, number | null] {
  return [rate > 10 * LOW ? LOW : null, HIGH <= 0.45 * rate ? HIGH : null];
}

/** The filter that a recording opens with. Epochs and short pieces would be distorted by one. */
export function defaultFilter(info: RecordingInfo): SignalSettings {
  const band = usualBand(info);
  const seconds = info.samples / info.rate / Math.max(info.segments.length, 1);
  return info.epoched || seconds < SHORTEST_SECONDS || band[0] === null ? {} : { band };
}

/** The user's own filter carries over to the next recording if that could be filtered so. */
export function filterFor(
  info: RecordingInfo,
  before?: { info: RecordingInfo; signal: SignalSettings },
): SignalSettings {
  const usual = defaultFilter(info);
  if (!before || !usual.band) return usual;
  const { badSpans: _spans, fileSpans: _marks, ...signal } = withoutCleaning(before.signal);
  const changed = JSON.stringify(signal) !== JSON.stringify(defaultFilter(before.info));
  const fits = [...(signal.band ?? []), signal.notch].every(
    (hertz) => (hertz ?? 0) < info.rate / 2,
  );
  return changed && fits ? signal : usual;
}

export function describeFilter({ band, notch, resample }: SignalSettings): string {
  const [low, high] = band ?? [null, null];
  const pass =
    low && high ? `${low}–${high} Hz` : low ? `above ${low} Hz` : high && `below ${high} Hz`;
  return [pass, notch && `${notch} Hz notch`, resample && `resampled to ${resample} Hz`]
    .filter(Boolean)
    .join(", ");
}

export const describeRemoval = ({ remove: { length } = [] }: SignalSettings): string =>
  length > 0 ? `${length} ${length === 1 ? "component" : "components"} removed` : "";

/** The stretches and the cleaning, which stay when the filter goes. */
export function withoutFilter(signal: SignalSettings): SignalSettings {
  const { band, design, poles, notch, harmonics, resample, ...rest } = signal;
  return rest;
}

export function filterBadge(signal: SignalSettings): string {
  const filter = describeFilter(signal);
  return [filter ? `Filtered ${filter}` : "Unfiltered", describeRemoval(signal)]
    .filter(Boolean)
    .join(", ");
}
