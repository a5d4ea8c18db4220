import { appendFileSync } from "node:fs";
import { join } from "node:path";

/** Writes an export's chunks into `folder`. */
export async function saveChunks(chunks, folder) {
  for await (const { name, bytes } of chunks) appendFileSync(join(folder, name), bytes);
}

/** A CSV file without quotes, as {header, rows, columns}. Empty cells are NaN. */
export function parseCsv(text) {
  const [header, ...lines] = String(text)
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));
  const rows = lines.map((cells) => cells.map((cell) => (cell === "" ? Number.NaN : Number(cell))));
  return { header, rows, columns: header.map((_, i) => rows.map((row) => row[i])) };
}
