// Pieces that several methods show.
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { peakOf } from "../../../engine/display-range.ts";
import { formatNumber, roundLimit } from "../../../figure/colours.ts";
import { captioned, type Figure } from "../../../figure/figure.ts";
import { markerColour } from "../../../figure/marker.ts";
import type { Plot } from "../../../figure/plot.ts";
import type { MapValues } from "../../../figure/scene.ts";
import { exportOf } from "../../../state/analysis-result.ts";
import { saveFile, suggestedName } from "../../../state/saving.ts";
import { isSimulated, shownInfo } from "../../../state/store.ts";
import { theme } from "../../../state/theme.ts";
import { ViewpointButtons } from "../../../ui/camera-controls.tsx";
import { PlotCanvas } from "../../../ui/figures/plot-canvas.tsx";
import { SaveButtons } from "../../../ui/figures/save-buttons.tsx";
import { setter } from "../../../ui/hooks.ts";
import { Table } from "../../../ui/table.tsx";
import { counted, describeReference, METHODS, quantityName } from "../../../ui/wording.ts";
import { camera, MODEL_VIEWPOINTS, type Span } from "../choices.ts";
import { MODELS } from "../head-model.ts";
import { ModelCanvas } from "../picture/canvases.tsx";
import type { DrawnHead, ModelScene } from "../picture/scene.ts";
import type { Courses } from "../worker/courses.ts";
import type { ShownResult } from "../worker/methods.ts";

export const fixed = (value: number, digits = 1): string =>
  (Number(value.toFixed(digits)) + 0).toFixed(digits).replace("-", "−");

export const timeText = (time: number): string => formatNumber(Number(time.toFixed(4)), 9);

export const limitOf = ({ surface, electrodes }: MapValues): number =>
  roundLimit(peakOf([surface ?? electrodes]));

export function describeInput({ record, settings }: Pick<ShownResult, "record" | "settings">) {
  if (record.quantity === "potential") {
    return `Potential, ${describeReference({ reference: settings.operator.reference ?? "average" })}`;
  }
  if (settings.sources?.gridLaplacian) return "Grid Laplacian";
  const name = record.quantity === "csd" ? "CSD" : quantityName(record);
  return record.method ? `${name}, ${METHODS[record.method].replace(/ \(.*/, "")}` : name;
}

/** What a result was computed from. */
export function factsOf(result: ShownResult & { head?: DrawnHead }): string {
  const { condition, at, span } = result.settings.sources ?? {};
  return [
    result.trials && `${condition ?? "Average"}, ${counted(result.trials, "trial")}`,
    at === undefined ? span && `${span.map(timeText).join(" to ")} s` : `${timeText(at)} s`,
    describeInput(result),
    counted(result.used, "electrode"),
    result.head && MODELS[result.head.model],
  ]
    .filter(Boolean)
    .join(" · ");
}

export const withFacts = (figure: Figure, facts: string): Figure =>
  captioned(figure, { footnote: isSimulated.peek() ? `Simulated data · ${facts}` : facts });

const setCamera = setter(camera);

/** The head in 3D, under its viewpoints. */
export function ModelPanel(props: {
  label: string;
  scene: ModelScene;
  children?: ComponentChildren;
}) {
  return (
    <div class="model-panel">
      <div class="row">
        <fieldset class="segments" aria-label="Viewpoint">
          <ViewpointButtons
            viewpoints={MODEL_VIEWPOINTS}
            camera={camera.value}
            onCamera={setCamera}
          />
        </fieldset>
        {props.children}
      </div>
      <ModelCanvas label={props.label} scene={props.scene} onCamera={setCamera} />
    </div>
  );
}

/** Too dense for thick lines, or for several in one plot. */
export const isLong = ({ times }: Courses): boolean => times.length > 1000;

export function coursePlot({ times, values }: Courses, noun: string, y: Plot["y"]): Plot {
  const series = values.map((course, k) => ({ name: `${noun} ${k + 1}`, x: times, y: course }));
  return { x: { label: "Time", unit: "s" }, y, series };
}

/** Reports a click or a drag when it ends, since each starts a computation. */
export function CoursePlot(props: {
  label: string;
  plot: Plot;
  selection?: Span;
  onPick(span: Span): void;
}) {
  const [dragged, setDragged] = useState<Span>();
  const step = 1 / (shownInfo.value?.rate ?? 1);
  const snapped = (time: number) => Number((Math.round(time / step) * step).toFixed(9));
  return (
    <PlotCanvas
      label={props.label}
      plot={props.plot}
      selection={dragged ?? props.selection}
      step={props.selection && step}
      onPick={(from, to, done) => {
        setDragged(done ? undefined : [from, to]);
        if (done) props.onPick([snapped(from), snapped(to)]);
      }}
    />
  );
}

/** A row for each dipole or peak. */
export function PlaceTable(props: {
  noun: string;
  head: DrawnHead;
  columns: string[];
  rows: { position: readonly number[]; cells: string[] }[];
  chosen?: number;
  onChoose?(index: number): void;
}) {
  const { noun, head, onChoose } = props;
  const origin = head.model === "bem" ? "the origin" : "the centre";
  const name = (k: number) => (
    <>
      <i class="swatch" style={{ background: markerColour(theme.value, k) }} /> {k + 1}
    </>
  );
  const rows = props.rows.map(({ position, cells }, k) => ({
    class: props.chosen === k ? "chosen" : undefined,
    name: onChoose ? (
      <button
        type="button"
        class="link"
        aria-label={`Show ${noun.toLowerCase()} ${k + 1}`}
        aria-pressed={props.chosen === k}
        onClick={() => onChoose(k)}
      >
        {name(k)}
      </button>
    ) : (
      name(k)
    ),
    cells: [...position.map((mm, axis) => fixed(mm - (head.origin[axis] ?? 0))), ...cells],
  }));
  return (
    <div class="places">
      <Table label={`${noun}s`} columns={[noun, "x", "y", "z", ...props.columns]} rows={rows} />
      <p class="hint">In mm from {origin}: x right, y forward, z up.</p>
    </div>
  );
}

export function Exports(props: {
  name: string;
  result: ShownResult;
  /** What the values over space are called. */
  maps: string;
  figure(): Figure;
  pngOnly?: boolean;
}) {
  const { name, result, maps } = props;
  const save = (part: string, file: string, extension: string) =>
    saveFile(`${suggestedName(file)}.${extension}`, () => exportOf(result, part));
  const more = [
    ["JSON", `Save ${name} as JSON`, () => save("json", name, "json")],
    ["Courses", "Save the courses as CSV", () => save("courses", `${name}-courses`, "csv")],
    [
      maps,
      `Save the ${maps.toLowerCase()} as CSV`,
      () => save("maps", `${name}-${maps.toLowerCase()}`, "csv"),
    ],
  ] as const;
  const csv = () => exportOf(result, "summary");
  return (
    <>
      <SaveButtons name={name} figure={props.figure} pngOnly={props.pngOnly} csv={csv} />
      <div class="segments save-buttons">
        {more.map(([text, label, act]) => (
          <button key={text} type="button" title={label} aria-label={label} onClick={act}>
            {text}
          </button>
        ))}
      </div>
    </>
  );
}
