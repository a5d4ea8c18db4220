// A view's analysis: the settings that will run, the result, and its files.
import { computed } from "@preact/signals";
import { type AnalysisName, analyses, pruneOperatorSettings, type Settings } from "scalpfield";
import type { Ran } from "../engine/analysing.ts";
import { ask } from "../engine/client.ts";
import { type Plan, Result } from "./result.ts";
import { compact } from "./store.ts";

/** Without other analyses' parts, where a mistake should not stop this one. */
function partsFor(name: AnalysisName, all: Settings): Settings {
  const isRead = (part: string) =>
    part in analyses[name].parts || ["version", "fitSpan", "simulation"].includes(part);
  return Object.fromEntries(Object.entries(all).filter(([part]) => isRead(part))) as Settings;
}

/** Settings that are refused stay as they are: running them says why. */
function resolve(name: AnalysisName, all: Settings): Settings {
  const own = partsFor(name, compact(all));
  try {
    return analyses[name].resolve(own);
  } catch {
    return own;
  }
}

/** Every view's settings, with those that one analysis reads as it runs them. */
export function withResolved(
  name: AnalysisName,
  all: Settings,
  ran = resolve(name, all),
): Settings {
  // Some parts hold the keys of several analyses.
  const shared = Object.entries(analyses[name].parts)
    .filter(([, keys]) => keys !== true)
    .map(([part]) => part as keyof Settings)
    .map((part) => [part, compact({ ...Object(all[part]), ...Object(ran[part]) })]);
  const operator = pruneOperatorSettings({ ...all.operator, ...ran.operator });
  const keys = Object.keys(resolve(name, all).operator).filter((key) => !(key in all.operator));
  const filled = keys.length > 0 ? { by: name, keys } : undefined;
  return compact({ ...all, ...ran, ...Object.fromEntries(shared), operator, filled });
}

interface Definition<Value> {
  /** Of the work, such as "Averaging". */
  title: string;
  /** Every view's settings, with whatever this view chooses outside them. */
  wanted(): Settings;
  /** `settings` are the analysis's parts, but for `head`. The key need not repeat them. */
  plan(
    settings: Settings,
  ): (Partial<Pick<Plan<Value>, "key">> & Pick<Plan<Value>, "work">) | undefined;
  owner?(): unknown;
  /** The view goes on showing its last result beside a failure. */
  showsLast?: boolean;
}

export class AnalysisResult<Value extends Ran> extends Result<Value> {
  readonly #definition: Definition<Value>;
  readonly #resolved: { readonly value: Settings };

  constructor(
    readonly name: AnalysisName,
    definition: Definition<Value>,
  ) {
    const { title, wanted, plan, owner } = definition;
    // A head is built apart, as its meshes are too large to check and compare at every change.
    const own = computed(() => partsFor(name, compact({ ...wanted(), head: undefined })));
    const resolved = computed(() => resolve(name, own.value));
    const planned = () => {
      const made = plan(own.value);
      return made && { ...made, key: [resolved.value, made.key] };
    };
    super(title, planned, owner);
    [this.#definition, this.#resolved] = [definition, resolved];
  }

  /** The result on screen. It may be a step behind the settings. */
  get shown(): Value | undefined {
    return this.#definition.showsLast || (this.isPlanned && !this.failure) ? this.last : undefined;
  }

  /** The method that it uses, which is its own default if the user has chosen none. */
  get operator(): Settings["operator"] {
    return this.#resolved.value.operator;
  }

  /** For a file or a link. A finished result also pins what was found in the data. */
  get settings(): Settings {
    return withResolved(this.name, this.#definition.wanted(), this.current?.settings);
  }
}

/** One of the analysis's tables as CSV, or "json". */
export const exportOf = ({ analysis, id, whole, settings }: Ran, part: string) =>
  ask("exportResult", { analysis, id, whole, settings, part });
