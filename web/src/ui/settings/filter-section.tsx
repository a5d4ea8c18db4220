import { changeSettings, changeSignal } from "../../state/analysis.ts";
import { describeFilter, usualBand } from "../../state/display-filter.ts";
import { settings, source } from "../../state/store.ts";
import { Check, NumberField } from "../fields.tsx";

export function FilterSection() {
  const { signal } = settings.value;
  const info = source.value?.info;
  if (!info) return null;
  const [low, high] = signal.band ?? [null, null];
  const setBand = (from?: number | null, to?: number | null) =>
    changeSignal({ band: from || to ? [from || null, to || null] : undefined });
  return (
    <section class="stack" aria-label="Filter">
      <Check
        label="Filter the traces and maps"
        value={describeFilter(signal) !== ""}
        onChange={(on) => changeSettings({ signal: on ? { band: usualBand(info) } : {} })}
      />
      <div class="columns">
        <NumberField
          label="From, Hz"
          placeholder="none"
          value={low ?? undefined}
          onChange={(hertz) => setBand(hertz, high)}
        />
        <NumberField
          label="To, Hz"
          placeholder="none"
          value={high ?? undefined}
          onChange={(hertz) => setBand(low, hertz)}
        />
        <NumberField
          label="Notch, Hz"
          placeholder="none"
          value={signal.notch}
          onChange={(hertz) => changeSignal({ notch: hertz || undefined })}
        />
      </div>
    </section>
  );
}
