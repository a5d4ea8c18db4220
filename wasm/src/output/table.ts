import * as v from "valibot";
import { loadWholeCore } from "../core.ts";
import { checkWeights, type Weights } from "../signal/transform.ts";
import { checkpoint } from "../task.ts";
import { numberList, oneOf, text, textList, validate } from "../validate.ts";

/** Numbers with named rows and columns. */
export interface Table {
  /** The heading over the rows' names. Default `"label"`. */
  corner?: string;
  rows: readonly string[];
  columns: readonly string[];
  /** Row after row. */
  values: ArrayLike<number>;
}

const tableSchema = v.object({
  corner: v.optional(text, "label"),
  rows: textList,
  columns: textList,
  values: numberList,
});

/** A table as CSV whose names cannot become formulas, or as a NumPy array of its values. */
export async function exportTable(
  table: Table,
  format: "csv" | "npy" = "csv",
): Promise<Uint8Array<ArrayBuffer>> {
  const callCore = await loadWholeCore();
  return callCore("writeTable", {
    ...validate(tableSchema, table, "table"),
    format: validate(oneOf(["csv", "npy"]), format, "format"),
  });
}

/** @internal */
export type Column = [name: string, values: ArrayLike<number>];

/** @internal As CSV. */
export function exportColumns(corner: string, rows: readonly string[], columns: Column[]) {
  const values = new Float64Array(rows.length * columns.length);
  columns.forEach(([, column], j) => {
    for (let i = 0; i < rows.length; i++) values[i * columns.length + j] = column[i] ?? Number.NaN;
  });
  return exportTable({ corner, rows, columns: columns.map(([name]) => name), values });
}

/** An operator's weights, with a row per output and a column per input. */
export async function exportOperator(
  operator: Weights,
  format: "csv" | "npy" = "csv",
): Promise<Uint8Array<ArrayBuffer>> {
  const { outputs, inputs, weights } = checkWeights(operator);
  return exportTable({ rows: outputs, columns: inputs, values: weights }, format);
}

/** @internal A tidy table as CSV. A cell that is missing is empty. */
export async function exportRows(
  columns: readonly string[],
  rows: Iterable<readonly (string | number | undefined)[]>,
): Promise<Uint8Array<ArrayBuffer>> {
  const callCore = await loadWholeCore();
  const parts = [callCore("writeRows", [columns])];
  let batch: (string | number)[][] = [];
  for (const row of rows) {
    if (batch.push(row.map((cell) => cell ?? "")) < 4096) continue;
    parts.push(callCore("writeRows", batch));
    batch = [];
    await checkpoint({}, 0);
  }
  return new Uint8Array(await new Blob([...parts, callCore("writeRows", batch)]).arrayBuffer());
}

/** @internal Rows of `width`, as plain arrays. */
export const nested = (values: Float64Array, width: number): number[][] =>
  Array.from({ length: values.length / width }, (_, i) =>
    Array.from(values.subarray(i * width, (i + 1) * width)),
  );
