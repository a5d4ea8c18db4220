// Results as tables, for exportTable.
import type { Table } from "../output/index.ts";
import type { Erp } from "./erp.ts";
import type { Spectra } from "./spectra.ts";

interface Columns {
  name: string;
  data: readonly ArrayLike<number>[];
}

/** A column per group and label. With several groups, each heading starts with its group's name. */
function tableOf(corner: string, axis: Float64Array, labels: string[], groups: Columns[]): Table {
  const series = groups.flatMap(({ data }) => data);
  const values = new Float64Array(axis.length * series.length);
  series.forEach((column, j) => {
    for (let i = 0; i < axis.length; i++) values[i * series.length + j] = column[i] ?? Number.NaN;
  });
  return {
    corner,
    rows: Array.from(axis, (value) => String(Number(value.toPrecision(13)))),
    columns: groups.flatMap(({ name }) =>
      labels.map((label) => (groups.length > 1 ? `${name}: ${label}` : label)),
    ),
    values,
  };
}

/** A row per time; for each average and difference, a column per channel and one for `GFP`. */
export function erpTable({ times, channels, conditions, differences }: Erp): Table {
  const groups = [...conditions, ...differences].map(({ name, data, gfp }) => ({
    name,
    data: [...data, gfp],
  }));
  return tableOf("time", times, [...channels.map(({ label }) => label), "GFP"], groups);
}

/** A row per frequency, and a column per condition and channel. */
export function spectraTable({ frequencies, labels, conditions }: Spectra): Table {
  const groups = conditions.map(({ name, density }) => ({ name, data: density }));
  return tableOf("frequency", frequencies, labels, groups);
}

/** A row per channel; for each band, a column per condition, difference, and ratio in dB. */
export function bandPowerTable({ labels, bands, conditions, differences }: Spectra): Table {
  const groups = [
    ...conditions.map(({ name, power }) => ({ name, data: power })),
    ...differences.flatMap(({ name, difference, decibels }) => [
      { name, data: difference },
      { name: `${name} (dB)`, data: decibels },
    ]),
  ];
  const names = bands.map(({ name }) => name);
  return { ...tableOf("label", new Float64Array(labels.length), names, groups), rows: labels };
}
