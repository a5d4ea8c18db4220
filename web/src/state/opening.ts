// From a recording's files to an open recording, by way of a question where one is needed.

import { signal } from "@preact/signals";
import type { Failure, OperatorSettings, RecordingInfo, Settings, Task } from "scalpfield";
import { ask, release } from "../engine/client.ts";
import { errorOf, failureOf } from "../engine/failure.ts";
import { type GivenFile, mainFile, runsAmong } from "../engine/given-file.ts";
import { showSource } from "./analysis.ts";
import { filterFor } from "./display-filter.ts";
import { notice, report, runJob, superseding } from "./jobs.ts";
import { playing } from "./playback.ts";
import { type Answers, recall, remember } from "./remembered.ts";
import {
  compact,
  DEFAULT_OPERATOR,
  isOpen,
  isTransformed,
  type OpenSource,
  settings,
  source,
} from "./store.ts";

/** A recording's files, with what is known of how to open and analyse them. */
export interface Opening {
  files: GivenFile[];
  input: Answers;
  /** From a sidecar or a saved fit that came with them. */
  saved?: Partial<Settings>;
  /** Shows a link's view, once they are open. */
  arrive?(): void;
}

/** The import step is open on these files. */
export const importing = signal<Opening | undefined>(undefined);
/** These files wait for a companion. */
export const incomplete = signal<{ opening: Opening; failure: Failure } | undefined>(undefined);

const nextOpening = superseding();
/** The settings that the import step can change. */
const ANSWERABLE = /^(labels|rate|unit|orientation|columns|board|decimal|timeUnit|montage|assign)$/;

const labelsOf = ({ channels }: RecordingInfo) => channels.map(({ label }) => label);
const channelShape = (info: RecordingInfo) => `channels ${JSON.stringify(labelsOf(info))}`;

async function tableShape(files: GivenFile[]): Promise<string | undefined> {
  const preview = await ask("preview", { files, input: {} }).catch(() => undefined);
  return preview && `table ${preview.shape}`;
}

/** The method carries over to the next recording; what names or counts channels may not. */
function carriedOperator(info: RecordingInfo): OperatorSettings {
  const [before, { operator }] = [source.peek()?.info, settings.peek()];
  if (isTransformed(info)) return { quantity: "potential" };
  if (before && isTransformed(before)) return DEFAULT_OPERATOR;
  if (before && channelShape(before) === channelShape(info)) return operator;
  const { addReference: _added, electrodeLayers: _layers, df: _df, reference, ...rest } = operator;
  return compact({ ...rest, reference: reference && "average" });
}

/** So do the other views' settings, but for what names this recording's events and times. */
function carriedParts(epoched: boolean): Partial<Settings> {
  const { erp, spectra, timeFrequency, connectivity, head } = settings.peek();
  if (epoched || source.peek()?.epoched || source.peek()?.simulation) return compact({ head });
  const unnamed = { events: undefined, differences: undefined };
  return compact({
    head,
    erp: erp && compact({ ...erp, ...unnamed, baselineEvent: undefined }),
    spectra: spectra && compact({ ...spectra, ...unnamed, window: undefined, span: undefined }),
    timeFrequency: timeFrequency && compact({ ...timeFrequency, ...unnamed }),
    connectivity:
      connectivity && compact({ ...connectivity, ...unnamed, window: undefined, span: undefined }),
  });
}

function carried({ info, epoched }: Pick<OpenSource, "info" | "epoched">): Settings {
  // That a simulation is unfiltered was no choice of the user's.
  const old = source.peek()?.simulation ? undefined : source.peek();
  return {
    version: 1,
    input: {},
    signal: filterFor(info, old && { info: old.info, signal: settings.peek().signal }),
    operator: carriedOperator(info),
    ...carriedParts(epoched),
  };
}

async function show(
  opened: Pick<OpenSource, "id" | "info" | "epoched" | "runs">,
  { files, input, saved, arrive }: Opening,
  recalled: boolean,
  task: Task,
): Promise<void> {
  const first =
    mainFile((opened.runs && runsAmong(files)[0]) || files)?.name ?? "Two nearby sources";
  const name = opened.runs ? `${first} and ${opened.runs - 1} more` : first;
  const usual = isOpen(files, input) ? settings.peek() : carried(opened);
  // Whole settings, which have a version, stand alone.
  const base = saved?.version ? (saved as Settings) : { ...usual, ...saved };
  const wanted: Settings = { ...base, input };
  try {
    await showSource({ ...opened, name, files, recalled }, wanted, task);
    playing.value = false;
  } catch (error) {
    release(opened);
    throw error;
  }
  arrive?.();
}

/** Whether earlier answers fill the gaps in `input`, or `input` is to be remembered, or neither. */
type Memory = "recall" | "remember" | "none";

export async function openFiles(opening: Opening, memory: Memory, task: Task): Promise<void> {
  const shape = await tableShape(opening.files);
  const early = memory === "recall" && shape ? await recall(shape) : undefined;
  const request = { files: opening.files, input: { ...early, ...opening.input } };
  const opened = await ask("open", request, task);
  const late = memory === "recall" && !shape ? await recall(channelShape(opened.info)) : undefined;
  // Sites that were assigned on another cap say nothing of an electrode file that came along.
  const { assign, ...rest } = { ...late, ...request.input };
  const input = compact({ ...rest, assign: opening.input.montage ? opening.input.assign : assign });
  const recalled = Object.keys(input).some((key) => !(key in opening.input));
  await show(opened, { ...opening, input }, recalled, task);
  if (memory === "remember") remember(shape ?? channelShape(opened.info), input);
}

export async function attempt(title: string, work: (task: Task) => Promise<void>): Promise<void> {
  notice.value = undefined;
  try {
    await runJob(`Opening ${title}`, work, nextOpening());
  } catch (error) {
    report(`${title.replace(/^the /, "The ")} could not be opened`, error);
  }
}

export async function openOrAsk(
  opening: Opening,
  memory: Memory,
  task: Task,
  montageFailure?: Failure,
): Promise<void> {
  try {
    await openFiles(opening, memory, task);
  } catch (error) {
    const failure = failureOf(error);
    if (failure.code === "missing-file") incomplete.value = { opening, failure };
    else if (montageFailure && failure.code !== "cancelled") throw errorOf(montageFailure);
    else if (failure.code === "needs-answer" || ANSWERABLE.test(failure.setting ?? ""))
      importing.value = opening;
    else throw error;
  }
}

/** Opens files with the answers from the import step, which comes back if they fall short. */
export function answerImport(opening: Opening): Promise<void> {
  importing.value = undefined;
  return attempt(mainFile(opening.files)?.name ?? "", (task) =>
    openOrAsk(opening, "remember", task),
  );
}

/** Shows the import step for the open recording. */
export function reviewImport(): void {
  const files = source.peek()?.files ?? [];
  if (files.length > 0) importing.value = { files, input: settings.peek().input };
}

export async function showExample(opening: Omit<Opening, "files">, task: Task): Promise<void> {
  await show(await ask("openExample", null, task), { ...opening, files: [] }, false, task);
}

export function openExample(): Promise<void> {
  return attempt("the example", (task) => showExample({ input: {} }, task));
}
