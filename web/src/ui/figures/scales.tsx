// Colour limits: automatic, set by the user, or locked.

import { peakOf } from "../../engine/display-range.ts";
import { roundLimit } from "../../figure/colours.ts";
import type { ScalpMap } from "../../figure/scene.ts";
import { figures } from "../../state/figures.ts";
import { view } from "../../state/store.ts";
import { NumberField } from "../fields.tsx";

const lastShown = new Map<string, number>();

/** The limit for all maps of this `key`. While scales are locked, it stays what it last was. */
export function limitFor(key: string, automatic: number): number {
  const locked = figures.scalesLocked.value ? lastShown.get(key) : undefined;
  const limit = view.limits.value[key] ?? locked ?? automatic;
  lastShown.set(key, limit);
  return limit;
}

/** The limits that do not follow from the data. */
export function limitsInForce(): Record<string, number> {
  const locked = figures.scalesLocked.peek() ? [...lastShown].filter(([, limit]) => limit > 0) : [];
  return { ...Object.fromEntries(locked), ...view.limits.peek() };
}

export function ScaleButtons(props: {
  scaleKey: string;
  map: ScalpMap;
  title: string;
  isTyped?: boolean;
}) {
  const { scale, values } = props.map;
  const set = (limit: number) => {
    view.limits.value = { ...view.limits.value, [props.scaleKey]: roundLimit(limit) };
  };
  const fit = () => set(peakOf([values.surface ?? values.electrodes]));
  const actions = [
    ["−", "Paler colours", () => set(1.15 * scale.limit)],
    ["Fit", "Fit the colours to this map", fit],
    ["+", "Stronger colours", () => set(0.66 * scale.limit)],
  ] as const;
  return (
    <div class="segments scale-buttons">
      {actions.map(([text, name, act]) => (
        <button
          key={name}
          type="button"
          title={name}
          aria-label={`${name}: ${props.title}`}
          onClick={act}
        >
          {text}
        </button>
      ))}
      {props.isTyped && (
        <NumberField
          bare
          label={`Colour limit: ${props.title}`}
          value={Number(scale.limit.toPrecision(3))}
          onChange={(limit) => {
            const { [props.scaleKey]: _old, ...others } = view.limits.value;
            view.limits.value =
              limit && limit > 0 ? { ...others, [props.scaleKey]: limit } : others;
          }}
        />
      )}
    </div>
  );
}

export function ScaleLock() {
  const locked = figures.scalesLocked.value;
  return (
    <div class="segments scale-lock">
      <button
        type="button"
        aria-label="Lock scale"
        aria-pressed={locked}
        title="Keep the colour scales when the settings or the recording change"
        onClick={() => {
          figures.scalesLocked.value = !locked;
          if (locked) view.limits.value = {};
        }}
      >
        Lock<span> scale</span>
      </button>
    </div>
  );
}
