import { needsMoments, type OperatorSettings, operatorChoices, timeOfSample } from "scalpfield";
import { ask } from "../../engine/client.ts";
import { changeOperator, changeSettings } from "../../state/analysis.ts";
import { report } from "../../state/jobs.ts";
import {
  chosenLayer,
  compact,
  DEFAULT_OPERATOR,
  settings,
  shownInfo,
  view,
} from "../../state/store.ts";
import { FileButton, Fold, NumberField, Select } from "../../ui/fields.tsx";
import { choicesOf, PRESETS, SURFACES } from "../../ui/wording.ts";

const NUMBERS = [
  ["terms", "Legendre terms", "Enough for the series to converge, if left empty."],
  ["spread", "Spread", "Larger is narrower."],
  ["omega", "ω, mm", undefined],
  ["step", "Step", "Hjorth: 1 is the small Laplacian, 2 the large. Grid: in nodes."],
  ["anisotropy", "Anisotropy", "The scalp's tangential over its radial conductivity."],
  ["damping", "Damping", "Smaller is sharper and noisier."],
  ["radius", "Head radius, mm", undefined],
] as const;

async function loadScalp([file]: File[]): Promise<void> {
  try {
    if (file) changeOperator({ scalp: await ask("loadMesh", file) });
  } catch (error) {
    report(`${file?.name} could not be read as a mesh`, error);
  }
}

function SurfaceFields({ operator }: { operator: OperatorSettings }) {
  const { surfaces, keys } = operatorChoices(operator);
  const { surface = operator.scalp ? "scalp" : "sphere", scalp } = operator;
  return (
    <>
      <Select
        label="Surface"
        value={surface}
        choices={choicesOf(surfaces, SURFACES)}
        onChange={(chosen) => changeOperator({ surface: chosen, scalp: undefined })}
      />
      {surface === "scalp" && keys.includes("scalp") && (
        <>
          <FileButton onFiles={loadScalp}>Load a scalp mesh…</FileButton>
          <p class="hint">
            {scalp
              ? `Your mesh, of ${scalp.vertices.length / 3} vertices.`
              : "A smooth surface through the electrodes."}
          </p>
        </>
      )}
    </>
  );
}

/** The stretch that the smoothing is chosen on. */
function FitSpan() {
  const info = shownInfo.value;
  if (!info) return null;
  const [from, to] = settings.value.fitSpan ?? [];
  const set = (start?: number, end?: number) => {
    const span: [number, number] = [
      start ?? timeOfSample(info, 0),
      end ?? timeOfSample(info, info.samples - 1),
    ];
    changeSettings({ fitSpan: (start ?? end) === undefined ? undefined : span });
  };
  const now = () => timeOfSample(info, view.sample.peek());
  return (
    <>
      <div class="columns">
        <NumberField
          label="Fit from, s"
          placeholder="start"
          value={from}
          onChange={(time) => set(time, to)}
        />
        <NumberField
          label="Fit to, s"
          placeholder="end"
          value={to}
          onChange={(time) => set(from, time)}
        />
      </div>
      <div class="row">
        <button type="button" onClick={() => set(now(), now())}>
          This moment only
        </button>
        <button type="button" disabled={from === undefined} onClick={() => set()}>
          All of it
        </button>
      </div>
    </>
  );
}

function Parameters() {
  const { operator } = settings.value;
  const { keys, orders } = operatorChoices(operator);
  const { presets } = operatorChoices({ quantity: operator.quantity, method: "spherical" });
  const record: Record<string, unknown> = { ...chosenLayer.value?.record };
  const inForce = (key: string) => {
    const value = record[key];
    return typeof value === "number" ? String(Number(value.toPrecision(4))) : "default";
  };
  // A preset stands for a whole method, so it starts afresh.
  const choosePreset = (preset: OperatorSettings["preset"]) => {
    const { quantity, reference, addReference } = operator;
    changeSettings({ operator: compact({ quantity, reference, addReference, preset }) });
  };
  return (
    <>
      {presets.length > 0 && (
        <Select
          label="Match another tool"
          value={operator.preset}
          choices={[[undefined, "None"], ...choicesOf(presets, PRESETS)]}
          hint="Gives that tool's numbers, in its unit."
          onChange={choosePreset}
        />
      )}
      {keys.includes("order") && (
        <Select
          label="Order m"
          value={operator.order}
          choices={[
            [undefined, "Default"],
            ...orders.map((order) => [order, String(order)] as const),
          ]}
          hint="Higher is stiffer."
          onChange={(order) => changeOperator({ order })}
        />
      )}
      {keys.includes("surface") && <SurfaceFields operator={operator} />}
      {NUMBERS.filter(([key]) => keys.includes(key)).map(([key, label, hint]) => (
        <NumberField
          key={key}
          label={label}
          hint={hint}
          placeholder={inForce(key)}
          value={operator[key]}
          onChange={(value) => changeOperator({ [key]: value })}
        />
      ))}
      {needsMoments(operator) && <FitSpan />}
      <button
        type="button"
        onClick={() => changeSettings({ operator: DEFAULT_OPERATOR, fitSpan: undefined })}
      >
        Reset the method
      </button>
    </>
  );
}

export function ParameterSection() {
  const {
    operator: { preset },
    fitSpan,
  } = settings.value;
  return (
    <Fold
      title="Presets and parameters"
      badge={preset ? PRESETS[preset] : fitSpan && "part fitted"}
    >
      <Parameters />
    </Fold>
  );
}
