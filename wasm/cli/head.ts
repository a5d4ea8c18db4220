import type { Command } from "commander";
import {
  buildHead,
  exportTable,
  type Head,
  type HeadSurface,
  leadField,
  placeElectrodes,
} from "../src/index.ts";
import { formatRows } from "../src/measures/text/wording.ts";
import { parseNumbers } from "../src/settings/forms.ts";
import { placeNamed, withRecordings } from "./batch.ts";
import { addSettingsFlags, ofFlag, settingsFromFlags } from "./flags.ts";
import { checkTarget, writeOutputs } from "./output-files.ts";
import { note, print, printJson, terminalTask } from "./terminal.ts";

const parts = { input: true, head: true } as const;

const surfaces = {
  scalp: "scalp",
  outerSkull: "outer-skull",
  innerSkull: "inner-skull",
  cortex: "cortex",
} as const;
const surfaceKeys = Object.keys(surfaces) as (keyof typeof surfaces)[];

function rowsOf(numbers: ArrayLike<number>, width: number): number[][] {
  const all = Array.from(numbers);
  return Array.from({ length: all.length / width }, (_, i) =>
    all.slice(i * width, (i + 1) * width),
  );
}

function objOf({ vertices, triangles }: HeadSurface): Uint8Array {
  const lines = [
    ...rowsOf(vertices, 3).map((point) => `v ${point.map((mm) => mm.toFixed(4)).join(" ")}\n`),
    ...rowsOf(triangles, 3).map((corners) => `f ${corners.map((i) => i + 1).join(" ")}\n`),
  ];
  return new TextEncoder().encode(lines.join(""));
}

async function writeHead(head: Head, prefix: string): Promise<void> {
  const table = { rows: head.labels, columns: ["x", "y", "z"], values: head.electrodes };
  await writeOutputs([
    ...surfaceKeys.map((key) => ({
      path: `${prefix}-${surfaces[key]}.obj`,
      bytes: objOf(head[key]),
    })),
    { path: `${prefix}-electrodes.csv`, bytes: await exportTable(table) },
  ]);
}

async function describeHead(
  file: string | undefined,
  { output, at, json }: { output?: string; at?: number[]; json?: boolean },
  command: Command,
): Promise<void> {
  if (output) checkTarget(`${output}-electrodes.csv`);
  const settings = await settingsFromFlags(command, parts);
  const placement = await (file
    ? withRecordings([file], settings, ([own]) => placeElectrodes(own, settings.input))
    : placeNamed("A head", settings));
  const head = await buildHead(placement, settings.head, terminalTask("building the head"));
  const fields = at && rowsOf(await leadField(head, at), at.length);
  if (output) await writeHead(head, output);
  const { model, labels, origin, radius, shells, fiducials } = head;
  const warnings = [...placement.warnings, ...head.warnings];
  const electrodes = rowsOf(head.electrodes, 3).map((position, i) => ({
    label: labels[i] ?? "",
    position,
    leadField: fields?.[i],
  }));
  if (json) return printJson({ model, origin, radius, shells, fiducials, electrodes, warnings });
  for (const warning of warnings) note(`warning: ${warning}`);
  const sizes = surfaceKeys.map((key) => [
    surfaces[key],
    `${head[key].vertices.length / 3} vertices`,
  ]);
  print(formatRows([["model", model], ["electrodes", `${labels.length}`], ...sizes]));
  if (!fields) return;
  const rows = fields.map((row, i) => [labels[i] ?? "", ...row.map((uV) => uV.toPrecision(5))]);
  print(`\nµV per nA·m along x, y and z:\n${formatRows(rows)}`);
}

export function addHeadCommand(program: Command): void {
  const command = program
    .command("head")
    .description("build a head model, to check your meshes and how the electrodes sit on them")
    .argument("[file]", "a recording to take the channels from")
    .option("-o, --output <prefix>", "write the surfaces as OBJ and the electrodes as CSV")
    .option("--at <x,y,z,...>", "give the lead field at these points, in mm", ofFlag(parseNumbers))
    .option("--json", "print JSON")
    .action(describeHead);
  addSettingsFlags(command, parts);
}
