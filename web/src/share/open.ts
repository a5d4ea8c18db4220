// Opens a link. Nothing on the page changes until all of it has been checked.
import { chosenSettings } from "scalpfield";
import { ask } from "../engine/client.ts";
import type { Outline } from "../engine/outline.ts";
import { dialog } from "../state/dialog.ts";
import { jobs, notice, report } from "../state/jobs.ts";
import { awaited, carried } from "../state/linked.ts";
import { attempt, importing, incomplete, openExample, showExample } from "../state/opening.ts";
import { playing } from "../state/playback.ts";
import { receiveUrls } from "../state/receiving.ts";
import { openSimulation } from "../state/simulating.ts";
import { source } from "../state/store.ts";
import { type CheckedLink, decodeLink } from "./decode.ts";
import { unpackResult } from "./packed-result.ts";
import { prepareLook, prepareView } from "./view-state.ts";
import { describeOutline, LEFT_OUT } from "./wording.ts";

let newest: string | undefined;

async function mismatch(expected: Outline | undefined): Promise<string | undefined> {
  const id = source.peek()?.id ?? 0;
  const found = expected && (await ask("outline", id).catch(() => undefined));
  if (!expected || !found) return undefined;
  const [theirs, ours] = [describeOutline(expected), describeOutline(found)];
  const remark = "The link's settings are in use all the same.";
  if (theirs !== ours) return `The sender's has ${theirs}, and this one ${ours}. ${remark}`;
  const isSame =
    expected.samples === found.samples && (expected.check ?? found.check) === found.check;
  return isSame ? undefined : `It is much like the sender's, but has other samples. ${remark}`;
}

async function tellOfDifferences({ source: named, omitted = [] }: CheckedLink): Promise<void> {
  const other = await mismatch("outline" in named ? named.outline : undefined);
  const message = [other ?? [], omitted.map((part) => LEFT_OUT[part])].flat().join(" ");
  if (!message) return;
  notice.value = other
    ? { kind: "error", title: "This is not the recording that the link was made from", message }
    : { kind: "info", title: "The link leaves something out", message };
}

/** Reloading should not bring a link back over a recording that was opened since. */
function forgetWhenLeft(fragment: string): void {
  const { files, simulation } = source.peek() ?? {};
  const shown = carried.peek();
  const forget = () => {
    const now = source.peek();
    const isLeft = shown
      ? carried.peek() !== shown
      : now?.files[0] !== files?.[0] || now?.simulation !== simulation;
    if (!isLeft) return;
    for (const stop of stops) stop();
    try {
      if (location.hash === fragment)
        history.replaceState(history.state, "", location.pathname + location.search);
    } catch {
      // A sandboxed frame may not change its address.
    }
  };
  const stops = [source.subscribe(forget), carried.subscribe(forget)];
}

/** Checks all that can be checked beforehand, and gives the work that opens the link. */
async function prepare(fragment: string): Promise<() => Promise<void> | void> {
  const link = await decodeLink(fragment);
  const { source: named, omitted } = link;
  const saved = link.settings && chosenSettings(link.settings);
  if (named.kind === "result") {
    const [result, look] = [unpackResult(named.result), await prepareLook(link.view)];
    // As a job, it takes the place of an opening that is under way.
    return () =>
      attempt("the link", async () => {
        look();
        playing.value = false;
        carried.value = result;
        forgetWhenLeft(fragment);
      });
  }
  const showView = await prepareView(link.view);
  const arrive = () => {
    awaited.value = undefined;
    showView();
    forgetWhenLeft(fragment);
    void tellOfDifferences(link);
  };
  const opening = { input: saved?.input ?? {}, saved, arrive };
  if (named.kind === "remote") return () => receiveUrls(named.urls, opening);
  if (named.kind === "file") {
    return () => {
      notice.value = undefined;
      awaited.value = { ...opening, outline: named.outline, omitted };
    };
  }
  return () =>
    attempt("the link", async (task) => {
      if (!saved?.simulation) return showExample(opening, task);
      await openSimulation(saved, task);
      arrive();
    });
}

/** The page is never left empty. */
export function fallBackToExample(): void {
  if (source.peek() || carried.peek() || jobs.peek().length > 0) return;
  const said = notice.peek();
  void openExample();
  notice.value = said;
}

/** Takes a URL's fragment, with its "#", and reports its own failures. */
export async function openFragment(fragment: string): Promise<void> {
  newest = fragment;
  try {
    const open = await prepare(fragment);
    if (newest !== fragment) return;
    for (const question of [dialog, importing, incomplete, awaited]) question.value = undefined;
    await open();
  } catch (error) {
    if (newest === fragment) report("The link could not be opened", error);
  }
  if (newest !== fragment) return;
  // A link that failed never arrived, and is left behind all the same.
  const isAsking = [importing, incomplete, awaited].some((question) => question.peek());
  if (notice.peek()?.kind === "error" && !isAsking) forgetWhenLeft(fragment);
  fallBackToExample();
}
