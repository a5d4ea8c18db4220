import { formatRows } from "../measures/text/wording.ts";
import type { Column } from "../output/table.ts";
import { type BeamScan, beamform as run } from "../sources/index.ts";
import { axesOf, defineSourceMethod, exportNumbered, fixed, fromOrigin } from "./sources.ts";

function pointsOf({ points, index, head }: BeamScan): number[][] {
  return Array.from(index, (_, i) => fromOrigin(points.subarray(3 * i, 3 * i + 3), head));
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
    fixed(fromOrigin(peak.position, head)),
    peak.index.toPrecision(4),
    fixed(peak.orientation, 2),
  ]);
  return [
    formatRows([["peak", "x, y, z (mm)", "index", "orientation"], ...rows]),
    `Scanned the ${operator.record.quantity} at ${index.length} points in the ${head.model} head.`,
  ].join("\n");
}

function columns({ peaks, head }: BeamScan): Column[] {
  const positions = peaks.map(({ position }) => fromOrigin(position, head));
  const orientations = peaks.map(({ orientation }) => orientation);
  return [
    ...axesOf("* (mm)", positions),
    ["index", peaks.map(({ index }) => index)],
    ...axesOf("orientation *", orientations),
  ];
}

export const beamform = defineSourceMethod<BeamScan>({
  name: "beamform",
  description: "scan the brain with a minimum variance beamformer",
  run,
  json,
  text,
  found: ["peak", columns],
  courses: ({ peaks }) => peaks.map(({ course }, k) => [`peak ${k + 1}`, course]),
  maps: [
    "the index at every source point",
    (scan) => exportNumbered("point", [...axesOf("*", pointsOf(scan)), ["index", scan.index]]),
  ],
});
