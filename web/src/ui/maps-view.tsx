import { computed, useComputed } from "@preact/signals";
import { useRef } from "preact/hooks";
import type { OperatorSettings } from "scalpfield";
import type { LayerInfo } from "../engine/layer.ts";
import { type Camera, VIEWPOINTS } from "../figure/camera.ts";
import { formatNumber, roundLimit } from "../figure/colours.ts";
import type { ScalpMap, Scene } from "../figure/scene.ts";
import { changeSignal, refine } from "../state/analysis.ts";
import { usualBand } from "../state/display-filter.ts";
import { jobs } from "../state/jobs.ts";
import { reviewImport } from "../state/opening.ts";
import { frame, isExample, mapping, mapsAreCurrent, view } from "../state/store.ts";
import { theme } from "../state/theme.ts";
import { formatDuration } from "../state/timeline.ts";
import { HeadCanvas } from "./head-canvas.tsx";
import { describeReference, METHODS, PRESETS, quantityName } from "./wording.ts";

const limitKey = ({ record, unit }: LayerInfo) => `${record.quantity} ${unit}`;
const limitOf = (info: LayerInfo) => view.limits.value[limitKey(info)] ?? info.scale.limit;

function mapOf(index: number): ScalpMap | undefined {
  const shown = mapping.value;
  const [info, values] = [shown?.layers[index]?.info, frame.value?.maps[index]];
  if (!shown || !info || !values) return undefined;
  return {
    cap: shown.layout.cap,
    values,
    scale: { ...info.scale, limit: limitOf(info) },
    unit: info.unit,
    inner: info.record.quantity === "cortical",
    doubt: info.doubt,
  };
}

/** The maps have yet to catch up with the cursor or the settings. */
const isBehind = computed(() => frame.value?.sample !== view.sample.value || !mapsAreCurrent.value);

function setCamera(camera: Camera): void {
  view.camera.value = camera;
}

function subtitleOf(panel: OperatorSettings, { record }: LayerInfo): string {
  if (panel.quantity === "potential") return describeReference(panel);
  const method = record.method && METHODS[record.method].replace(/ \(.*/, "");
  const how = panel.preset ? `as ${PRESETS[panel.preset]}` : panel.fit ? "Saved fit" : method;
  const freedom = record.df === undefined ? "" : `, ${formatNumber(record.df)} degrees of freedom`;
  return `${how}${freedom}`;
}

function ScaleButtons({ index, info, title }: { index: number; info: LayerInfo; title: string }) {
  const set = (limit: number) => {
    view.limits.value = { ...view.limits.value, [limitKey(info)]: roundLimit(limit) };
  };
  const fit = () => {
    const values = frame.value?.maps[index];
    const sizes = [...(values?.surface ?? values?.electrodes ?? [])].filter(Number.isFinite);
    set(Math.max(...sizes.map(Math.abs)));
  };
  const actions = [
    ["−", "Paler colours", () => set(1.15 * limitOf(info))],
    ["Fit", "Fit the colours to this moment", fit],
    ["+", "Stronger colours", () => set(0.66 * limitOf(info))],
  ] as const;
  return (
    <div class="segments scale-buttons">
      {actions.map(([text, name, act]) => (
        <button
          key={name}
          type="button"
          title={name}
          aria-label={`${name}: ${title}`}
          onClick={act}
        >
          {text}
        </button>
      ))}
    </div>
  );
}

function MapPanel({ index, panel }: { index: number; panel: OperatorSettings }) {
  const figure = useRef<HTMLElement>(null);
  const scene = useComputed<Scene>(() => ({
    electrodes: mapping.value?.layout.electrodes ?? [],
    map: mapOf(index),
    camera: view.camera.value,
    theme: theme.value,
    show: view.show.value,
  }));
  const isMissing = useComputed(() => frame.value?.maps[index]?.electrodes.every(Number.isNaN));
  const { info, failure } = mapping.value?.layers[index] ?? {};
  const isAsStored = panel.quantity === "potential" && info && info.unit !== "µV";
  const title = isAsStored ? "Values in the file" : quantityName(panel);
  const markDrawn = () => figure.current?.toggleAttribute("data-drawn", true);
  return (
    <figure ref={figure} class="map-panel">
      <figcaption>
        <h2>{title}</h2>
        <p>{info ? subtitleOf(panel, info) : "No map"}</p>
      </figcaption>
      <HeadCanvas
        label={`${title} on the head`}
        scene={scene}
        onCamera={setCamera}
        onDrawn={markDrawn}
      />
      {info && <ScaleButtons index={index} info={info} title={title} />}
      {failure && <p class="no-map">{failure.message}</p>}
      {isMissing.value && <p class="no-map">The recording has no values at this moment.</p>}
    </figure>
  );
}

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

function Viewpoints() {
  const { azimuth, elevation } = view.camera.value;
  return (
    <fieldset class="segments" aria-label="Viewpoint">
      {Object.entries(VIEWPOINTS).map(([name, camera]) => (
        <button
          key={name}
          type="button"
          aria-pressed={camera.azimuth === azimuth && camera.elevation === elevation}
          onClick={() => setCamera(camera)}
        >
          {name}
        </button>
      ))}
    </fieldset>
  );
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
  if (isExample.value) {
    return (
      <p class="remark">
        Two nearby sources: the potential blurs them into one, the CSD tells them apart.
      </p>
    );
  }
  if (seconds === undefined)
    return <p class="remark">Drag to turn, scroll to zoom, point to read a value.</p>;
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

/** Heads that turn together, one for each panel. */
export function MapsView() {
  const shown = mapping.value;
  if (!shown) return <div class="empty-stage hint">Starting…</div>;
  const { refusal } = shown.placement;
  if (refusal && shown.layers.every(({ failure }) => failure))
    return <NoMap message={refusal.message} />;
  return (
    <section class="maps-view" aria-label="Maps" aria-busy={isBehind}>
      <div class="toolbar">
        <Viewpoints />
        <Remark />
      </div>
      <div class="maps">
        {shown.panels.map((panel, index) => (
          <MapPanel key={index} index={index} panel={panel} />
        ))}
      </div>
    </section>
  );
}
