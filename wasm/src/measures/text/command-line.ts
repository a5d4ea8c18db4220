// Each flag is its setting's key in kebab case, so only the forms of the values are listed here.
import * as v from "valibot";
import { operatorChoices } from "../../operators/index.ts";
import { parseSettings, type Settings } from "../../settings/index.ts";
import { oneOf, text, textList, validate } from "../../validate.ts";

/** Which command to write. */
export interface CommandOptions {
  /** Default `"apply"`. */
  command?: "apply" | "erp" | "spectra" | "check";
  /** Default `recording.edf`. Several files given to `spectra` are compared. */
  files?: readonly string[];
  /** Default `result.csv`. `check` has none. */
  output?: string;
  /** Default `"posix"`, as in bash and zsh. */
  shell?: "posix" | "powershell";
}

const optionsSchema = v.strictObject({
  command: v.optional(oneOf(["apply", "erp", "spectra", "check"]), "apply"),
  files: v.optional(v.pipe(textList, v.nonEmpty("must name a file")), ["recording.edf"]),
  output: v.optional(text, "result.csv"),
  shell: v.optional(oneOf(["posix", "powershell"]), "posix"),
});

const SETTINGS_FILE = "scalpfield-settings.json";

/** A flag's text, or nothing if the flag could not carry the value. */
type Form = (value: unknown) => string | undefined;

const whole = (parts: (string | undefined)[], separator: string) =>
  parts.includes(undefined) ? undefined : parts.join(separator);

const scalar: Form = (value) =>
  typeof value === "object" || /\p{Cc}/u.test(String(value)) ? undefined : String(value);

/** Items of a list are split at commas and trimmed. */
const item: Form = (value) => {
  const word = scalar(value);
  return word && word === word.trim() && !word.includes(",") ? word : undefined;
};

const listOf =
  (form: Form): Form =>
  (value) =>
    Array.isArray(value) ? whole(value.map(form), ",") : scalar(value);

/** A pair is split at its last separator. */
const pairOf =
  (separator: string, second: Form = item): Form =>
  (value) => {
    if (!Array.isArray(value)) return scalar(value);
    const [left, right] = value.map((side, i) =>
      side === null || side === "" ? "" : (i === 0 ? item : second)(side),
    );
    return right?.includes(separator) ? undefined : whole([left, right], separator);
  };

/** A quote could be a label's own, or part of a pool's, so such a name needs a settings file. */
const eventName: Form = (value) => (String(value).includes('"') ? undefined : item(value));

const span = pairOf(":");
const names = listOf(item);
const entries =
  (form: Form): Form =>
  (value) =>
    listOf(pairOf("=", form))(Object.entries(value as object));

const forms: Record<string, Form> = {
  labels: names,
  columns: names,
  bad: names,
  events: listOf(eventName),
  reference: (value) => (Array.isArray(value) ? names(value) : item(value)),
  assign: entries(item),
  bands: entries(span),
  badSpans: listOf(span),
  differences: listOf((pair) => (String(pair).includes('"') ? undefined : span(pair))),
  sphere: (value) => {
    const { centre, radius } = value as NonNullable<Settings["input"]["sphere"]>;
    return names([...centre, radius]);
  },
  layers: listOf((layer) => {
    const { thickness, conductivity } = layer as Record<string, number>;
    return span([thickness, conductivity]);
  }),
};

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

function keysFor(command: string, settings: Settings): [string, unknown][] {
  if (command === "check") return Object.entries(settings.input);
  const { input, signal, operator, fitSpan } = settings;
  // Naming the method keeps the command's meaning if the default changes.
  const named = operator.fit || operator.preset || operator.quantity === "potential";
  const method = named ? operator.method : operatorChoices(operator).method;
  const own = command === "erp" || command === "spectra" ? settings[command] : {};
  return Object.entries({ ...input, ...signal, ...operator, method, fitSpan, ...own });
}

/**
 * The command that gives the same numbers as `settings`. If a value cannot be written as a flag,
 * such as your own montage, the command reads it from `settingsFile`: save the settings as that.
 */
export function commandLine(
  settings: Partial<Settings>,
  options: CommandOptions = {},
): { command: string; settingsFile?: string } {
  const { command, files, output, shell } = validate(optionsSchema, options, "options");
  const path = (name: string) => (name.startsWith("-") ? `./${name}` : name);
  const words = ["scalpfield", command, ...files.map(path)];
  let complete = true;
  for (const [key, value] of keysFor(command, parseSettings(settings))) {
    if (value === undefined) continue;
    const written = (forms[key] ?? span)(value);
    const flag = `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    // An empty list means the same as none, except that it turns these two defaults off.
    if (written === "" && key !== "differences" && key !== "bands") continue;
    if (!written) complete = false;
    else words.push(...(written.startsWith("-") ? [`${flag}=${written}`] : [flag, written]));
  }
  if (!complete) words.push("--settings", SETTINGS_FILE);
  if (command !== "check") words.push("-o", output === "-" ? output : path(output));
  const line = words.map((word) => quoteWord(word, shell)).join(" ");
  return complete ? { command: line } : { command: line, settingsFile: SETTINGS_FILE };
}
