/** @internal Up to `digits` significant digits, and a power of ten for very small numbers. */
export function figure(value: number, digits = 6): string {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded);
}

/** @internal "A, B and C". */
export function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

/** @internal "1 trial", "2 trials". */
export const counted = (count: number, one: string, many = `${one}s`) =>
  `${count} ${count === 1 ? one : many}`;

/** @internal */
export const fromTo = (span: readonly (number | undefined)[], unit: string) =>
  `from ${figure(span[0] ?? 0, 7)} to ${figure(span[1] ?? 0, 7)} ${unit}`;

/** @internal */
export const percent = (fraction: number) => `${(100 * fraction).toFixed(1)}%`;

/** @internal Columns that line up. */
export function formatRows(rows: readonly (readonly string[])[]): string {
  const width = (i: number) => rows.reduce((most, row) => Math.max(most, row[i]?.length ?? 0), 0);
  const widths = rows[0]?.map((_, i) => width(i)) ?? [];
  const line = (row: readonly string[]) => row.map((cell, i) => cell.padEnd(widths[i] ?? 0));
  return rows.map((row) => line(row).join("  ").trimEnd()).join("\n");
}

/** @internal */
export function quoteWord(word: string, shell = "posix"): string {
  if (shell === "powershell") {
    // PowerShell takes typographic quotes as quotes too, and splits some bare words at . and :
    return /^(--[a-z-]+|-o|[a-z][\w./-]*)$/i.test(word)
      ? word
      : `'${word.replace(/['‘’‚‛]/g, "$&$&")}'`;
  }
  return /^[\w./:,+-][\w./:,+=-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** @internal Sentences, of which those that do not apply are false or absent. */
export type Sentences = (string | false | undefined)[];
