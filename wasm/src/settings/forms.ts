// How values are written in flags. Ranges and combinations are checked by parseSettings.
import { invalidArgument } from "../error.ts";
import { splitNames, unquoteName } from "../measures/event-names.ts";

export interface Form {
  /** What stands for the value in the help. A switch has none. */
  placeholder?: string;
  parse(text: string): unknown;
  /** It need not suit every value: `flagText` checks it. */
  print?(value: unknown): string | undefined;
  /** The text names a file, whose content is the value. */
  file?: "json" | "fit" | "ica" | "events" | "montage" | "mesh" | "meshes";
}

export function parseNumber(text: string): number {
  const value = text.trim() === "" ? Number.NaN : Number(text);
  if (Number.isFinite(value)) return value;
  throw invalidArgument(`"${text}" is not a number. Write it as 0.5 or 1e-5.`);
}

const parseList = (text: string) => text.split(",").map((item) => item.trim());
export const parseNames = (text: string) => parseList(text).filter(Boolean);
export const parseNumbers = (text: string) => parseList(text).map(parseNumber);

function splitPair(text: string, separator: string): string[] {
  const at = text.lastIndexOf(separator);
  if (at >= 0) return [text.slice(0, at).trim(), text.slice(at + 1).trim()];
  throw invalidArgument(`"${text}" needs two parts, with "${separator}" between them.`);
}

const parseSpan = (text: string) => splitPair(text, ":").map(parseNumber);

/** Lists and objects are joined by the first separator, and those within them by the next. */
function joined(value: unknown, separators: string): string {
  if (typeof value !== "object" || value === null) return String(value ?? "");
  const items = Object.values(value).map((item) => joined(item, separators.slice(1)));
  return items.join(separators[0]);
}

export function form(placeholder: string, parse: Form["parse"], separators = ",:"): Form {
  return { placeholder, parse, print: (value) => joined(value, separators) };
}

export const toggle: Form = { parse: () => true };
export const word = (placeholder = "name") => form(placeholder, String);
export const number = (placeholder = "n") => form(placeholder, parseNumber);
export const names = (placeholder = "A,B,...") => form(placeholder, parseNames);
export const span = form("from:to", parseSpan, ":");
export const spans = form("from:to,...", (text) => parseNames(text).map(parseSpan));

/** Empty names count, so that each keeps its place. */
export const namesInOrder = form("A,B,...", parseList);

export const file = (kind: Form["file"], placeholder = "file"): Form => ({
  placeholder,
  parse: String,
  file: kind,
});

/** One of `words`, or else in the other form. */
export const wordOr = (words: readonly string[], other: Form, placeholder: string): Form => ({
  ...other,
  placeholder,
  parse: (text) => (words.includes(text) ? text : other.parse(text)),
});

export const openSpan = form(
  "low:high",
  (text) => splitPair(text, ":").map((edge) => (edge === "" ? null : parseNumber(edge))),
  ":",
);

/** Layers, each a `size` and a conductivity. */
export const parseLayers = (text: string, size: string) =>
  parseNames(text)
    .map(parseSpan)
    .map(([first, conductivity]) => ({ [size]: first, conductivity }));

export const sphere = form(
  "x,y,z,radius",
  (text) => {
    const numbers = parseNumbers(text);
    if (numbers.length === 4) return { centre: numbers.slice(0, 3), radius: numbers[3] };
    throw invalidArgument("Give the centre's x, y and z, then the radius.");
  },
  ",,",
);

export const fiducials = form(
  "x,y,z:x,y,z:x,y,z",
  (text) => {
    const numbers = parseNumbers(text.trim().replace(/\s*[,;:]\s*|\s+/g, ","));
    if (numbers.length !== 9)
      throw invalidArgument("Give x,y,z of the nasion, the left ear and the right ear.");
    return { nasion: numbers.slice(0, 3), left: numbers.slice(3, 6), right: numbers.slice(6) };
  },
  ":,",
);

const record = (placeholder: string, parseEntry: (text: string) => unknown[]): Form => ({
  placeholder,
  parse: (text) => Object.fromEntries(parseNames(text).map(parseEntry)),
  print: (value) => joined(Object.entries(value as object), ",=:"),
});

export const assignments = record("label=site,...", (entry) => splitPair(entry, "="));

/** `alpha=8:13`, or `8:13`, which is named `8-13 Hz`. */
export const bands = record("name=low:high,...", (entry) => {
  const cut = entry.lastIndexOf("=") + 1;
  const band = parseSpan(entry.slice(cut));
  return [entry.slice(0, cut).replace(/\s*=$/, "") || `${band.join("-")} Hz`, band];
});

/** A label in double quotes stays whole. Shells differ on passing quotes, so none is printed. */
const conditions = (placeholder: string, parseItem: (text: string) => string | string[]): Form => ({
  placeholder,
  parse: (text) =>
    splitNames(text, ",")
      .filter(Boolean)
      .map(parseItem)
      .filter((item) => item.length > 0),
  print: (value) => (String(value).includes('"') ? undefined : joined(value, ",:")),
});

export const events = conditions("A,B,...", unquoteName);

/** A pair is split at its last colon. */
export const conditionPairs = conditions("A:B,...", (pair) => {
  const second = splitNames(pair, ":").at(-1) ?? "";
  const first = pair.slice(0, -second.length).replace(/\s*:\s*$/, "");
  if (first && second) return [first, second].map(unquoteName);
  throw invalidArgument(`"${pair}" needs two conditions, with ":" between them.`);
});

/** A table's columns may be numbered by numbers or by text. */
const spelt = (value: unknown) =>
  JSON.stringify(value, (_, item) => (typeof item === "number" ? String(item) : item));

function readsBack({ parse }: Form, text: string, value: unknown): boolean {
  try {
    return spelt(parse(text)) === spelt(value);
  } catch {
    return false;
  }
}

/** The text from which the flag gives `value` again, if there is one. */
export function flagText(own: Form, value: unknown): string | undefined {
  const text = own.print?.(value);
  if (text === undefined || /\p{Cc}/u.test(text)) return undefined;
  // A comma tells a list of one from a lone value.
  return [text, `${text},`].find((candidate) => readsBack(own, candidate, value));
}
