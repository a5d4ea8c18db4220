import { type DipoleInstant, type FittedDipoles, fitDipoles, type Head } from "../../src/index.ts";
import { formatRows } from "../terminal.ts";
import {
  type Columns,
  fixed,
  fromOrigin,
  percent,
  type SourceCommand,
  tableOf,
} from "./command.ts";

function json(fit: FittedDipoles, full: boolean) {
  const { dipoles, explained, residual, operator, head } = fit;
  return {
    dipoles: dipoles.map(({ position, moment, time, course }) => ({
      position: fromOrigin(position, head),
      moment,
      time,
      ...(full && { course: course.map((axis) => [...axis]) }),
    })),
    explained,
    track: fit.track?.map((instant) => ({
      ...instant,
      dipoles: instant.dipoles.map((own) => ({ ...own, position: fromOrigin(own.position, head) })),
    })),
    ...(full && { labels: operator.outputs, residual: [...residual.map] }),
    head: { model: head.model, origin: head.origin },
  };
}

function trackText(track: DipoleInstant[], head: Head): string {
  const rows = track.map(({ time, dipoles, explained }) => [
    time.toFixed(4),
    percent(explained),
    dipoles.map(({ position }) => fixed(fromOrigin(position, head)).join(", ")).join("; "),
  ]);
  return formatRows([["at (s)", "explains", "x, y, z (mm)"], ...rows]);
}

function text({ dipoles, explained, operator, head, track }: FittedDipoles): string {
  const rows = dipoles.map(({ position, moment, time }, k) => [
    `${k + 1}`,
    fixed(fromOrigin(position, head)).join(", "),
    moment.map((value) => Number(value.toPrecision(3))).join(", "),
    `${Number(time.toFixed(4))}`,
  ]);
  return [
    formatRows([["dipole", "x, y, z (mm)", "moment (nA·m)", "at (s)"], ...rows]),
    `Explains ${percent(explained)} of the ${operator.record.quantity} in the ${head.model} head.`,
    ...(track ? [trackText(track, head)] : []),
  ].join("\n");
}

export const dipolesCommand: SourceCommand<FittedDipoles> = {
  name: "dipoles",
  description: "fit one to four dipoles, at an instant or over a span",
  keys: ["dipoles", "at", "moving", "noise", "weighting"],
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
