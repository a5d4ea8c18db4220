import type { HeadLayer } from "scalpfield";
import { settings } from "../../../state/store.ts";
import { Fold, NumberField, Select } from "../../../ui/fields.tsx";
import { choicesOf } from "../../../ui/wording.ts";
import { mode } from "../choices.ts";
import {
  buildDraft,
  chooseModel,
  discardDraft,
  draft,
  edited,
  editHead,
  head,
  MESH_NAMES,
  MODELS,
  type Model,
  modelOf,
} from "../head-model.ts";
import { MeshFields } from "./mesh-fields.tsx";

const rounded = (value: number) => Number(value.toPrecision(4));

function LayerFields() {
  const layers = edited.value.shells ?? head.last?.shells ?? [];
  const set = (shells?: HeadLayer[]) => editHead({ shells });
  const edit = (index: number, change: Partial<HeadLayer>) =>
    set(layers.map((layer, i) => (i === index ? { ...layer, ...change } : layer)));
  const add = () => {
    const radius = ((layers.at(-2)?.radius ?? 0.8) + 1) / 2;
    set(layers.toSpliced(-1, 0, { radius, conductivity: layers.at(-1)?.conductivity ?? 0.33 }));
  };
  return (
    <>
      <p class="hint">From the brain outwards. A radius is a fraction of the head's.</p>
      {layers.map(({ radius, conductivity }, index) => (
        <div key={index} class="layer-row">
          <NumberField
            label={`Shell ${index + 1}, radius`}
            value={rounded(radius)}
            disabled={index === layers.length - 1}
            onChange={(value = radius) => edit(index, { radius: value })}
          />
          <NumberField
            label={`Shell ${index + 1}, S/m`}
            value={rounded(conductivity)}
            onChange={(value = conductivity) => edit(index, { conductivity: value })}
          />
          <button
            type="button"
            aria-label={`Remove shell ${index + 1}`}
            disabled={index === layers.length - 1}
            onClick={() => set(layers.toSpliced(index, 1))}
          >
            ×
          </button>
        </div>
      ))}
      <div class="row">
        <button type="button" onClick={add}>
          Add a shell
        </button>
        <button type="button" disabled={!edited.value.shells} onClick={() => set()}>
          Reset
        </button>
      </div>
    </>
  );
}

const USUAL_CONDUCTIVITIES: [number, number, number] = [0.3, 0.006, 0.3];

function SolverFields() {
  const { conductivities = USUAL_CONDUCTIVITIES, vertices } = edited.value;
  const set = (index: number, value = USUAL_CONDUCTIVITIES[index] ?? 0) =>
    editHead({ conductivities: conductivities.with(index, value) as typeof conductivities });
  return (
    <>
      <div class="columns">
        {["Brain", "Skull", "Scalp"].map((name, index) => (
          <NumberField
            key={name}
            label={`${name}, S/m`}
            value={conductivities[index]}
            onChange={(value) => set(index, value)}
          />
        ))}
      </div>
      <NumberField
        label="Vertices in a layer"
        value={vertices}
        placeholder="1002"
        hint="From 162 to 2562. Twice as many take up to eight times as long."
        onChange={(value) => editHead({ vertices: value })}
      />
    </>
  );
}

function Draft() {
  if (!draft.value || draft.value.busy) return null;
  const { failure } = draft.value;
  const error = failure?.code === "cancelled" ? undefined : failure;
  const inUse = MODELS[modelOf(settings.value.head ?? {})];
  return (
    <div class="question stack head-draft" role={error ? "alert" : "status"}>
      {error && <p>{error.message}</p>}
      <p>Not built yet. The last head is still in use: {inUse}.</p>
      <div class="row">
        <button type="button" class="primary" onClick={buildDraft}>
          Build the head
        </button>
        <button type="button" onClick={discardDraft}>
          Discard
        </button>
      </div>
    </div>
  );
}

export function HeadSection() {
  const model = modelOf(edited.value);
  const own = MESH_NAMES.filter((name) => edited.value[name]).length;
  const open = mode.value === "head";
  return (
    <section class="stack head-section" aria-label="Head model" aria-busy={draft.value?.busy}>
      <Select
        label="Head model"
        value={model}
        choices={choicesOf(Object.keys(MODELS) as Model[], MODELS)}
        onChange={chooseModel}
      />
      <div key={open}>
        {model === "four-shell" && (
          <Fold title="Shells" badge={edited.value.shells && "edited"} open={open}>
            <LayerFields />
          </Fold>
        )}
        {model === "bem" && (
          <Fold title="Conductivities, vertices">
            <SolverFields />
          </Fold>
        )}
        <Fold title="Your own meshes" badge={own > 0 ? `${own} of 4` : undefined} open={open}>
          <MeshFields />
        </Fold>
      </div>
      <Draft />
    </section>
  );
}
