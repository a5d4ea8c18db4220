// Gathers the result on screen into one HTML file.
import * as viewer from "virtual:page-script";
import type { Task } from "scalpfield";
import { errorOf, isCancelled } from "../../engine/failure.ts";
import { linkOfView, shownResult, whyWithheld } from "../../share/current.ts";
import { encodeLink } from "../../share/encode.ts";
import type { Link } from "../../share/link.ts";
import { LEFT_OUT } from "../../share/wording.ts";
import { carried } from "../../state/linked.ts";
import { playing } from "../../state/playback.ts";
import { safeName } from "../../state/saving.ts";
import { download } from "../../state/sinks.ts";
import { mapping, settings, source, view } from "../../state/store.ts";
import { accountOnScreen } from "../../ui/account.ts";
import { footnoteOf } from "../../ui/figures/captions.ts";
import type { PaintedMap } from "../../ui/figures/map-panel.tsx";
import type { Movie } from "../../ui/figures/movie.ts";
import { shownTitle, shownView } from "../../ui/views.ts";
import { withoutFileNames } from "./file-names.ts";
import { PAGE_VERSION } from "./format.ts";
import { type PageContent, pageHtml } from "./html.ts";
import { record } from "./movies.ts";
import { MapRecorder } from "./saved-maps.ts";
import { figuresIn, mapsIn, notesIn, tablesIn } from "./screen.ts";

export interface PageOptions {
  title: string;
  /** Where the view has maps through time. */
  withTime: boolean;
}

const refusal = (message: string) => errorOf({ code: "unsuitable-data", message });

async function finishedView({ signal }: Task): Promise<Element> {
  playing.value = false;
  for (;;) {
    signal?.throwIfAborted();
    const root = document.querySelector(".view");
    if (root && !root.querySelector("[aria-busy=true]")) return root;
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
}

function nameless(text: string): string {
  const files = [source.peek()?.files ?? [], ...(shownView.peek()?.others?.() ?? [])].flat();
  const montage = mapping.peek()?.placement.montage ?? "";
  return withoutFileNames(text, [...files.map(({ name }) => name), montage]);
}

function methodsOnScreen(): PageContent["methods"] {
  const { methods, caution } = (carried.peek() ? undefined : accountOnScreen()) ?? {};
  return methods && { ...methods, text: nameless(methods.text), caution };
}

/** A page is still worth having without a link that is too long to make. */
function fragmentOf(link: Link | undefined): string | undefined {
  try {
    return link && encodeLink(link);
  } catch {
    return undefined;
  }
}

function stillOf({ map }: PaintedMap): MapRecorder {
  const recorder = new MapRecorder(map, [map.scale], 1);
  recorder.set(0, 0, map.values);
  return recorder;
}

function recordUnchanged(movie: Movie, task: Task): Promise<MapRecorder[]> {
  return record(movie, task).catch((error) => {
    if (task.signal?.aborted || !isCancelled(error)) throw error;
    throw refusal("The maps changed while they were being saved. Save again.");
  });
}

async function contentOnScreen({ title, withTime }: PageOptions, task: Task): Promise<PageContent> {
  const root = await finishedView(task);
  const withheld = whyWithheld();
  if (withheld) throw refusal(withheld);
  const shown = shownResult();
  const [link, resultLink] = await Promise.all([
    carried.peek() ? undefined : linkOfView({ address: false }),
    shown && linkOfView({ carry: true }),
  ]);
  const movie = withTime && !carried.peek() ? shownView.peek()?.movie?.make() : undefined;
  const whole = movie?.maps.length ? movie : undefined;
  const maps: PaintedMap[] = whole?.maps ?? mapsIn(root);
  const [figures, tables, methods] = [await figuresIn(root), tablesIn(root), methodsOnScreen()];
  if (maps.length + figures.length + tables.length === 0) {
    throw refusal("This view has no result yet. Make one, and save again.");
  }
  const name = shown?.name ?? shownTitle.peek();
  const omitted = (link?.omitted ?? []).map((part) => LEFT_OUT[part]);
  const still = {
    title: title.trim() || `Scalpfield: ${name}`,
    facts: (whole && name === "Maps" ? undefined : shown?.facts) ?? footnoteOf([], settings.peek()),
    captions: maps,
    mapsHeading: whole ? "Maps through time" : "Maps",
    mapsHint: whole?.hint,
    ...{ figures, tables, methods },
    notes: notesIn(root).map(nameless),
    settings: link && JSON.stringify(link.settings, null, 2),
    settingsHint: omitted.join(" "),
  };
  const look = { camera: view.camera.peek(), show: view.show.peek(), flat: maps[0]?.flat === true };
  const recorders = whole ? await recordUnchanged(whole, task) : maps.map(stillOf);
  const caps = [...new Set(maps.map(({ electrodes }) => electrodes))];
  return {
    ...still,
    data: {
      version: PAGE_VERSION,
      links: { view: fragmentOf(link), result: fragmentOf(resultLink) },
      ...look,
      moments: whole?.moments,
      caps,
      maps: maps.flatMap(({ electrodes }, i) => recorders[i]?.save(caps.indexOf(electrodes)) ?? []),
    },
  };
}

/** Gives the file's name and its size in bytes. */
export async function savePage(options: PageOptions, task: Task) {
  const content = await contentOnScreen(options, task);
  const file = new Blob([pageHtml(content, viewer)]);
  const name = `${safeName(options.title.trim() || `scalpfield-${view.tab.peek()}`)}.html`;
  download(name, file);
  return { name, size: file.size };
}
