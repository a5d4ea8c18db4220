import type { Erp } from "scalpfield";
import { peakOf, quantile } from "../../engine/display-range.ts";
import type { ResultPanel } from "../../engine/result-maps.ts";
import { formatNumber } from "../../figure/colours.ts";
import type { Plot, Series } from "../../figure/plot.ts";
import type { Electrode } from "../../figure/scene.ts";
import { conditionName, shortName } from "../../ui/figures/captions.ts";
import { channelLines, electrodeOf } from "../../ui/figures/channel-lines.ts";
import { FIELD_POWER, type Named, type Span, waveformOf, waveformsOf } from "./state.ts";

export const withTrials = (waveform: Named): string =>
  waveform.trials && waveform.trials > 1
    ? `${waveform.name} (n = ${waveform.trials})`
    : conditionName(waveform);

/** The largest size in the waveforms of this kind: the averages, or their differences. */
export const peakAmong = (erp: Erp, like: Named | undefined): number =>
  peakOf((like?.of ? erp.differences : erp.conditions).flatMap(({ data }) => data));

/** The median channel's standard error at the middle of these latencies, in ms. */
export function describeError(erp: Erp, name: string, [from, to]: Span): string | undefined {
  const frame = Math.round(((from + to) / 2000 - (erp.times[0] ?? 0)) * erp.rate);
  const errors = waveformOf(erp, name)?.error?.map((row) => row[frame] ?? Number.NaN) ?? [];
  const typical = quantile(Float64Array.from(errors), 0.5);
  return typical ? `standard error about ${formatNumber(typical, 2)} ${erp.unit}` : undefined;
}

type Line = Omit<Series, "x">;

function butterfly(
  erp: Erp,
  waveform: Named | undefined,
  electrodes: readonly Electrode[],
): Line[] {
  const labels = erp.channels.map(({ label }) => label);
  const channels = channelLines(labels, waveform?.data ?? [], electrodes);
  return [...channels, { name: "Global field power", y: waveform?.gfp ?? [], colour: "ink" }];
}

function byCondition(erp: Erp, lines: string): Line[] {
  const rows = erp.channels.flatMap(({ label }, row) => (electrodeOf(label) === lines ? row : []));
  return waveformsOf(erp).flatMap((waveform): Line | Line[] => {
    const style = waveform.of ? { colour: "ink", dashed: true } : {};
    if (lines === FIELD_POWER) return { ...style, name: withTrials(waveform), y: waveform.gfp };
    return rows.map((row, part) => ({
      ...style,
      name: rows.length > 1 ? `${conditionName(waveform)}, ${"θφ"[part]}` : withTrials(waveform),
      y: waveform.data[row] ?? [],
      error: waveform.error?.[row],
    }));
  });
}

/** All channels of one condition, or one channel of all conditions. */
export function erpPlot(
  { result: erp, operator }: ResultPanel<Erp>,
  electrodes: readonly Electrode[],
  { condition, lines, negativeUp }: { condition?: string; lines?: string; negativeUp: boolean },
): Plot {
  const x = erp.times.map((time) => 1000 * time);
  const shown = lines
    ? byCondition(erp, lines)
    : butterfly(erp, waveformOf(erp, condition), electrodes);
  const [from = 0, to = 0] = erp.baseline ?? [];
  return {
    x: { label: "Time", unit: "ms" },
    y: {
      label: shortName(operator),
      unit: erp.unit,
      reversed: negativeUp && lines !== FIELD_POWER,
    },
    series: shown.map((line) => ({ ...line, x })),
    spans: erp.baseline ? [{ from: 1000 * from, to: 1000 * to, label: "baseline" }] : [],
  };
}
