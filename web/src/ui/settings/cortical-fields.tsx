import { useState } from "preact/hooks";
import { operatorChoices, type TissueLayer } from "scalpfield";
import { changeOperator } from "../../state/analysis.ts";
import { chosenLayer, mapping, settings } from "../../state/store.ts";
import { type Choice, Fold, NumberField, Select } from "../fields.tsx";
import { choicesOf, ESTIMATES } from "../wording.ts";

const rounded = (value: number) => Number(value.toPrecision(6));

function LayerTable({
  layers,
  onChange,
}: {
  layers: TissueLayer[];
  onChange(layers: TissueLayer[]): void;
}) {
  const edit = (index: number, key: keyof TissueLayer) => (value?: number) => {
    if (value !== undefined)
      onChange(layers.map((layer, i) => (i === index ? { ...layer, [key]: value } : layer)));
  };
  return (
    <>
      {layers.map(({ thickness, conductivity }, index) => (
        <div key={index} class="layer-row">
          <NumberField
            label={`Layer ${index + 1}, mm`}
            value={rounded(thickness)}
            onChange={edit(index, "thickness")}
          />
          <NumberField
            label={`Layer ${index + 1}, S/m`}
            value={rounded(conductivity)}
            onChange={edit(index, "conductivity")}
          />
          <button
            type="button"
            aria-label={`Remove layer ${index + 1}`}
            disabled={layers.length === 1}
            onClick={() => onChange(layers.toSpliced(index, 1))}
          >
            ×
          </button>
        </div>
      ))}
      <button
        type="button"
        onClick={() => onChange([...layers, { thickness: 1, conductivity: 0.33 }])}
      >
        Add a layer
      </button>
    </>
  );
}

function Layers() {
  const { layers = "scalp", electrodeLayers = {} } = settings.value.operator;
  const [under, setUnder] = useState<string>();
  const common = typeof layers === "string" ? (chosenLayer.value?.record.layers ?? []) : layers;
  const places = (mapping.value?.placement.labels ?? []).map(
    (label): Choice<string> => [label, label in electrodeLayers ? `${label} (its own)` : label],
  );
  const setOwn = (label: string, own?: TissueLayer[]) => {
    const { [label]: _old, ...others } = electrodeLayers;
    const all = own ? { ...others, [label]: own } : others;
    changeOperator({ electrodeLayers: Object.keys(all).length > 0 ? all : undefined });
  };
  return (
    <>
      <Select
        label="Tissue"
        value={typeof layers === "string" ? layers : "edited"}
        choices={[
          ["scalp", "Scalp, skull and CSF"],
          ["ecog", "ECoG: CSF only"],
          ["edited", "Edited"],
        ]}
        onChange={(model) => changeOperator({ layers: model === "edited" ? common : model })}
      />
      {operatorChoices(settings.value.operator).keys.includes("electrodeLayers") && (
        <Select
          label="Layers under"
          value={under}
          choices={[[undefined, "All electrodes"], ...places]}
          onChange={setUnder}
        />
      )}
      <p class="hint">Thickness and conductivity, from the outside inwards.</p>
      <LayerTable
        layers={(under && electrodeLayers[under]) || common}
        onChange={(edited) => (under ? setOwn(under, edited) : changeOperator({ layers: edited }))}
      />
      {under && under in electrodeLayers && (
        <button type="button" onClick={() => setOwn(under)}>
          Use the common layers here
        </button>
      )}
    </>
  );
}

export function CorticalFields() {
  const { operator } = settings.value;
  return (
    <>
      <Select
        label="Estimate"
        value={operator.estimate ?? "taylor-1"}
        choices={choicesOf(operatorChoices(operator).estimates, ESTIMATES)}
        onChange={(estimate) => changeOperator({ estimate })}
      />
      <Fold title="Layers of the head">
        <Layers />
      </Fold>
    </>
  );
}
