// Every component's map, each with what it seems to be and a box to remove it.
import type { JudgedComponent } from "scalpfield";
import { VIEWPOINTS } from "../../figure/camera.ts";
import { captioned, type Figure } from "../../figure/figure.ts";
import { drawFlatMap } from "../../figure/flat-map.ts";
import { theme } from "../../state/theme.ts";
import { useDrawing } from "../../ui/figures/use-drawing.ts";
import { percent } from "../../ui/wording.ts";
import { KINDS, mapOf } from "./plots.ts";
import { cleanView, type Decomposed, removed, setRemoved } from "./state.ts";

const SIZE = { width: 84, height: 76 };
const BARE = { electrodes: false, labels: false, contours: false };

function smallMap(result: Decomposed, index: number): Figure {
  const scene = { electrodes: result.layout?.electrodes ?? [], camera: VIEWPOINTS.Top, show: BARE };
  const map = mapOf(result, index);
  return {
    ...SIZE,
    draw: (pen, colours) => map && drawFlatMap(pen, { ...scene, map, theme: colours }, SIZE),
  };
}

export function cellFigure(
  result: Decomposed,
  { number, kind, share }: JudgedComponent,
  index: number,
) {
  const subtitle = [kind && KINDS[kind], removed.peek().includes(number) && "removed"].filter(
    Boolean,
  );
  return captioned(smallMap(result, index), {
    title: `${number} · ${percent(share)}`,
    subtitle: subtitle.join(", ") || " ",
  });
}

function Cell(props: { result: Decomposed; component: JudgedComponent; index: number }) {
  const { result, index } = props;
  const { number, kind, share, peak } = props.component;
  const [colours, isRemoved] = [theme.value, removed.value.includes(number)];
  const canvas = useDrawing(SIZE, (pen) => smallMap(result, index).draw(pen, colours), [
    result.ica.components[index]?.map.join(),
    result.layout?.key,
    colours,
  ]);
  return (
    <li class={`component${kind ? " suggested" : ""}${isRemoved ? " removed" : ""}`}>
      <button
        type="button"
        aria-label={`Component ${number}, ${kind ? `${KINDS[kind]}, ` : ""}${percent(share)} of the variance`}
        aria-pressed={cleanView.component.value === number}
        onClick={() => {
          cleanView.component.value = number;
        }}
      >
        {result.layout ? <canvas ref={canvas} /> : <span class="hint">at {peak}</span>}
        <span>
          <b>{number}</b> {kind ? KINDS[kind] : percent(share)}
        </span>
      </button>
      <input
        type="checkbox"
        aria-label={`Remove component ${number}`}
        title="Remove"
        checked={isRemoved}
        onChange={({ currentTarget }) => setRemoved(number, currentTarget.checked)}
      />
    </li>
  );
}

export function ComponentGrid({ result }: { result: Decomposed }) {
  return (
    <ul class="component-grid" aria-label="Components">
      {result.components.map((component, index) => (
        <Cell key={component.number} {...{ result, component, index }} />
      ))}
    </ul>
  );
}
