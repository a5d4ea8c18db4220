// From a flag's text to a value. Ranges and combinations are checked by parseSettings.
import { readFile } from "node:fs/promises";
import { InvalidArgumentError } from "commander";
import { describeCause, ScalpfieldError } from "../src/error.ts";
import { splitNames, unquoteName } from "../src/measures/event-names.ts";

export function parseNumber(text: string): number {
  const value = text.trim() === "" ? Number.NaN : Number(text);
  if (Number.isFinite(value)) return value;
  throw new InvalidArgumentError(`"${text}" is not a number. Write it as 0.5 or 1e-5.`);
}

export function parseList(text: string): string[] {
  return text.split(",").map((item) => item.trim());
}

export function parseNames(text: string): string[] {
  return parseList(text).filter(Boolean);
}

/** As parseNames, but a label in double quotes stays whole. */
export function parseEventNames(text: string): string[] {
  return splitNames(text, ",").map(unquoteName).filter(Boolean);
}

function splitPair(text: string, separator: string): [string, string] {
  const at = text.lastIndexOf(separator);
  if (at >= 0) return [text.slice(0, at).trim(), text.slice(at + 1).trim()];
  throw new InvalidArgumentError(`"${text}" needs two parts, with "${separator}" between them.`);
}

export function parseSpan(text: string): [number, number] {
  const [from, to] = splitPair(text, ":");
  return [parseNumber(from), parseNumber(to)];
}

export function parseSpans(text: string): [number, number][] {
  return parseNames(text).map(parseSpan);
}

export function parseSphere(text: string) {
  const numbers = parseList(text).map(parseNumber);
  if (numbers.length === 4) return { centre: numbers.slice(0, 3), radius: numbers[3] };
  throw new InvalidArgumentError("Give the centre's x, y and z, then the radius.");
}

export function parseReference(text: string): string | string[] {
  return text.includes(",") ? parseNames(text) : text;
}

export function parseLayers(text: string) {
  if (!text.includes(":")) return text;
  return parseSpans(text).map(([thickness, conductivity]) => ({ thickness, conductivity }));
}

export function parseBand(text: string): (number | null)[] {
  return splitPair(text, ":").map((edge) => (edge === "" ? null : parseNumber(edge)));
}

export function parseAssignments(text: string): Record<string, string> {
  return Object.fromEntries(parseNames(text).map((pair) => splitPair(pair, "=")));
}

export async function readJson(path: string): Promise<unknown> {
  let bytes: Buffer;
  try {
    bytes = await readFile(path);
  } catch (cause) {
    throw new ScalpfieldError("io-error", `Cannot read ${path}: ${describeCause(cause)}.`);
  }
  // Windows editors add a byte-order mark, and PowerShell's `>` writes UTF-16.
  const encoding = { 255: "utf-16le", 254: "utf-16be" }[bytes[0] ?? 0] ?? "utf-8";
  try {
    return JSON.parse(new TextDecoder(encoding).decode(bytes));
  } catch (cause) {
    throw new ScalpfieldError(
      "invalid-settings",
      `${path} is not JSON (${describeCause(cause)}). Correct it, or name a file that Scalpfield wrote.`,
    );
  }
}
