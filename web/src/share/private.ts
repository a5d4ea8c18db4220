// Settings as a link may hold them: without the names of files, and without what is too large.
import type { OperatorSettings, Settings } from "scalpfield";
import type { Omission } from "../state/link-choices.ts";

/** Of JSON. A spline's fit for 256 channels is smaller, and one by `auto` is much larger. */
const MOST_FIT_CHARACTERS = 48_000;

/** Whether a condition is made of events. Others are named after the files that were compared. */
export function isOfEvents(name: string, events: ReadonlySet<string>): boolean {
  const halves = [...name.matchAll(/ - /g)].map(({ index }) => [
    name.slice(0, index),
    name.slice(index + 3),
  ]);
  return [[name], ...halves].some((parts) => parts.every((part) => events.has(part)));
}

/** The events that the settings name, with these of the recording. */
export const eventsIn = (settings: Settings, labels: readonly string[]) =>
  new Set([
    ...labels,
    ...(["erp", "spectra", "timeFrequency", "connectivity"] as const).flatMap(
      (part) => settings[part]?.events ?? [],
    ),
  ]);

/** `labels` are those of the recording's events. Meshes and fits hold no names. */
export function withoutNames(settings: Settings, labels: readonly string[] = []): Settings {
  const { input, spectra } = settings;
  const events = eventsIn(settings, labels);
  const differences = spectra?.differences?.filter((pair) =>
    pair.every((name) => events.has(name)),
  );
  const montage =
    typeof input.montage === "object"
      ? {
          name: "custom",
          electrodes: input.montage.electrodes,
          fiducials: input.montage.fiducials,
          origin: input.montage.origin,
        }
      : input.montage;
  const isEmptied = differences?.length === 0 && spectra?.differences?.length !== 0;
  return {
    ...settings,
    input: { ...input, montage },
    spectra: spectra && { ...spectra, differences: isEmptied ? undefined : differences },
  };
}

/** The nearest operator that a link can hold. What it leaves out is added to `omitted`. */
export function smallOperator(given: OperatorSettings, omitted: Set<Omission>): OperatorSettings {
  const { fit, scalp, ...rest } = given;
  if (scalp) {
    omitted.add("scalp");
    return { ...rest, surface: "scalp" };
  }
  if (!fit || JSON.stringify(fit).length <= MOST_FIT_CHARACTERS) return given;
  omitted.add("fit");
  return { ...rest, method: fit.method };
}

/** The nearest settings that a link can hold. What they leave out is added to `omitted`. */
export function smallSettings(settings: Settings, omitted: Set<Omission>): Settings {
  const { ica, remove = [] } = settings.signal;
  // The components that are removed decide every number, and the others only fill the Clean view.
  const components = ica?.components.filter(({ number }) => remove.includes(number)) ?? [];
  const signal = {
    ...settings.signal,
    ica: ica && components.length > 0 ? { ...ica, components } : undefined,
  };
  const small = { ...settings, signal, operator: smallOperator(settings.operator, omitted) };
  const { scalp, outerSkull, innerSkull, cortex, ...rest } = settings.head ?? {};
  if (!(scalp ?? outerSkull ?? innerSkull ?? cortex)) return small;
  const { model = "bem", fiducials: _fiducials, alignment: _alignment, ...head } = rest;
  if (model === "bem") omitted.add("head");
  return { ...small, head: { ...head, model } };
}
