import { ask } from "../ask.ts";
import { fixed, NoiseSlider, Options, percent, Readouts } from "../parts/controls.tsx";
import { live } from "../parts/live.tsx";
import { CSD_UNIT, FlatMap, limitOf, VOLTS } from "../parts/map.tsx";
import { Slice } from "../parts/slice.tsx";
import * as scenes from "./scenes.ts";

const ROTATIONS = [
  ["none", "None"],
  ["varimax", "Varimax"],
  ["oblimax", "Oblimax"],
] as const;

export const components = live(
  scenes.components,
  (settings) => ask("components", settings),
  ({ state, change, result }) => {
    const { layout, potential, csd } = result ?? {};
    const mapsOf = (side: typeof csd, name: string, unit: string) =>
      [0, 1].map((k) => (
        <FlatMap
          key={`${name} ${k}`}
          title={`${name} ${k + 1}`}
          unit={unit}
          layout={layout}
          values={side?.maps[k]}
          limit={limitOf(...(side?.maps ?? []))}
        />
      ));
    return (
      <>
        <Slice sources={state.sources} onChange={change} electrodes={layout?.electrodes} turns />
        <div class="maps four">
          {mapsOf(potential, "Potential", VOLTS)}
          {mapsOf(csd, "CSD", CSD_UNIT)}
        </div>
        <div class="controls">
          <Options<typeof state.rotation>
            label="Rotation"
            choices={ROTATIONS}
            value={state.rotation}
            onChange={(rotation) => change({ rotation })}
          />
          <Readouts
            values={{
              "Mixing, potential": fixed(potential?.mixing, 1, "°"),
              "Mixing, CSD": fixed(csd?.mixing, 1, "°"),
              "CSD 1 explains": percent(csd?.shares[0]),
              "Both explain": percent(csd?.explained),
            }}
          />
        </div>
      </>
    );
  },
);

const HEADS = [
  ["homogeneous", "The model’s"],
  ["half-sphere", "Wrong shape"],
  ["four-shell", "With a skull"],
] as const;

export const fit = live(
  scenes.fit,
  (settings) => ask("fit", settings),
  ({ state, change, result }) => {
    const { layout, potential, csd } = result ?? {};
    return (
      <>
        <Slice
          sources={state.sources}
          onChange={change}
          electrodes={layout?.electrodes}
          head={state.head}
          found={[
            { places: potential?.places ?? [], shape: "cross", series: 1 },
            { places: csd?.places ?? [], shape: "ring", series: 2 },
          ]}
          turns
        >
          <p class="key">
            <span class="cross">✕</span> fit to the potential <span class="ring">◯</span> fit to the
            CSD
          </p>
        </Slice>
        <div class="controls">
          <Options<scenes.TrueHead>
            label="The true head"
            choices={HEADS}
            value={state.head}
            onChange={(head) => change({ head })}
          />
          <NoiseSlider value={state.noise} onChange={change} />
          <Readouts
            values={{
              "Miss, potential": fixed(potential?.miss, 1, "mm"),
              "Miss, CSD": fixed(csd?.miss, 1, "mm"),
              "Explained, potential": percent(potential?.explained),
              "Explained, CSD": percent(csd?.explained),
            }}
          />
        </div>
      </>
    );
  },
);
