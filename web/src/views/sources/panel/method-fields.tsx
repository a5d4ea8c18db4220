// Each method's own settings: the usual ones, and the rest folded away.
import { Check, type Choice, Fold, NumberField, Select } from "../../../ui/fields.tsx";
import { choose, chosen, extent, isErp, mode, type Span } from "../choices.ts";
import { SpanFields } from "./data-section.tsx";

function ComponentFields() {
  const { components = 2, rotation = "oblimax" } = chosen.value;
  return (
    <>
      <NumberField
        label="Number of components"
        value={components}
        onChange={(count) => choose({ components: count })}
      />
      <Select
        label="Rotation"
        value={rotation}
        choices={[
          ["oblimax", "Oblimax (maps may overlap)"],
          ["varimax", "Varimax (orthogonal maps)"],
          ["none", "None (principal components)"],
        ]}
        onChange={(value) => choose({ rotation: value })}
      />
    </>
  );
}

function DipoleFields() {
  return (
    <>
      <Select
        label="Number of dipoles"
        value={chosen.value.dipoles ?? 1}
        choices={[1, 2, 3, 4].map((count): Choice<number> => [count, `${count}`])}
        onChange={(dipoles) => choose({ dipoles })}
      />
      <Check
        label="Weigh errors by the noise that the method passes"
        value={chosen.value.weighting !== "none"}
        onChange={(on) => choose({ weighting: on ? undefined : "none" })}
      />
    </>
  );
}

function BeamformerFields() {
  const { space = "volume", direction = "free" } = chosen.value;
  const axis = Array.isArray(direction) ? direction : undefined;
  const setAxis = (index: number, value = 0) =>
    axis && choose({ direction: axis.with(index, value) as typeof axis });
  return (
    <>
      <div class="columns">
        <Select
          label="Source space"
          value={space}
          choices={[
            ["volume", "Volume grid"],
            ["cortex", "Cortex"],
          ]}
          onChange={(value) => choose({ space: value })}
        />
        <Select
          label="Orientation"
          value={Array.isArray(direction) ? "axis" : direction}
          choices={[
            ["free", "Free"],
            ["fixed", space === "cortex" ? "Fixed, normal" : "Fixed, radial"],
            ["axis", "Along an axis"],
          ]}
          onChange={(value) => choose({ direction: value === "axis" ? [0, 0, 1] : value })}
        />
      </div>
      {axis && (
        <div class="columns">
          {["Right", "Forward", "Up"].map((name, i) => (
            <NumberField key={name} label={name} value={axis[i]} onChange={(x) => setAxis(i, x)} />
          ))}
        </div>
      )}
    </>
  );
}

export function MethodFields() {
  return (
    <section class="stack" aria-label="Source method">
      {mode.value === "components" && <ComponentFields />}
      {mode.value === "dipoles" && <DipoleFields />}
      {mode.value === "beamformer" && <BeamformerFields />}
    </section>
  );
}

export function NoiseFold() {
  const { noise } = chosen.value;
  const [first, last] = extent.value;
  const usual: Span = [
    first,
    isErp.value && first < 0 ? 0 : first + Math.min((last - first) / 4, 2),
  ];
  return (
    <Fold title="Noise" badge={noise && "baseline"} open={noise !== undefined}>
      <Check
        label="Measure the noise in a baseline"
        value={noise !== undefined}
        onChange={(on) => choose({ noise: on ? usual : undefined })}
      />
      {noise && (
        <SpanFields
          labels={["Baseline from, s", "Baseline to, s"]}
          span={noise}
          onChange={(span) => choose({ noise: span })}
        />
      )}
      <p class="hint">A baseline is a stretch without the sources that you look for.</p>
    </Fold>
  );
}

export function ScanFold() {
  const { index = "van-veen", loading, spacing, peaks, space } = chosen.value;
  return (
    <Fold title="Index, loading, grid">
      <Select
        label="Activity index"
        value={index}
        choices={[
          ["van-veen", "Van Veen et al. (1997)"],
          ["murzin", "Murzin et al. (2013)"],
        ]}
        onChange={(value) => choose({ index: value })}
      />
      <NumberField
        label="Diagonal loading"
        value={loading}
        placeholder="0.01"
        hint="A fraction of the covariance's trace. More is blurrier, and steadier."
        onChange={(value) => choose({ loading: value })}
      />
      <div class="columns">
        <NumberField
          label="Grid spacing, mm"
          value={spacing}
          placeholder="6"
          disabled={space === "cortex"}
          onChange={(value) => choose({ spacing: value })}
        />
        <NumberField
          label="Most peaks"
          value={peaks}
          placeholder="5"
          onChange={(value) => choose({ peaks: value })}
        />
      </div>
    </Fold>
  );
}
