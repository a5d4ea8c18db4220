// What a view gives the layers above it. The shell says which views there are.
import { computed, effect, signal } from "@preact/signals";
import type { FunctionComponent } from "preact";
import type { Settings } from "scalpfield";
import type { Ran } from "../engine/analysing.ts";
import type { GivenFile } from "../engine/given-file.ts";
import type { AnalysisResult } from "../state/analysis-result.ts";
import { report } from "../state/jobs.ts";
import { view } from "../state/store.ts";
import type { Movie } from "./figures/movie.ts";

/** The exports of a view.tsx. */
export interface View {
  /** Fills the main area. */
  Main: FunctionComponent;
  /** The top of the side panel, above the settings that all views share. */
  Panel?: FunctionComponent;
  /** Saved settings, links, the methods paragraph and the command line all follow from this. */
  analysis?(): AnalysisResult<Ran> | undefined;
  /** What ran, where the command line has other names for things. */
  forCommandLine?(ran: Settings): Settings;
  /** The files of each recording that it uses besides the open one. */
  others?(): GivenFile[][];
  /** Its maps through time, and the words that offer them for a saved page. */
  movie?: { offer: string; make(): Movie | undefined };
}

/** `view` is a function if its code is yet to be fetched. */
interface Tab {
  title: string;
  view: View | (() => Promise<View>);
}

export const tabs = signal<Record<string, Tab>>({});

/** Its code also tells links of its choices. */
export async function loadView(name: string): Promise<void> {
  const tab = tabs.peek()[name];
  if (typeof tab?.view !== "function") return;
  const loaded = await tab.view();
  tabs.value = { ...tabs.peek(), [name]: { ...tab, view: loaded } };
}

export const shownTitle = computed(() => tabs.value[view.tab.value]?.title ?? "");

export const shownView = computed(() => {
  const shown = tabs.value[view.tab.value]?.view;
  return typeof shown === "function" ? undefined : shown;
});

effect(() => {
  loadView(view.tab.value).catch((error) =>
    report("Part of the app did not load; reload the page", error),
  );
});
