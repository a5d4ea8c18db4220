import { formatNumber } from "../../figure/colours.ts";
import type { Electrode, ScalpMap } from "../../figure/scene.ts";
import { Table } from "../table.tsx";

/** Maps as numbers, for the keyboard and screen readers as much as for copying. */
export function ValueTable(props: {
  electrodes: readonly Electrode[];
  maps: (ScalpMap | undefined)[];
  sample?: number;
}) {
  const { electrodes, maps, sample } = props;
  const rows = electrodes.map(({ label }, row) => ({
    name: label,
    cells: maps.map((map) => formatNumber(map?.values.electrodes[row] ?? Number.NaN, 5)),
  }));
  const columns = ["Channel", ...maps.map((map) => map?.unit ?? "No map")];
  return <Table label="Values" columns={columns} rows={rows} sample={sample} />;
}
