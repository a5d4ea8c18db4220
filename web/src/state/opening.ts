// From dropped files to an open recording, by way of a question where one is needed.
import { signal } from "@preact/signals";
import type { Failure, OperatorSettings, RecordingInfo, Settings, Task } from "scalpfield";
import { ask, release } from "../engine/client.ts";
import type { SortedFiles } from "../engine/dropped-files.ts";
import { errorOf, failureOf } from "../engine/failure.ts";
import { changeOperator, changeSettings, showSource } from "./analysis.ts";
import { filterFor } from "./display-filter.ts";
import { notice, report, runJob, superseding } from "./jobs.ts";
import { playing } from "./playback.ts";
import { type Answers, recall, remember } from "./remembered.ts";
import { compact, DEFAULT_OPERATOR, isExample, settings, source } from "./store.ts";

/** A recording's files, with what is known of how to open and analyse them. */
export interface Opening {
  files: File[];
  input: Answers;
  /** From a sidecar or a saved fit that came with them. */
  saved?: Partial<Settings>;
}

/** The import step is open on these files. */
export const importing = signal<Opening | undefined>(undefined);
/** These files wait for a companion. */
export const incomplete = signal<{ opening: Opening; failure: Failure } | undefined>(undefined);

const nextOpening = superseding();
/** The settings that the import step can change. */
const ANSWERABLE = /^(labels|rate|unit|orientation|columns|board|decimal|timeUnit|montage|assign)$/;
const COMPANION = /\.(fdt|vmrk|eeg|dat)$/i;

export const mainFile = (files: File[]) =>
  files.find(({ name }) => !COMPANION.test(name)) ?? files[0];
const labelsOf = ({ channels }: RecordingInfo) => channels.map(({ label }) => label);
const channelShape = (info: RecordingInfo) => `channels ${JSON.stringify(labelsOf(info))}`;

/** Data that is already a CSD or a field is shown as it is. */
const isTransformed = ({ channels }: RecordingInfo) =>
  channels.some(({ kind, unit }) => kind === "eeg" && /V\/c?m/.test(unit));

