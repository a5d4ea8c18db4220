import { type FittedDipoles, fitDipoles } from "../../src/index.ts";
import { formatRows } from "../terminal.ts";
import {
  type Columns,
  fixed,
  fromOrigin,
  percent,
  type SourceCommand,
  tableOf,
} from "./command.ts";

function json({ dipoles, explained, residual, operator, head }: FittedDipoles, full: boolean) {
  return {
    dipoles: dipoles.map(({ position, moment, time, course }) => ({
      position: fromOrigin(position, head),
      moment,
      time,
      ...(full && { course: course.map((axis) => [...axis]) }),
    })),
    explained,
    ...(full && { labels: operator.outputs, residual: [...residual.map] }),
    head: { model: head.model, origin: head.origin },
  };
}

function text({ dipoles, explained, operator, head }: FittedDipoles): string {
  const rows = dipoles.map(({ position, moment, time }, k) => [
    `${k + 1}`,
    fixed(fromOrigin(position, head)).join(", "),
    moment.map((value) => Number(value.toPrecision(3))).join(", "),
    `${Number(time.toFixed(4))}`,
  ]);
  return [
    formatRows([["dipole", "x, y, z (mm)", "moment (nA·m)", "at (s)"], ...rows]),
    `Explains ${percent(explained)} of the ${operator.record.quantity} in the ${head.model} head.`,
  ].join("\n");
}

export const dipolesCommand: SourceCommand<FittedDipoles> = {
  name: "dipoles",
  description: "fit one to four dipoles, at an instant or over a span",
  keys: ["dipoles", "at", "noise"],
  needsHead: true,
  run: fitDipoles,
  json,
  text,
  courses: ({ dipoles }) =>
    dipoles.flatMap(({ course }, k) =>
      course.map((values, axis): Columns[number] => [`dipole ${k + 1} ${"xyz"[axis]}`, values]),
    ),
  maps: {
    help: "write the measured and the residual map",
    table: ({ operator, measured, residual }) =>
      tableOf("label", operator.outputs, [
        ["measured", measured.map],
        ["residual", residual.map],
      ]),
  },
};
