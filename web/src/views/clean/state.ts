// What the Clean view suggests, and what it shows. What is accepted goes into the settings.
import { computed, signal } from "@preact/signals";
import type { BadStretch } from "scalpfield";
import { changeSettings, changeSignal } from "../../state/analysis.ts";
import { AnalysisResult } from "../../state/analysis-result.ts";
import { checks, openFindings } from "../../state/checks.ts";
import { keepInLinks } from "../../state/link-choices.ts";
import { within } from "../../state/link-schemas.ts";
import {
  badSpans,
  everyBadSpan,
  joinSpans,
  markable,
  marksWith,
  type Span,
} from "../../state/marking.ts";
import { Result } from "../../state/result.ts";
import { compact, settings } from "../../state/store.ts";
import { ask } from "./ask.ts";
import type { commands } from "./commands.ts";

export type Decomposed = Awaited<ReturnType<typeof commands.decompose>>;

export const decomposed = new AnalysisResult<Decomposed>("ica", {
  title: "Separating components",
  wanted: () => settings.value,
  plan: (own) => ({ work: (source, task) => ask("decompose", { source, settings: own }, task) }),
});

export const stretches = new Result<{ list: BadStretch[] }>("Looking for bad stretches", () => {
  const { result, problem } = checks.value;
  if (!result && !problem) return undefined;
  // What a faulty channel does is no reason to leave out a stretch of all the others.
  const faulty = result?.bad.filter((label) => markable.value.includes(label)) ?? [];
  const { version, input, signal: own } = settings.value;
  const bad = [...new Set([...(input.bad ?? []), ...faulty])].sort();
  const wanted = {
    version,
    input: { ...input, bad },
    signal: compact({ fileSpans: own.fileSpans }),
    operator: {},
  };
  return {
    key: [bad, input.montage, own.fileSpans],
    work: (source, task) => ask("stretches", { source, settings: wanted }, task),
  };
});

export const cleanView = {
  /** The number of the component that is looked at. */
  component: signal(1),
  /** Seconds of data before the page. */
  start: signal(0),
};

keepInLinks("clean", {
  component: [cleanView.component, within(1, 4096)],
  start: [cleanView.start, within(0, 1e30)],
});

export const removed = computed(() => settings.value.signal.remove ?? []);

export const isMarked = ({ from, to }: BadStretch) =>
  everyBadSpan.value.some(([first, last]) => first <= from && to <= last);

/** The suggestions that have not been followed. */
export const pending = computed(() => ({
  channels: [...new Set(openFindings.value.flatMap(({ bad }) => bad))].filter((label) =>
    markable.value.includes(label),
  ),
  stretches: stretches.current?.list.filter((stretch) => !isMarked(stretch)) ?? [],
  components: (decomposed.shown?.components ?? []).flatMap(({ number, kind }) =>
    kind && !removed.value.includes(number) ? number : [],
  ),
}));

/** The decomposition is stored with the choice, so that its numbers keep their meaning. */
function removing(numbers: readonly number[]) {
  const remove = [...new Set(numbers)].sort((a, b) => a - b);
  const ica = decomposed.shown?.ica ?? settings.peek().signal.ica;
  const clean = settings.peek().signal.clean?.filter((target) => target === "stretches");
  return {
    ica,
    remove: remove.length > 0 ? remove : undefined,
    clean: clean?.length ? clean : undefined,
  };
}

export function setRemoved(number: number, isRemoved: boolean): void {
  const others = removed.peek().filter((other) => other !== number);
  changeSignal(removing(isRemoved ? [...others, number] : others));
}

/** As one change, so that one undo takes it all back. */
export function acceptAll(): void {
  const { channels, stretches: found, components } = pending.peek();
  const { input, signal: own } = settings.peek();
  const spans = joinSpans([...badSpans.peek(), ...found.map(({ from, to }): Span => [from, to])]);
  changeSettings({
    input: channels.length > 0 ? compact({ ...input, ...marksWith(channels, true) }) : input,
    signal: compact({
      ...own,
      ...removing([...removed.peek(), ...components]),
      badSpans: spans.length > 0 ? spans : undefined,
    }),
  });
}

/** Other options, or none, give a new decomposition, to which no choice carries over. */
export function decomposeAgain(options: Parameters<typeof changeSignal>[0] = {}): void {
  changeSignal({ ...removing([]), ...options, ica: undefined });
}
