import { computed } from "@preact/signals";
import { changeSignal, refine } from "../../state/analysis.ts";
import { usualBand } from "../../state/display-filter.ts";
import { figures } from "../../state/figures.ts";
import { jobs } from "../../state/jobs.ts";
import { reviewImport } from "../../state/opening.ts";
import { frame, isExample, mapping, mapsAreCurrent, view } from "../../state/store.ts";
import { formatDuration } from "../../state/timeline.ts";
import { MapPanel, Viewpoints } from "../../ui/figures/map-panel.tsx";
import { SaveButtons } from "../../ui/figures/save-buttons.tsx";
import { ScaleLock } from "../../ui/figures/scales.tsx";
import { mapsFigure, mapsTable, shownMaps } from "../../ui/figures/shown-maps.ts";
import { ComparisonTools } from "./comparison.tsx";

/** The maps have yet to catch up with the cursor or the settings. */
const isBehind = computed(() => frame.value?.sample !== view.sample.value || !mapsAreCurrent.value);

function NoMap({ message }: { message: string }) {
  return (
    <div class="empty-stage stack">
      <h2>There is no map for this recording</h2>
      <p>{message}</p>
      <p class="hint">The traces are below, and the potential can be exported.</p>
      <button type="button" class="primary" onClick={reviewImport}>
        Place the electrodes…
      </button>
    </div>
  );
}

function showGallery(): void {
  view.tab.value = "simulator";
}

function Remark() {
  const seconds = mapping.value?.fittedSeconds;
  if (mapping.value?.offsetsDominate) {
    const { info } = mapping.value;
    return (
      <p class="remark caution">
        The maps show mostly the channels' constant offsets.{" "}
        <button type="button" class="link" onClick={() => changeSignal({ band: usualBand(info) })}>
          Filter them out
        </button>
      </p>
    );
  }
  if (isExample.value && !figures.comparison.value) {
    return (
      <p class="remark">
        Two nearby sources: the potential blurs them, the CSD tells them apart.{" "}
        <button type="button" class="link to-gallery" onClick={showGallery}>
          More examples
        </button>
      </p>
    );
  }
  if (seconds === undefined) return null;
  return (
    <p class="remark caution provisional">
      Smoothing fitted on the first {formatDuration(seconds)} only.{" "}
      {jobs.value.length === 0 && (
        <button type="button" class="link" onClick={refine}>
          Fit on the whole recording
        </button>
      )}
    </p>
  );
}

function Maps() {
  return (
    <div class="maps">
      {shownMaps().map(({ trouble, ...map }, index) => (
        <MapPanel key={index} {...map}>
          {trouble && <p class="no-map">{trouble}</p>}
        </MapPanel>
      ))}
    </div>
  );
}

/** Heads that turn together, one for each panel. */
export function MapsView() {
  const shown = mapping.value;
  if (!shown) return <div class="empty-stage hint">Starting…</div>;
  const { refusal } = shown.placement;
  if (refusal && shown.layers.every(({ failure }) => failure))
    return <NoMap message={refusal.message} />;
  return (
    <section class="maps-view" aria-label="Maps" aria-busy={isBehind}>
      <div class="toolbar figure-tools">
        <Viewpoints flat={figures.flat} />
        <ComparisonTools />
        <ScaleLock />
        <SaveButtons name="maps" figure={mapsFigure} csv={mapsTable} />
      </div>
      <div class="remark-row">
        <Remark />
      </div>
      <Maps />
    </section>
  );
}
