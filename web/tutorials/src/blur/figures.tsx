import type { Layout } from "../../../src/engine/layout.ts";
import { roundLimit } from "../../../src/figure/colours.ts";
import type { FlatProjection } from "../../../src/figure/flat-projection.ts";
import type { Point } from "../../../src/figure/flatten.ts";
import { ask } from "../ask.ts";
import { fixed, Readouts, SkullSlider } from "../parts/controls.tsx";
import { Handle } from "../parts/handle.tsx";
import { live } from "../parts/live.tsx";
import { CSD_UNIT, FlatMap, VOLTS, valueAt } from "../parts/map.tsx";
import { Slice } from "../parts/slice.tsx";
import * as scenes from "./scenes.ts";

export const blur = live(
  scenes.blur,
  (settings) => ask("blur", settings),
  ({ state, change, result }) => {
    const { layout, cortex, potential, csd } = result ?? {};
    return (
      <>
        <Slice
          sources={state.sources}
          onChange={change}
          electrodes={layout?.electrodes}
          along={result && { cortex: result.alongCortex, scalp: result.alongScalp }}
        />
        <div class="maps">
          <FlatMap title="On the cortex" unit={VOLTS} layout={layout} values={cortex} />
          <FlatMap title="On the scalp" unit={VOLTS} layout={layout} values={potential} />
          <FlatMap title="CSD" unit={CSD_UNIT} layout={layout} values={csd} />
        </div>
        <div class="controls">
          <SkullSlider value={state.skull} onChange={(skull) => change({ skull })} />
          <Readouts
            values={{
              "Potential at C1": fixed(valueAt(layout, potential, "C1"), 2, VOLTS),
              "Potential at Cz": fixed(valueAt(layout, potential, "Cz"), 2, VOLTS),
              "CSD at C1": fixed(valueAt(layout, csd, "C1"), 3, CSD_UNIT),
              "CSD at Cz": fixed(valueAt(layout, csd, "Cz"), 3, CSD_UNIT),
            }}
          />
        </div>
      </>
    );
  },
);

/** A ring that hops from one electrode to the next. */
function ReferenceRing(props: {
  layout: Layout;
  projection: FlatProjection;
  label: string;
  onChange(label: string): void;
}) {
  const { layout, projection, label } = props;
  const all = layout.electrodes.map((one) => ({ ...one, at: projection.project(one.direction) }));
  const now = all.findIndex((one) => one.label === label);
  const here = all[now]?.at ?? projection.centre;
  const goTo = (cost: (at: Point) => number) => {
    const best = all.reduce((a, b) => (cost(b.at) < cost(a.at) ? b : a));
    if (Number.isFinite(cost(best.at))) props.onChange(best.label);
  };
  const step = ([right, up]: Point) =>
    goTo(([x, y]) => {
      const [across, upwards] = [x - here[0], here[1] - y];
      const ahead = across * Math.sign(right) + upwards * Math.sign(up);
      const aside = Math.abs(right ? upwards : across);
      return ahead > 1 ? ahead + 3 * aside : Infinity;
    });
  return (
    <Handle
      class="ring"
      label="Reference electrode"
      at={here}
      value={{ now, least: 0, most: all.length - 1, text: label }}
      onDrag={([x, y]) => goTo((at) => Math.hypot(at[0] - x, at[1] - y))}
      onStep={step}
    />
  );
}

export const reference = live(
  scenes.reference,
  (settings) => ask("reference", settings),
  ({ state, change, result }) => {
    const { layout, potential, csd } = result ?? {};
    // No reference changes the range, so the scale holds still.
    const limit =
      potential &&
      roundLimit(Math.max(...potential.electrodes) - Math.min(...potential.electrodes));
    const ring = (projection: FlatProjection) =>
      layout && (
        <ReferenceRing
          layout={layout}
          projection={projection}
          label={state.reference}
          onChange={(reference) => change({ reference })}
        />
      );
    return (
      <>
        <div class="maps">
          <FlatMap
            title={`Potential against ${state.reference}`}
            unit={VOLTS}
            layout={layout}
            values={potential}
            limit={limit}
            over={ring}
          />
          <FlatMap title="CSD" unit={CSD_UNIT} layout={layout} values={csd} />
        </div>
        <Readouts
          values={{
            "Potential at C3": fixed(valueAt(layout, potential, "C3"), 2, VOLTS),
            "Potential at C4": fixed(valueAt(layout, potential, "C4"), 2, VOLTS),
            "CSD at C3": fixed(valueAt(layout, csd, "C3"), 3, CSD_UNIT),
            "CSD at C4": fixed(valueAt(layout, csd, "C4"), 3, CSD_UNIT),
          }}
        />
      </>
    );
  },
);