async function tableShape(files: File[]): Promise<string | undefined> {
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

async function show(
  opened: { id: number; info: RecordingInfo },
  { files, input, saved }: Opening,
  recalled: boolean,
  task: Task,
): Promise<void> {
  const { info } = opened;
  const old = source.peek();
  const name = mainFile(files)?.name ?? "Two nearby sources";
  const wanted: Settings = {
    version: 1,
    signal: filterFor(info, old && { info: old.info, signal: settings.peek().signal }),
    operator: carriedOperator(info),
    ...saved,
    input,
  };
  try {
    await showSource({ ...opened, name, files, recalled }, wanted, task);
    playing.value = false;
  } catch (error) {
    release(opened);
    throw error;
  }
}

/** `answered` says that `input` is the user's last word: it is remembered, and nothing is recalled. */
async function openFiles(opening: Opening, answered: boolean, task: Task): Promise<void> {
  const shape = await tableShape(opening.files);
  const early = answered || !shape ? undefined : recall(shape);
  const request = { files: opening.files, input: { ...early, ...opening.input } };
  const opened = await ask("open", request, task);
  const late = answered || shape ? undefined : recall(channelShape(opened.info));
  const input = { ...late, ...request.input };
  const recalled = Object.keys({ ...early, ...late }).some((key) => !(key in opening.input));
  await show(opened, { ...opening, input }, recalled, task);
  if (answered) remember(shape ?? channelShape(opened.info), input);
}

async function attempt(title: string, work: (task: Task) => Promise<void>): Promise<void> {
  notice.value = undefined;
  try {
    await runJob(`Opening ${title}`, work, nextOpening());
  } catch (error) {
    report(`${title} could not be opened`, error);
  }
}

async function openOrAsk(
  opening: Opening,
  answered: boolean,
  task: Task,
  montageFailure?: Failure,
): Promise<void> {
  try {
    await openFiles(opening, answered, task);
  } catch (error) {
    const failure = failureOf(error);
    if (failure.code === "missing-file") incomplete.value = { opening, failure };
    else if (montageFailure && failure.code !== "cancelled") throw errorOf(montageFailure);
    else if (failure.code === "needs-answer" || ANSWERABLE.test(failure.setting ?? ""))
      importing.value = opening;
    else throw error;
  }
}

/** What was dropped on the example, for the user's own recording that has yet to come. */
let held: Omit<Opening, "files"> | undefined;

/** A sidecar, a fit or an electrode file without a recording applies to the open one. */
async function applyToOpen({ settings: saved, montage, fit, ignored }: SortedFiles, task: Task) {
  if (!saved && !montage && !fit) {
    const message = `${ignored.join(", ")} holds neither Scalpfield's settings nor a saved fit.`;
    throw errorOf({ code: "unknown-format", message });
  }
  const say = (message: string) => {
    notice.value = {
      kind: "info",
      title: saved ? "Settings restored" : "Electrode file read",
      message,
    };
  };
  const placing = montage && { montage, assign: undefined };
  if (isExample.peek() && (saved || montage)) {
    held = {
      saved: saved ?? held?.saved,
      input: compact({ ...(saved ?? held)?.input, ...placing }),
    };
    if (saved) changeSettings({ signal: saved.signal, operator: saved.operator });
    say("It will be used for the next recording that you open.");
  } else if (saved || montage) {
    const base = saved ?? settings.peek();
    const input = compact({ ...base.input, ...placing });
    await openFiles({ files: source.peek()?.files ?? [], input, saved: base }, !saved, task);
    say("The maps now follow it.");
  }
  if (fit) changeOperator({ fit, method: undefined });
}

/** Takes a saved fit, or the one in an export's sidecar, and leaves the other settings alone. */
export async function loadFit(files: File[]): Promise<void> {
  try {
    const { fit: own, sidecarFit: fit = own } = await ask("sortFiles", files);
    if (!fit) throw new Error("It holds no saved fit. Choose a file from Save fit, or a sidecar.");
    changeOperator({ fit, method: undefined });
  } catch (error) {
    report(`${files[0]?.name} could not be loaded`, error);
  }
}

/** Takes whatever the user dropped or picked. */
export function receiveFiles(dropped: File[]): Promise<void> | undefined {
  if (dropped.length === 0) return undefined;
  const waiting = incomplete.peek()?.opening;
  const asking = importing.peek();
  incomplete.value = undefined;
  return attempt(mainFile(dropped)?.name ?? "", async (task) => {
    const sorted = await ask("sortFiles", dropped, task);
    if (asking && sorted.recording.length === 0 && sorted.montage) {
      importing.value = { ...asking, input: { ...asking.input, montage: sorted.montage } };
      return;
    }
    importing.value = undefined;
    if (sorted.recording.length === 0) return applyToOpen(sorted, task);
    const earlier = waiting && completes(waiting.files, sorted.recording) ? waiting : undefined;
    await openOrAsk(openingOf(sorted, earlier), false, task, sorted.montageFailure);
    held = undefined;
  });
}

/** Files belong together unless each lot has a main file of its own. */
function completes(waiting: File[], arrived: File[]): boolean {
  return [waiting, arrived].some((files) => files.every(({ name }) => COMPANION.test(name)));
}

function openingOf(
  { recording, settings: own, montage, fit }: SortedFiles,
  earlier?: Opening,
): Opening {
  const { input, saved } = own ? { input: own.input, saved: own } : { ...(earlier ?? held) };
  const kept = earlier?.files.filter(({ name }) => recording.every((file) => file.name !== name));
  const { quantity, reference } = saved?.operator ?? settings.peek().operator;
  return {
    files: [...(kept ?? []), ...recording],
    input: { ...input, ...(montage && { montage }) },
    saved: fit ? { ...saved, operator: compact({ quantity, reference, fit }) } : saved,
  };
}

/** Opens files with the answers from the import step, which comes back if they fall short. */
export function answerImport(opening: Opening): Promise<void> {
  importing.value = undefined;
  return attempt(mainFile(opening.files)?.name ?? "", (task) => openOrAsk(opening, true, task));
}

/** Shows the import step for the open recording. */
export function reviewImport(): void {
  const files = source.peek()?.files ?? [];
  if (files.length > 0) importing.value = { files, input: settings.peek().input };
}

export function openExample(): Promise<void> {
  return attempt("the example", async (task) => {
    await show(await ask("openExample", null, task), { files: [], input: {} }, false, task);
  });
}
