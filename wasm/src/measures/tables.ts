// Results as CSV.
import { unsuitableData } from "../error.ts";
import { exportRecording } from "../output/index.ts";
import { type Column, exportColumns } from "../output/table.ts";
import { closeAfter } from "../signal/arrays.ts";
import { erpRecording } from "./averages.ts";
import type { Erp } from "./erp.ts";
import type { Spectra } from "./spectra.ts";

type Bytes = Uint8Array<ArrayBuffer>;

interface Group {
  name: string;
  data: readonly Float64Array[];
}

/** A column per group and label. With several groups, each heading starts with its group's name. */
const headings = (groups: readonly Group[], labels: readonly string[]) =>
  groups.flatMap(({ name }) =>
    labels.map((label) => (groups.length > 1 ? `${name}: ${label}` : label)),
  );

function exportGroups(corner: string, rows: string[], labels: string[], groups: Group[]) {
  const names = headings(groups, labels);
  const series = groups.flatMap(({ data }) => data);
  const columns = series.map((values, j): Column => [names[j] ?? "", values]);
  return exportColumns(corner, rows, columns);
}

/** CSV with a row per time; for each average and difference, a column per channel and `GFP`. */
export async function exportErp(erp: Erp): Promise<Bytes> {
  const groups = [...erp.conditions, ...erp.differences].map(({ name, data, gfp }) => ({
    name,
    data: [...data, gfp],
  }));
  return exportWaveforms(erp, groups, ["GFP"]);
}

/** As `exportErp`, but of the standard errors, and without `GFP`. */
export async function exportErpErrors(erp: Erp): Promise<Bytes> {
  const groups = [...erp.conditions, ...erp.differences].map(({ name, error }) => {
    if (error) return { name, data: error };
    throw unsuitableData(
      "These averages come with neither trials nor a baseline, so they have no standard errors. " +
        "Average the epochs themselves.",
    );
  });
  return exportWaveforms(erp, groups, []);
}

async function exportWaveforms(erp: Erp, groups: Group[], further: string[]): Promise<Bytes> {
  const labels = headings(groups, [...erp.channels.map(({ label }) => label), ...further]);
  const sideBySide = await erpRecording({
    ...erp,
    channels: labels.map((label) => ({ label, kind: "other", unit: erp.unit, rate: erp.rate })),
    conditions: erp.conditions.slice(0, 1).map((first) => ({
      ...first,
      data: groups.flatMap(({ data }) => data),
    })),
    differences: [],
  });
  return closeAfter(sideBySide, async (recording) => {
    const parts: Bytes[] = [];
    for await (const { bytes } of exportRecording(recording, { format: "csv" })) parts.push(bytes);
    return new Uint8Array(await new Blob(parts).arrayBuffer());
  });
}

/** CSV with a row per frequency, and a column per condition and channel. */
export function exportSpectra({ frequencies, labels, conditions }: Spectra): Promise<Bytes> {
  const rows = Array.from(frequencies, (hertz) => String(Number(hertz.toPrecision(13))));
  const groups = conditions.map(({ name, density }) => ({ name, data: density }));
  return exportGroups("frequency", rows, labels, groups);
}

/** CSV with a row per channel; for each band, a column per condition, difference and ratio in dB. */
export function exportBandPower({
  labels,
  bands,
  conditions,
  differences,
}: Spectra): Promise<Bytes> {
  const groups = [
    ...conditions.map(({ name, power }) => ({ name, data: power })),
    ...differences.flatMap(({ name, difference, decibels }) => [
      { name, data: difference },
      { name: `${name} (dB)`, data: decibels },
    ]),
  ];
  return exportGroups(
    "label",
    labels,
    bands.map(({ name }) => name),
    groups,
  );
}
