// Opens a saved page that is dropped on the app. Nothing in it is run or shown but its links.
import { errorOf } from "../../engine/failure.ts";
import { decodeLink } from "../../share/decode.ts";
import { openFragment } from "../../share/open.ts";
import { notice, report } from "../../state/jobs.ts";
import { carried } from "../../state/linked.ts";
import type { PageData } from "./format.ts";
import { damaged, linksIn, MARK } from "./read.ts";

const MOST_BYTES = 200e6;

/** A simulation can be made again. Of a recording there is only the result, until it is given. */
async function follow({ view, result }: PageData["links"]): Promise<void> {
  const kind = view && (await decodeLink(view)).source.kind;
  // A page that Scalpfield saved names no address, and a dropped file should fetch nothing.
  if (kind === "remote" || (result && (await decodeLink(result)).source.kind !== "result")) {
    throw damaged();
  }
  const first = kind === "file" || !view ? (result ?? view) : view;
  if (!first) {
    const message = "Its settings were too large to keep. Open it in a browser to see them.";
    throw errorOf({ code: "limit-exceeded", message });
  }
  await openFragment(first);
  if (!view || first === view || !carried.peek()) return;
  notice.value = {
    kind: "info",
    title: "This is the page's result",
    message: "To work on it, its settings need the recording.",
    action: { label: "Use its settings…", run: () => void openFragment(view) },
  };
}

/** Gives false for any other file. It reports its own failures. */
export async function openPage(file: File): Promise<boolean> {
  const start = await file
    .slice(0, 4096)
    .text()
    .catch(() => "");
  if (!MARK.test(start)) return false;
  try {
    if (file.size > MOST_BYTES) throw damaged();
    await follow(linksIn(await file.text()));
  } catch (error) {
    report(`${file.name} could not be opened`, error);
  }
  return true;
}
