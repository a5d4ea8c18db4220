import { useMemo } from "preact/hooks";
import type { Classification } from "scalpfield";
import { exportOf } from "../../state/analysis-result.ts";
import { figures } from "../../state/figures.ts";
import { suggestedName } from "../../state/saving.ts";
import { isSimulated } from "../../state/store.ts";
import { eventCounts, Tally } from "../../ui/figures/condition-fields.tsx";
import { MapPanel, Viewpoints } from "../../ui/figures/map-panel.tsx";
import { SaveButtons } from "../../ui/figures/save-buttons.tsx";
import { counted } from "../../ui/wording.ts";
import { type Download, Downloads } from "./downloads.tsx";
import { accuracyFigure, accuracyMaps } from "./maps.ts";
import { StartButton } from "./panel.tsx";
import { Participants } from "./participants.tsx";
import { type Classified, classified, isReady } from "./state.ts";
import { ConfusionTable, SignalTable } from "./tables.tsx";
import "../../ui/figures/board.css";
import "./classify.css";

export { Panel } from "./panel.tsx";

function describeSearch({
  classes,
  cases,
  settings,
  smoothings,
  optimistic,
}: Classification): string {
  const { features, folds, average = 1 } = settings.classify ?? {};
  const facts = [
    isSimulated.value && "Simulated data",
    classes.map(({ name }) => name).join(" against "),
    average > 1 ? `${cases.length} averages of ${average}` : counted(cases.length, "trial"),
    features === "waveform" ? "waveform" : "band power",
    smoothings.length > 0 &&
      `${settings.operator.method}, ${counted(smoothings.length, "smoothing")}`,
    `${folds} folds, ${optimistic ? "the paper's protocol" : "nested"}`,
  ];
  return facts.filter(Boolean).join(" · ");
}

function downloadsOf(result: Classified): Download[] {
  const stem = suggestedName("classification");
  const csv = ["Summary", "Electrodes", "Confusion", "Trials"].map((title) => ({
    text: `${title} CSV`,
    file: `${suggestedName(`classification-${title.toLowerCase()}`)}.csv`,
    make: () => exportOf(result, title.toLowerCase()),
  }));
  const make = () => exportOf(result, "json");
  return [...csv, { text: "Everything as JSON", file: `${stem}.json`, make }];
}

function Results({ result }: { result: Classified }) {
  const { found } = result;
  const maps = useMemo(() => accuracyMaps(result), [result, figures.flatResults.value]);
  const facts = describeSearch(found);
  return (
    <>
      <div class="row">
        <h2>Which signal tells them apart?</h2>
        <span class="hint">{facts}</span>
      </div>
      {found.optimistic && (
        <p class="question">
          Optimistic: these are the best scores of a search, and noise too would score above chance.
        </p>
      )}
      <SignalTable found={found} />
      <p class="hint">
        Accuracy is the mean over the classes, and its interval is approximate.{" "}
        {found.results[0]?.test &&
          "p is how often the same search over electrodes and λ does as well with shuffled labels."}
      </p>
      {maps.length > 0 && (
        <div class="row spread">
          <Viewpoints flat={figures.flatResults} />
          <SaveButtons name="accuracy maps" figure={() => accuracyFigure(maps, facts)} />
        </div>
      )}
      <div class="signal-cards">
        {found.results.map((one, i) => (
          <div key={one.signal}>
            {maps[i] && <MapPanel {...maps[i]} />}
            <ConfusionTable found={found} result={one} />
          </div>
        ))}
      </div>
      <Tally
        conditions={found.classes.map((one) => ({ ...one, kept: counted(one.trials, "trial") }))}
        warnings={found.warnings}
      />
      <Downloads items={downloadsOf(result)} />
    </>
  );
}

function Invitation() {
  const title = isReady.value
    ? "Ready to classify"
    : eventCounts.value.size > 1
      ? "Tick two or more events to tell apart"
      : "This recording does not have two kinds of event";
  return (
    <div class="empty-stage stack">
      <h2>{classified.isRunning ? "Classifying…" : title}</h2>
      <p class="hint">
        Single trials are classified by their potential, Laplacian and tangential field at each
        electrode, and tested on trials that had no part in any choice. Each event needs five trials
        or more.
      </p>
      {isReady.value && <StartButton />}
    </div>
  );
}

export const others = () => classified.last?.others.map(({ files }) => files) ?? [];

export const analysis = () => classified;

export function Main() {
  const { last: result, failure } = classified;
  return (
    <div class="classify stack" aria-busy={classified.isRunning}>
      {failure && failure.code !== "cancelled" && (
        <p class="question" role="alert">
          <b>The trials were not classified.</b> {failure.message}
        </p>
      )}
      {result && !classified.current && !classified.isRunning && (
        <div class="row question" role="status">
          These results are from earlier settings. <StartButton />
        </div>
      )}
      {result ? <Results result={result} /> : <Invitation />}
      <Participants current={result} />
    </div>
  );
}
