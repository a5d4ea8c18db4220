import { type BeamScan, beamform } from "../../src/index.ts";
import { formatRows } from "../terminal.ts";
import { type Columns, fixed, fromOrigin, type SourceCommand, tableOf } from "./command.ts";

function pointsOf({ points, index, head }: BeamScan): number[][] {
  return Array.from(index, (_, i) => fromOrigin([...points.subarray(3 * i, 3 * i + 3)], head));
}

function json(scan: BeamScan, full: boolean) {
  const { peaks, head } = scan;
  return {
    peaks: peaks.map(({ position, index, orientation, course }) => ({
      position: fromOrigin(position, head),
      index,
      orientation,
      ...(full && { course: [...course] }),
    })),
    ...(full && { points: pointsOf(scan), index: [...scan.index] }),
    head: { model: head.model, origin: head.origin },
  };
}

function text({ peaks, index, operator, head }: BeamScan): string {
  const rows = peaks.map((peak, k) => [
    `${k + 1}`,
    fixed(fromOrigin(peak.position, head)).join(", "),
    peak.index.toPrecision(4),
    fixed(peak.orientation, 2).join(", "),
  ]);
  return [
    formatRows([["peak", "x, y, z (mm)", "index", "orientation"], ...rows]),
    `Scanned the ${operator.record.quantity} at ${index.length} points in the ${head.model} head.`,
  ].join("\n");
}

function indexTable(scan: BeamScan) {
  const points = pointsOf(scan);
  const axes = [..."xyz"].map((name, axis): Columns[number] => [
    name,
    points.map((point) => point[axis] ?? 0),
  ]);
  const numbers = points.map((_, i) => `${i + 1}`);
  return tableOf("point", numbers, [...axes, ["index", scan.index]]);
}

export const beamformCommand: SourceCommand<BeamScan> = {
  name: "beamform",
  description: "scan the brain with a minimum variance beamformer",
  keys: ["peaks", "space", "spacing", "direction", "index", "loading", "noise"],
  needsHead: true,
  run: beamform,
  json,
  text,
  courses: ({ peaks }) => peaks.map(({ course }, k) => [`peak ${k + 1}`, course]),
  maps: { help: "write the index at every source point", table: indexTable },
};
