import * as v from "valibot";
import { quoteWord } from "../measures/text/wording.ts";
import { methodOf } from "../operators/choices.ts";
import { flagOf } from "../settings/declare.ts";
import { flagText } from "../settings/forms.ts";
import {
  commonParts,
  holderOf,
  type Located,
  type Settings,
  settingsIn,
} from "../settings/index.ts";
import { boolean, oneOf, text, textList, validate } from "../validate.ts";
import { type AnalysisName, analyses, analysisName } from "./list.ts";

/** Which command to write. */
export interface CommandOptions {
  /** Default `"apply"`. */
  command?: AnalysisName;
  /** Default `recording.edf`. Several are conditions to `spectra`, and runs to `classify`. */
  files?: readonly string[];
  /** The files are the runs of one participant. */
  runs?: boolean;
  /** Default `result.csv`. `check` has none. */
  output?: string;
  /** Default `"posix"`, as in bash and zsh. */
  shell?: "posix" | "powershell";
}

const optionsSchema = v.strictObject({
  command: v.optional(analysisName, "apply"),
  files: v.optional(v.pipe(textList, v.nonEmpty("must name a file")), ["recording.edf"]),
  runs: v.optional(boolean),
  output: v.optional(text, "result.csv"),
  shell: v.optional(oneOf(["posix", "powershell"]), "posix"),
});

const SETTINGS_FILE = "scalpfield-settings.json";

/** The flag and its text; none if it can go unsaid; or nothing if no flag can carry the value. */
function wordsFor(setting: Located, value: unknown): string[] | undefined {
  const { key, part = "operator", form, emptyCounts } = setting;
  const flag = flagOf(key, setting);
  // Only an analysis's own defaults are filled in, and they would bury what was chosen.
  const isUsual = !(part in commonParts) && value === setting.default;
  if (value === undefined || value === false || isUsual) return [];
  if (value === true) return [flag];
  if (typeof value === "object" && !emptyCounts && Object.keys(value ?? {}).length === 0) return [];
  const written = flagText(form, value);
  if (!written) return undefined;
  return written.startsWith("-") ? [`${flag}=${written}`] : [flag, written];
}

/** These say the method already, and --method would set a stored fit aside. */
function dropImpliedMethod({ operator }: Settings): void {
  const { method, ...rest } = operator;
  const isSaid = rest.fit || rest.preset || rest.quantity === "potential";
  if (isSaid && methodOf(rest) === method) delete operator.method;
}

/**
 * The command that gives the same numbers as `settings`. If a value cannot be written as a flag,
 * such as your own montage, the command reads it from `settingsFile`: save the settings as that.
 */
export function commandLine(
  settings: Partial<Settings>,
  options: CommandOptions = {},
): { command: string; settingsFile?: string } {
  const { command, files, runs, output, shell } = validate(optionsSchema, options, "options");
  const path = (name: string) => (name.startsWith("-") ? `./${name}` : name);
  const words = ["scalpfield", command, ...files.map(path)];
  let complete = true;
  const { resolve, parts, tables, joins } = analyses[command];
  if (runs && !joins) words.push("--runs");
  const resolved = resolve(settings);
  dropImpliedMethod(resolved);
  for (const setting of settingsIn(parts)) {
    const own = wordsFor(setting, holderOf(resolved, setting)[setting.key]);
    words.push(...(own ?? []));
    complete &&= own !== undefined;
  }
  if (!complete) words.push("--settings", SETTINGS_FILE);
  const writes = command === "apply" || Object.keys(tables).length > 0;
  if (writes) words.push("-o", output === "-" ? output : path(output));
  const line = words.map((word) => quoteWord(word, shell)).join(" ");
  return complete ? { command: line } : { command: line, settingsFile: SETTINGS_FILE };
}
