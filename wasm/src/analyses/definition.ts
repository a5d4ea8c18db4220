import { invalidArgument } from "../error.ts";
import { joinRuns } from "../io/runs.ts";
import type { FitOptions, Methods } from "../measures/index.ts";
import { nameRecordings, type Recording, type Recordings } from "../recording.ts";
import { type Settings, type SettingsParts, settingsFor } from "../settings/index.ts";
import { closeAfter } from "../signal/arrays.ts";
import type { SourceOptions } from "../sources/index.ts";

/** Progress and cancelling, and what some analyses can use besides. */
export interface RunOptions extends SourceOptions {
  /** Of spectra: adds each band's cross-spectrum, for `bandPowerMap`. */
  cross?: boolean;
  /** The recordings are the runs of one participant, which any analysis then takes as one. */
  runs?: boolean;
}

/** What every analysis returns. Its settings are what ran, and give the same numbers again. */
export type AnalysisResult = { settings: Settings } & (
  | { warnings: string[] }
  | { report: { warnings: string[] } }
);

/** One of an analysis's tables. */
export interface ResultTable<Result> {
  /** What it holds, such as "the time courses". */
  help: string;
  /** The command writes it beside the first table, where others have a flag of their name. */
  beside?: boolean;
  /** As CSV. */
  write(result: Result): Promise<Uint8Array<ArrayBuffer>>;
}

/** How a result is given out. */
export interface ResultOutputs<Result> {
  /** By name. The command's `-o` is the first. */
  tables: Record<string, ResultTable<Result>>;
  /** What the command prints with `--json`. */
  json(result: Result, options?: { full?: boolean }): object;
  /** Whether `full` adds long arrays to the JSON. */
  hasFullJson?: boolean;
  /** A few lines for a terminal. `name` is the recording's. */
  summary(result: Result, name?: string): string;
  /** A paragraph for a paper. */
  methods?(result: Result): Methods;
  /** What a table's sidecar holds besides the settings, the warnings and the paragraph. */
  sidecar?(result: Result, table: string): object;
}

/** An analysis as a value. Its command, flags and exports all follow from this. */
export interface AnalysisDefinition<Result = AnalysisResult> extends ResultOutputs<Result> {
  name: string;
  description: string;
  /** What it reads of the settings. */
  parts: SettingsParts;
  /** What several recordings are to it. Without this it takes one at a time. */
  several?: "conditions" | "runs";
  /** Several are always joined into one recording before it sees them. */
  joins?: boolean;
  /** What its operator is fitted to, if that fit can be pooled over a study. */
  pools?: FitOptions["analysis"];
  /**
   * The settings that will run: only its parts, with the method named and its defaults filled in.
   * Defaults that depend on the recording stay absent, so the settings suit the next one too.
   */
  resolve(settings: Partial<Settings>): Settings;
  /** Resolves the settings, and runs them. */
  run(recordings: Recordings, settings: Partial<Settings>, options?: RunOptions): Promise<Result>;
}

type Draft<Result> = Omit<AnalysisDefinition<Result>, "run"> & {
  /** The settings are resolved. There is one recording, unless it takes `several`. */
  run(
    recording: Recording,
    settings: Settings,
    options: RunOptions,
    all: ReturnType<typeof nameRecordings>,
  ): Promise<Result>;
};

/** @internal */
export function defineAnalysis<Result extends AnalysisResult>(
  draft: Draft<Result>,
): AnalysisDefinition<Result> {
  const resolve = (given: Partial<Settings>) => draft.resolve(settingsFor(draft.name, given));
  return {
    ...draft,
    resolve,
    async run(recordings, settings = {}, options = {}) {
      const all = nameRecordings(recordings);
      if (all.length > 1 && (draft.joins || options.runs)) {
        const own = resolve(settings);
        return closeAfter(await joinRuns(all, { signal: options.signal }), (recording) =>
          draft.run(recording, own, options, [{ name: all[0].name, recording }]),
        );
      }
      if (all.length > 1 && !draft.several) {
        const message = `${draft.name} takes one recording, not ${all.length}. Run it on each, or give them as runs.`;
        throw invalidArgument(message);
      }
      return draft.run(all[0].recording, resolve(settings), options, all);
    },
  };
}

/** @internal With typed arrays as plain ones, which JSON would otherwise write as objects. */
export function plain(value: object): object {
  const convert = (item: unknown) => (typeof item === "object" && item ? plain(item) : item);
  if (value instanceof Float64Array) return Array.from(value);
  if (Array.isArray(value)) return value.map(convert);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, convert(item)]));
}

/** @internal The chosen quantity's result, and the potential's if there is one, each with its name. */
export function sidesOf<Result>({
  settings,
  result,
  potential,
}: {
  settings: Settings;
  result: Result;
  potential?: Result;
}): [string, Result][] {
  return [
    [settings.operator.quantity ?? "csd", result],
    ...(potential ? [["potential", potential] as [string, Result]] : []),
  ];
}
