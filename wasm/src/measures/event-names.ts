// A condition's name is labels joined by "+". Double quotes hold a label together, as in CSV.

const QUOTED = String.raw`(?<=^|^\s+|[,+:]\s*)"(?:[^"]|"")*"`;
/** ERPLAB's label of an event in several bins, such as B1,3(13). */
const BINNED = String.raw`\bB\d+(?:,\d+)+\(`;

/** @internal The trimmed pieces between the separators that are outside quotes. */
export function splitNames(text: string, separator: "," | "+" | ":"): string[] {
  const pieces = [""];
  for (const [token] of text.matchAll(new RegExp(`${QUOTED}|${BINNED}|[^]`, "g"))) {
    if (token === separator) pieces.push("");
    else pieces[pieces.length - 1] += token;
  }
  return pieces.map((piece) => piece.trim());
}

/** @internal Without its quotes, if it is one quoted label. */
export function unquoteName(name: string): string {
  return /^"(?:[^"]|"")*"$/.test(name) ? name.slice(1, -1).replaceAll('""', '"') : name;
}

/** @internal */
export const quoteName = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/**
 * The name of one condition that pools these events, whatever characters their labels hold. Give
 * the recording's `others` in case one of them is spelt like the pool.
 */
export function poolEvents(labels: readonly string[], others: readonly string[] = []): string {
  if (labels.length < 2) return labels.join();
  const isTaken = others.includes(labels.join("+"));
  const safe = (label: string) =>
    isTaken || /[+"]|^\s|\s$/.test(label) ? quoteName(label) : label;
  return labels.map(safe).join("+");
}

/** The labels in the name of a pooled condition. */
export function pooledEvents(name: string): string[] {
  return splitNames(name, "+").map(unquoteName);
}
