// Decides what dropped files are for: a new recording, one that waits, or the one that is open.

import type { Settings, Task } from "scalpfield";
import { ask } from "../engine/client.ts";
import type { SortedFiles } from "../engine/dropped-files.ts";
import { errorOf } from "../engine/failure.ts";
import { COMPANION, type GivenFile, mainFile } from "../engine/given-file.ts";
import { changeInput, changeOperator, replaceSettings } from "./analysis.ts";
import { notice, report } from "./jobs.ts";
import { awaited } from "./linked.ts";
import { attempt, importing, incomplete, type Opening, openFiles, openOrAsk } from "./opening.ts";
import type { Answers } from "./remembered.ts";
import { openSimulation } from "./simulating.ts";
import { compact, isSimulated, mapping, settings, source } from "./store.ts";

/** What was dropped on the example, for the user's own recording that has yet to come. */
let held: Omit<Opening, "files"> | undefined;

/** An electrode file that would take the map away is for another cap, and changes nothing. */
async function place(placing: Answers): Promise<void> {
  const input = compact({ ...settings.peek().input, ...placing });
  const { placement } = await ask("place", { source: source.peek()?.id ?? 0, input });
  const placedNow = mapping.peek()?.placement.labels.length ?? 0;
  if (placement.refusal && placement.labels.length < Math.max(placedNow, 1))
    throw errorOf(placement.refusal);
  changeInput(placing);
}

/** The example has its own way of being read, and may lack the channels that are named. */
function tryOnExample(saved: Settings): void {
  const labels = mapping.peek()?.placement.labels ?? [];
  const bad = saved.input.bad?.filter((label) => labels.includes(label));
  replaceSettings({ ...saved, input: bad?.length ? { bad } : {} });
}

async function addEvents(eventTable: Answers["eventTable"], task: Task): Promise<void> {
  const files = source.peek()?.files ?? [];
  if (files.length === 0) {
    const message = "It is a table of events. Open its recording first, or drop the two together.";
    throw errorOf({ code: "invalid-argument", message });
  }
  await openFiles({ files, input: { ...settings.peek().input, eventTable } }, "none", task);
  notice.value = {
    kind: "info",
    title: "Events read",
    message: "They have joined the recording's own.",
  };
}

/** A sidecar, a fit or an electrode file without a recording applies to the open one. */
async function applyToOpen(sorted: SortedFiles, task: Task) {
  const { settings: saved, montage, fit, eventTable, ignored } = sorted;
  if (eventTable) return addEvents(eventTable, task);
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
  if (saved?.simulation) {
    await openSimulation(saved, task);
    say("Their simulation is open.");
  } else if (isSimulated.peek() && (saved || montage)) {
    held = {
      saved: saved ?? held?.saved,
      input: compact({ ...(saved ?? held)?.input, ...placing }),
    };
    if (saved) tryOnExample(saved);
    say("It will be used for the next recording that you open.");
  } else if (saved) {
    const input = compact({ ...saved.input, ...placing });
    await openFiles({ files: source.peek()?.files ?? [], input, saved }, "none", task);
    say("The maps now follow them.");
  } else if (placing) {
    await place(placing);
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

/** `linked` is what a link says of how to open them. */
async function receive(
  title: string,
  gather: (task: Task) => Promise<GivenFile[]>,
  linked?: Omit<Opening, "files">,
): Promise<void> {
  const waiting = incomplete.peek()?.opening;
  const asking = importing.peek();
  incomplete.value = undefined;
  await attempt(title, async (task) => {
    const sorted = await ask("sortFiles", await gather(task), task);
    if (asking && sorted.recording.length === 0 && sorted.montage) {
      importing.value = { ...asking, input: { ...asking.input, montage: sorted.montage } };
      return;
    }
    importing.value = undefined;
    if (sorted.recording.length === 0) {
      if (!linked) return applyToOpen(sorted, task);
      throw errorOf({
        code: "unknown-format",
        message: "The link needs a recording, and this is none.",
      });
    }
    const earlier = waiting && completes(waiting.files, sorted.recording) ? waiting : undefined;
    const opening = openingOf(sorted, earlier ?? linked ?? held);
    await openOrAsk(opening, opening.saved?.input ? "none" : "recall", task, sorted.montageFailure);
    held = undefined;
  });
}

/** Takes a recording, or settings, a fit or electrodes for one. */
export const receiveData = (dropped: File[]): Promise<void> =>
  receive(mainFile(dropped)?.name ?? "", async () => dropped, awaited.peek());

/** Takes the files at these http or https addresses, as if they had been dropped. */
export function receiveUrls(urls: string[], linked?: Omit<Opening, "files">): Promise<void> {
  const gather = async (task: Task) => {
    const files = [];
    for (const url of urls) files.push(await ask("reach", url, task));
    return files;
  };
  return receive(`the recording at ${new URL(urls[0] ?? "").host}`, gather, linked);
}

/** Files belong together unless each lot has a main file of its own. */
function completes(waiting: GivenFile[], arrived: GivenFile[]): boolean {
  return [waiting, arrived].some((files) => files.every(({ name }) => COMPANION.test(name)));
}

function openingOf(
  { recording, settings: own, montage, fit, eventTable }: SortedFiles,
  earlier: Partial<Opening> = {},
): Opening {
  const { input, saved } = own ? { input: own.input, saved: own } : earlier;
  const kept = earlier.files?.filter(({ name }) => recording.every((file) => file.name !== name));
  const { quantity, reference } = saved?.operator ?? settings.peek().operator;
  return {
    files: [...(kept ?? []), ...recording],
    input: { ...input, ...(montage && { montage }), ...(eventTable && { eventTable }) },
    saved: fit ? { ...saved, operator: compact({ quantity, reference, fit }) } : saved,
    arrive: earlier.arrive,
  };
}
