import type { Head } from "../anatomy/index.ts";
import { formatRows, percent } from "../measures/text/wording.ts";
import { type Column, exportColumns } from "../output/table.ts";
import { type DipoleInstant, type FittedDipoles, fitDipoles } from "../sources/index.ts";
import { axesOf, defineSourceMethod, fixed, fromOrigin } from "./sources.ts";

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
    dipoles.map(({ position }) => fixed(fromOrigin(position, head))).join("; "),
  ]);
  return formatRows([["at (s)", "explains", "x, y, z (mm)"], ...rows]);
}

function text({ dipoles, explained, operator, head, track }: FittedDipoles): string {
  const rows = dipoles.map(({ position, moment, time }, k) => [
    `${k + 1}`,
    fixed(fromOrigin(position, head)),
    moment.map((value) => Number(value.toPrecision(3))).join(", "),
    `${Number(time.toFixed(4))}`,
  ]);
  return [
    formatRows([["dipole", "x, y, z (mm)", "moment (nA·m)", "at (s)"], ...rows]),
    `Explains ${percent(explained)} of the ${operator.record.quantity} in the ${head.model} head.`,
    ...(track ? [trackText(track, head)] : []),
  ].join("\n");
}

function columns({ dipoles, explained, head }: FittedDipoles): Column[] {
  const positions = dipoles.map(({ position }) => fromOrigin(position, head));
  const moments = dipoles.map(({ moment }) => moment);
  return [
    ...axesOf("* (mm)", positions),
    ...axesOf("moment * (nA·m)", moments),
    ["time (s)", dipoles.map(({ time }) => time)],
    ["explained together", dipoles.map(() => explained)],
  ];
}

export const dipoles = defineSourceMethod<FittedDipoles>({
  name: "dipoles",
  description: "fit one to four dipoles, at an instant or over a span",
  run: fitDipoles,
  json,
  text,
  found: ["dipole", columns],
  courses: ({ dipoles }) =>
    dipoles.flatMap(({ course }, k) =>
      course.map((values, axis): Column => [`dipole ${k + 1} ${"xyz"[axis]}`, values]),
    ),
  maps: [
    "the measured and the residual map",
    ({ operator, measured, residual }) =>
      exportColumns("label", operator.outputs, [
        ["measured", measured.map],
        ["residual", residual.map],
      ]),
  ],
});
