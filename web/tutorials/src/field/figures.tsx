import { ask } from "../ask.ts";
import { Bars, choicesIn, fixed, Options, Readouts, Slider } from "../parts/controls.tsx";
import { live } from "../parts/live.tsx";
import { CSD_UNIT, FlatMap, VOLTS, valueAt } from "../parts/map.tsx";
import { Slice } from "../parts/slice.tsx";
import type { Source } from "../scene.ts";
import * as scenes from "./scenes.ts";

const FIELD_UNIT = "µV/cm";
const TILTS = Array.from({ length: 73 }, (_, step) => 5 * step - 180);

function TiltSlider(props: { sources: Source[]; onChange(change: { sources: Source[] }): void }) {
  const { sources } = props;
  return (
    <Slider
      label="Tilt from radial"
      unit="°"
      steps={TILTS}
      value={sources[0]?.tilt ?? 0}
      onChange={(tilt) => props.onChange({ sources: sources.map((one) => ({ ...one, tilt })) })}
    />
  );
}

export const slope = live(
  scenes.slope,
  (settings) => ask("slope", settings),
  ({ state, change, result }) => {
    const { layout, potential, csd, field } = result ?? {};
    return (
      <>
        <Slice sources={state.sources} onChange={change} electrodes={layout?.electrodes} turns />
        <div class="maps">
          <FlatMap title="Potential" unit={VOLTS} layout={layout} values={potential} />
          <FlatMap title="CSD" unit={CSD_UNIT} layout={layout} values={csd} />
          <FlatMap title="Tangential field" unit={FIELD_UNIT} layout={layout} values={field} />
        </div>
        <div class="controls">
          <TiltSlider sources={state.sources} onChange={change} />
          <Readouts
            values={{
              "CSD at Cz": fixed(valueAt(layout, csd, "Cz"), 3, CSD_UNIT),
              "Field at Cz": fixed(valueAt(layout, field, "Cz"), 3, FIELD_UNIT),
            }}
          />
        </div>
      </>
    );
  },
);

const SIGNALS = { potential: "Potential", laplacian: "Laplacian", field: "Field", both: "Both" };

const PROTOCOLS = [
  ["nested", "Nested"],
  ["paper", "Best of the search"],
] as const;

export const trials = live(
  scenes.trials,
  (settings) => ask("trials", settings),
  ({ state, change, result }) => {
    const bars = Object.entries(SIGNALS).map(([signal, name]) => {
      const score = result?.scores.find((one) => one.signal === signal);
      const note = score?.electrodes.join(" ");
      return { name, value: score?.accuracy, interval: score?.interval, note };
    });
    return (
      <>
        <Slice
          sources={state.sources}
          onChange={change}
          electrodes={result?.layout.electrodes}
          turns
        />
        <div class="maps">
          <Bars title="Accuracy" bars={bars} mark={0.5} />
        </div>
        <div class="controls">
          <TiltSlider sources={state.sources} onChange={change} />
          <Slider
            label="Source strength"
            unit="nA·m"
            steps={[0, 5, 10, 15, 20, 30, 40]}
            value={state.strength}
            onChange={(strength) => change({ strength })}
          />
          <Options
            label="Electrodes"
            choices={choicesIn(scenes.SEARCHES)}
            value={state.search}
            onChange={(search) => change({ search })}
          />
          <Options<typeof state.protocol>
            label="Score"
            choices={PROTOCOLS}
            value={state.protocol}
            onChange={(protocol) => change({ protocol })}
          />
        </div>
      </>
    );
  },
);
