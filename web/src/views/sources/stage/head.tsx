import { useMemo } from "preact/hooks";
import { timeOfSample } from "scalpfield";
import { beside, PAGE_WIDTH } from "../../../figure/figure.ts";
import { shownInfo, view } from "../../../state/store.ts";
import { Select } from "../../../ui/fields.tsx";
import { SaveButtons } from "../../../ui/figures/save-buttons.tsx";
import { setter } from "../../../ui/hooks.ts";
import { counted, quantityName } from "../../../ui/wording.ts";
import { camera, cursorTime, onScalp } from "../choices.ts";
import { head, MODELS } from "../head-model.ts";
import { SliceCanvas } from "../picture/canvases.tsx";
import { modelFigure } from "../picture/model-figure.ts";
import { boundsOf, middleOf } from "../picture/scene.ts";
import { slicesFigure } from "../picture/slices.ts";
import { results } from "../results.ts";
import type { ShownScalpMap } from "../worker/scalp-map.ts";
import { Stage } from "./frame.tsx";
import { limitOf, ModelPanel, timeText, withFacts } from "./parts.tsx";

/** The middle itself is the gap between the hemispheres. */
const OFF_MIDLINE = 12;

function paintOf(map: ShownScalpMap) {
  const limit = limitOf({ surface: map.values, electrodes: new Float64Array() });
  return { ...map, scale: { limit, signed: true } };
}

function ScalpControls() {
  return (
    <>
      <Select
        bare
        label="Show on the head"
        value={onScalp.value}
        choices={[
          [undefined, "Layers"],
          ["potential", "Potential"],
          ["csd", "CSD"],
        ]}
        onChange={setter(onScalp)}
      />
      {onScalp.value && (
        <label class="slider hint">
          Cursor
          <input
            type="range"
            min="0"
            max={(shownInfo.value?.samples ?? 1) - 1}
            value={view.sample.value}
            aria-valuetext={`${timeText(cursorTime.value)} s`}
            onInput={({ currentTarget }) => {
              view.sample.value = currentTarget.valueAsNumber;
            }}
          />
        </label>
      )}
    </>
  );
}

export function HeadStage() {
  const awaits = onScalp.value ? [head, results.head] : [head];
  const [model, info] = [head.last, shownInfo.value];
  const last = results.head.last;
  const map = onScalp.value && last?.head === model?.serial ? last : undefined;
  const hasValues = map?.values.every(Number.isFinite);
  const paint = useMemo(() => (map && hasValues ? paintOf(map) : undefined), [map]);
  if (!model) return <Stage awaits={awaits} />;
  const scene = { head: model, camera: camera.value, anatomy: true, paint };
  const [x, y, z] = middleOf(boundsOf(model.innerSkull.vertices));
  const slices = { head: model, through: [x + OFF_MIDLINE, y, z] as const };
  const time = map && info && timeText(timeOfSample(info, map.sample));
  const facts = [
    MODELS[model.model],
    counted(model.labels.length, "electrode"),
    map && `${hasValues ? quantityName(map.record) : "No values"} at ${time} s`,
  ]
    .filter(Boolean)
    .join(" · ");
  const figure = () => {
    const sections = slicesFigure(slices, { width: 160, height: 440 });
    const size = { width: PAGE_WIDTH - sections.width, height: sections.height };
    return withFacts(beside([modelFigure(scene, size), sections]), facts);
  };
  const tools = <SaveButtons name="head" figure={figure} pngOnly />;
  return (
    <Stage awaits={awaits} facts={facts} head={model} tools={tools}>
      <ModelPanel label="The head model with its electrodes" scene={scene}>
        <ScalpControls />
      </ModelPanel>
      <SliceCanvas label="Three slices through the scalp, skull and cortex" scene={slices} />
    </Stage>
  );
}
