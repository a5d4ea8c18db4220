import { effect } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { SimulationSettings } from "scalpfield";
import { figures } from "../../state/figures.ts";
import { shownInfo } from "../../state/store.ts";
import { MapPanel, Viewpoints } from "../../ui/figures/map-panel.tsx";
import { SaveButtons } from "../../ui/figures/save-buttons.tsx";
import { ScaleButtons, ScaleLock } from "../../ui/figures/scales.tsx";
import { MethodChoices } from "../../ui/settings/method-section.tsx";
import { percent } from "../../ui/wording.ts";
import { Editor } from "./editor/editor.tsx";
import { Gallery } from "./gallery.tsx";
import { DipoleSection } from "./panel/dipole-section.tsx";
import { SceneSections } from "./panel/scene-sections.tsx";
import { compared, comparedMaps, isBehind, keepComparing, stopComparing } from "./results.ts";
import { simulationFigure, simulationTable } from "./saving.ts";
import { browsing, simulation } from "./state.ts";
import { TimeStrip } from "./time-strip.tsx";
import "./panel/panel.css";
import "./simulator.css";

function Scores() {
  const now = compared.value;
  const { atElectrodes, overMap } = now?.exact ?? {};
  const { correlation = Number.NaN } = atElectrodes ?? {};
  const rows = [
    ["Error at the electrodes", percent(atElectrodes?.relative)],
    ["Error over the map", percent(overMap?.relative)],
    ["Correlation", Number.isNaN(correlation) ? "–" : correlation.toFixed(3)],
  ];
  const remark =
    now && !now.exact && now.maps.at(-1)
      ? "The truth is known for the CSD, the Laplacian, the tangential field and the potentials."
      : now && now.simulation !== now.shown.settings.simulation
        ? "The last fit serves until you pause."
        : "Root mean square, as a share of the truth's, at the cursor.";
  return (
    <section class="scores" aria-label="Scores">
      {rows.map(([name, value]) => (
        <p key={name}>
          <span class="hint" aria-hidden="true">
            {name}
          </span>
          <output aria-label={name} aria-live="off">
            {value}
          </output>
        </p>
      ))}
      <p class="hint">{remark}</p>
    </section>
  );
}

function Maps() {
  const maps = comparedMaps();
  const { map, scaleKey, title = "" } = maps.at(compared.value?.exact ? -2 : -1) ?? {};
  return (
    <>
      <div class="toolbar figure-tools map-tools">
        <MethodChoices bare />
        <Viewpoints flat={figures.flatResults} />
        <div class="row">
          {map && scaleKey && <ScaleButtons map={map} scaleKey={scaleKey} title={title} />}
          <ScaleLock />
        </div>
      </div>
      <div class="maps">
        {maps.map(({ trouble, ...shown }, index) => (
          <MapPanel key={index} {...shown} scaleKey={undefined}>
            {trouble && <p class="no-map">{trouble}</p>}
          </MapPanel>
        ))}
      </div>
    </>
  );
}

function Bench({ simulation }: { simulation: SimulationSettings }) {
  useEffect(() => {
    const stop = effect(keepComparing);
    return () => {
      stop();
      stopComparing();
    };
  }, []);
  const browse = () => {
    browsing.value = true;
  };
  const info = shownInfo.value;
  return (
    <section class="simulator" aria-label="Simulator" aria-busy={isBehind}>
      <div class="toolbar figure-tools">
        <div class="segments">
          <button type="button" onClick={browse}>
            Gallery
          </button>
        </div>
        <p class="remark">
          Drag a dipole to move it, and its arrow's tip to turn it. Click in the brain to add one.
        </p>
        <SaveButtons name="simulation" figure={simulationFigure} csv={simulationTable} />
      </div>
      <div class="bench">
        <Editor simulation={simulation} />
        <Scores />
      </div>
      <Maps />
      {info && <TimeStrip info={info} />}
    </section>
  );
}

export function Main() {
  const open = simulation.value;
  return open && !browsing.value ? <Bench simulation={open} /> : <Gallery />;
}

export function Panel() {
  const open = simulation.value;
  if (!open) return null;
  return (
    <>
      <DipoleSection simulation={open} />
      <SceneSections simulation={open} />
    </>
  );
}
