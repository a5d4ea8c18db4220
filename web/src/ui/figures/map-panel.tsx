import { batch, type Signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { VIEWPOINTS } from "../../figure/camera.ts";
import { SIDE_BAR_WIDTH } from "../../figure/colour-bar.ts";
import { type Caption, captioned, type Figure } from "../../figure/figure.ts";
import { drawMap } from "../../figure/map-figure.ts";
import type { Size } from "../../figure/pen.ts";
import type { Electrode, ScalpMap, Scene } from "../../figure/scene.ts";
import { view } from "../../state/store.ts";
import { theme } from "../../state/theme.ts";
import { ViewpointButtons } from "../camera-controls.tsx";
import { HeadCanvas } from "../head-canvas.tsx";
import { setter } from "../hooks.ts";
import { graphics } from "./graphics.ts";
import { ScaleButtons } from "./scales.tsx";
import "./figures.css";

/** A map with its words. The camera, the marks and the theme are the app's. */
export interface TitledMap extends Caption {
  title: string;
  electrodes: readonly Electrode[];
  map?: ScalpMap;
  flat?: boolean;
  sideBar?: boolean;
  /** What `limitFor` was asked with. If given, the map has buttons for its scale. */
  scaleKey?: string;
}

const sceneOf = ({ electrodes, map, flat, sideBar }: TitledMap): Scene => ({
  electrodes,
  map,
  flat,
  sideBar,
  camera: view.camera.value,
  theme: theme.value,
  show: view.show.value,
});

/** A map as it is shown, for saving. By default it is as wide as one column of a journal. */
export function mapFigure(titled: TitledMap, size: Size = { width: 340, height: 330 }): Figure {
  const scene = sceneOf(titled);
  const draw: Figure["draw"] = (pen, colours) =>
    drawMap(pen, { ...scene, theme: colours }, size, graphics.peek().renderer);
  // The caption is centred on the head.
  const width = size.width - (titled.sideBar ? SIDE_BAR_WIDTH : 0);
  return { ...captioned({ ...size, width, draw }, titled), width: size.width };
}

/** Fills its grid cell. `children` lie over the map. */
export function MapPanel(
  props: TitledMap & { onElectrode?(electrode: Electrode): void; children?: ComponentChildren },
) {
  const { title, subtitle, map, scaleKey } = props;
  const figure = useRef<HTMLElement>(null);
  useLayoutEffect(() => void (figure.current && mapsOnScreen.set(figure.current, props)));
  return (
    <figure ref={figure} class="map-panel">
      <figcaption>
        <h2>{title}</h2>
        <p title={subtitle}>{subtitle}</p>
      </figcaption>
      <HeadCanvas
        label={`${title} on the head`}
        scene={sceneOf(props)}
        onCamera={setter(view.camera)}
        onElectrode={props.onElectrode}
        onDrawn={() => figure.current?.toggleAttribute("data-drawn", true)}
      />
      {map && scaleKey && (
        <ScaleButtons scaleKey={scaleKey} map={map} title={title} isTyped={props.sideBar} />
      )}
      {props.children}
    </figure>
  );
}

/** The flat map, and the standard views of the head. */
export function Viewpoints({ flat }: { flat: Signal<boolean> }) {
  const { missing } = graphics.value;
  const isFlat = flat.value || missing !== undefined;
  const look = (isFlatWanted: boolean, camera = view.camera.peek()) =>
    batch(() => {
      flat.value = isFlatWanted;
      view.camera.value = camera;
    });
  return (
    <fieldset class="segments viewpoints" aria-label="Viewpoint">
      <button type="button" aria-pressed={isFlat} onClick={() => look(true)}>
        Flat
      </button>
      {missing ? (
        <span class="hint" role="status">
          {missing === "lost" ? "Restoring the 3D head…" : "The 3D head needs WebGL 2."}
        </span>
      ) : (
        <ViewpointButtons
          viewpoints={VIEWPOINTS}
          camera={isFlat ? undefined : view.camera.value}
          onCamera={(camera) => look(false, camera)}
        />
      )}
    </fieldset>
  );
}

/** What each panel shows, so that a saved page can be made of any view. */
export const mapsOnScreen = new WeakMap<Element, TitledMap>();

export type PaintedMap = TitledMap & { map: ScalpMap };

export const isPainted = (titled: TitledMap): titled is PaintedMap => titled.map !== undefined;
