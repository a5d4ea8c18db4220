// Keeps the four maps in step with the simulation and the cursor, and gives them words and scales.
import { computed, signal } from "@preact/signals";
import type { OperatorSettings, SimulationSettings } from "scalpfield";
import { roundLimit } from "../../figure/colours.ts";
import type { MapValues } from "../../figure/scene.ts";
import { figures } from "../../state/figures.ts";
import { latestOnly, report } from "../../state/jobs.ts";
import { mapping, mapsAreCurrent, type ShownMapping, view } from "../../state/store.ts";
import { describeMethod, shortName } from "../../ui/figures/captions.ts";
import { limitFor } from "../../ui/figures/scales.tsx";
import type { ShownMap } from "../../ui/figures/shown-maps.ts";
import { ask } from "./ask.ts";
import { simulation } from "./state.ts";
import type { Compared } from "./worker/comparing.ts";

interface Wanted {
  shown: ShownMapping;
  simulation: SimulationSettings;
  sample: number;
}

/** `peak` is that of the fitted simulation, so that the colours hold still during a drag. */
export const compared = signal<(Wanted & Compared & { peak: number }) | undefined>(undefined);

/** Whether operators that were fitted to one can be applied to the other. */
const isAlike = (a: SimulationSettings, b: SimulationSettings) =>
  (["cap", "rate", "seconds"] as const).every((key) => `${a[key]}` === `${b[key]}`);

const refresh = latestOnly(async (wanted: Wanted | undefined) => {
  if (!wanted) return void (await ask("forget", null).catch(() => undefined));
  const { shown, sample } = wanted;
  const isAhead = wanted.simulation !== shown.settings.simulation;
  try {
    const result = await ask("compare", {
      mapping: shown.id,
      simulation: wanted.simulation,
      isAhead,
      sample,
      signal: shown.settings.signal,
      electrodes: shown.layout.electrodes,
      vertices: shown.layout.cap.directions,
      strongSample: shown.layers.at(-1)?.info?.strongSample ?? 0,
    });
    const before = compared.peek();
    const peak = isAhead && before ? before.peak : (result.exact?.peak ?? 0);
    compared.value = { ...wanted, ...result, peak };
  } catch (error) {
    // A simulation that cannot run is reported, and taken back, when it is fitted.
    if (!isAhead && mapping.peek() === shown) report("The truth could not be computed", error);
  }
});

/** An effect: it runs again when anything that it read changes. */
export function keepComparing(): void {
  const [shown, latest, sample] = [mapping.value, simulation.value, view.sample.value];
  const fitted = shown?.settings.simulation;
  if (!shown || !fitted || !latest) return;
  refresh({ shown, sample, simulation: isAlike(fitted, latest) ? latest : fitted });
}

export function stopComparing(): void {
  compared.value = undefined;
  refresh(undefined);
}

/** What is on show has yet to catch up with the settings or the cursor. */
export const isBehind = computed(() => {
  const now = compared.value;
  return (
    !mapsAreCurrent.value ||
    now?.shown !== mapping.value ||
    now?.simulation !== simulation.value ||
    now?.sample !== view.sample.value
  );
});

/** A quantity's name in the middle of a title. */
function nameOf(panel: OperatorSettings): string {
  const name = shortName(panel);
  if (/^(CSD|Laplacian)$/.test(name)) return name;
  return name.toLowerCase().replace(/^(cortical|smoothed)$/, "$1 potential");
}

/** The potential, the estimate, the truth and the error. The last three share one scale. */
export function comparedMaps(): ShownMap[] {
  if (!compared.value) return [];
  const { shown, maps, exact, peak } = compared.value;
  const { layout, layers, panels } = shown;
  const common = { electrodes: layout.electrodes, flat: figures.flatResults.value };
  const last = panels.length - 1;
  const mapOf = (index: number, values: MapValues | undefined) => {
    const { info, failure } = layers[index] ?? {};
    if (!info || !values) return { ...common, trouble: failure?.message };
    const chosen = layers[last]?.info;
    const isJudged = info.record.quantity === chosen?.record.quantity && info.unit === chosen.unit;
    const scaleKey = `simulated ${info.record.quantity} ${info.unit}`;
    const usual = isJudged ? Math.max(chosen.scale.limit, peak) : info.scale.limit;
    const scale = { ...info.scale, limit: limitFor(scaleKey, roundLimit(usual)) };
    const inner = info.record.quantity === "cortical";
    return { ...common, scaleKey, map: { cap: layout.cap, values, scale, unit: info.unit, inner } };
  };
  const measured = panels.map((panel, index) => ({
    ...mapOf(index, maps[index]),
    title: panel.quantity === "potential" ? "Measured potential" : `Estimated ${nameOf(panel)}`,
    subtitle: describeMethod(panel, layers[index]?.info?.record),
  }));
  if (!exact) return measured;
  const title = `True ${nameOf(panels[last] ?? {}).replace("smoothed ", "")}`;
  return [
    ...measured,
    { ...mapOf(last, exact.truth), title, subtitle: "from the head model" },
    { ...mapOf(last, exact.error), title: "Error", subtitle: "estimate − truth" },
  ];
}
