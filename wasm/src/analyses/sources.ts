// What the three source methods share as analyses.
import type { Head } from "../anatomy/index.ts";
import { type Column, exportColumns } from "../output/table.ts";
import type { Recording } from "../recording.ts";
import type { Settings } from "../settings/index.ts";
import type { SourceOptions, SourceResult } from "../sources/index.ts";
import { resolveSources, sourceParts } from "../sources/resolve.ts";
import { defineAnalysis } from "./definition.ts";

interface SourceMethod<Result> {
  name: keyof typeof sourceParts;
  description: string;
  run(recording: Recording, settings: Settings, options: SourceOptions): Promise<Result>;
  /** Besides what every method gives. `full` adds the long arrays. */
  json(result: Result, full: boolean): object;
  text(result: Result): string;
  /** What it finds, and the columns of a table with a row for each. */
  found: [noun: string, columns: (result: Result) => Column[]];
  courses(result: Result): Column[];
  maps: [help: string, write: (result: Result) => ReturnType<typeof exportColumns>];
}

/** A sphere's positions are given from its centre. */
export function fromOrigin(position: Iterable<number>, { origin }: Head): number[] {
  return Array.from(position, (value, axis) => value - (origin[axis] ?? 0));
}

export const fixed = (values: readonly number[], digits = 1) =>
  values.map((x) => x.toFixed(digits)).join(", ");

/** A column for each axis. `heading` has a * where the axis's name goes. */
export const axesOf = (heading: string, vectors: number[][]) =>
  [..."xyz"].map((axis, i): Column => [heading.replace("*", axis), vectors.map((v) => v[i] ?? 0)]);

export function exportNumbered(noun: string, columns: Column[]) {
  const rows = Array.from(columns[0]?.[1] ?? [], (_, k) => `${k + 1}`);
  return exportColumns(noun, rows, columns);
}

function facts({ operator, trials, placement, methods, warnings }: SourceResult) {
  const { quantity, method, order, lambda, df } = operator.record;
  return {
    operator: { quantity, unit: operator.unit, method, order, lambda, df },
    trials,
    unused: placement.bad,
    excluded: placement.excluded.map(({ label }) => label),
    methods,
    warnings,
  };
}

/** @internal */
export function defineSourceMethod<Result extends SourceResult>(method: SourceMethod<Result>) {
  const { name, description, run, found, maps } = method;
  const writeCourses = (result: Result) => {
    const times = Array.from(result.times, (time) => `${Number(time.toPrecision(12))}`);
    return exportColumns("time", times, method.courses(result));
  };
  return defineAnalysis<Result>({
    name,
    description,
    parts: sourceParts[name],
    resolve: (given) => resolveSources(name, given),
    run,
    tables: {
      summary: {
        help: `the ${found[0]}s`,
        write: (result) => exportNumbered(found[0], found[1](result)),
      },
      courses: { help: "the time courses", write: writeCourses },
      maps: { help: maps[0], write: maps[1] },
    },
    hasFullJson: true,
    json: (result, { full = false } = {}) => ({
      ...method.json(result, full),
      ...(full && { times: [...result.times] }),
      ...facts(result),
    }),
    summary: (result, file = "") =>
      `${file}${result.trials ? `, average of ${result.trials} trials` : ""}\n${method.text(result)}`,
    methods: ({ methods }) => methods,
    sidecar: facts,
  });
}
