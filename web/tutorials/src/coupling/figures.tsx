import type { ComponentChildren } from "preact";
import { ask } from "../ask.ts";
import { fixed, Options, Readouts, Slider } from "../parts/controls.tsx";
import { type FigureProps, live } from "../parts/live.tsx";
import { FlatMap, valueAt } from "../parts/map.tsx";
import type * as commands from "./commands.ts";
import * as scenes from "./scenes.ts";

type Result = Awaited<ReturnType<typeof commands.conduction>>;

const MEASURES = [
  ["coherence", "Coherence"],
  ["debiased-wpli", "wPLI"],
] as const;

function SeedMaps({
  state,
  change,
  result,
  children,
}: FigureProps<scenes.Coupled, Result> & { children: ComponentChildren }) {
  const { layout, potential, csd, alone } = result ?? {};
  const shared = { layout, limit: 1, isPositive: true };
  const unit = state.measure === "coherence" ? "coherence" : "wPLI²";
  return (
    <>
      <div class="maps">
        <FlatMap title="Potential" {...shared} unit={unit} values={potential} />
        <FlatMap title="CSD" {...shared} unit={unit} values={csd} />
        <FlatMap title="The operator alone" {...shared} unit="coherence" values={alone} />
      </div>
      <div class="controls across">
        {children}
        <Options<scenes.Coupled["measure"]>
          label="Measure"
          choices={MEASURES}
          value={state.measure}
          onChange={(measure) => change({ measure })}
        />
      </div>
      <Readouts
        values={{
          "C3 with C4, potential": fixed(valueAt(layout, potential, "C4"), 2),
          "C3 with C4, CSD": fixed(valueAt(layout, csd, "C4"), 2),
        }}
      />
    </>
  );
}

export const conduction = live(
  scenes.conduction,
  (settings) => ask("conduction", settings),
  (props) => (
    <SeedMaps {...props}>
      <Slider
        label="Source’s strength"
        unit="nA·m"
        steps={[5, 10, 20, 30, 50, 100, 200]}
        value={props.state.strength}
        onChange={(strength) => props.change({ strength })}
      />
    </SeedMaps>
  ),
);

export const lagged = live(
  scenes.lagged,
  (settings) => ask("lagged", settings),
  (props) => (
    <SeedMaps {...props}>
      <Slider
        label="Lag"
        unit="°"
        steps={[0, 5, 10, 20, 45, 90, 135, 180]}
        value={props.state.lag}
        onChange={(lag) => props.change({ lag })}
      />
    </SeedMaps>
  ),
);
