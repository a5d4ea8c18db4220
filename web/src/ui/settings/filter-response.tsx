import type { SignalSettings } from "scalpfield";
import { ask } from "../../engine/client.ts";
import { captioned } from "../../figure/figure.ts";
import { plotFigure } from "../../figure/plot.ts";
import type { Plot } from "../../figure/plot-layout.ts";
import { describeFilter } from "../../state/display-filter.ts";
import { mapping, source } from "../../state/store.ts";
import { PlotCanvas } from "../figures/plot-canvas.tsx";
import { SaveButtons } from "../figures/save-buttons.tsx";
import { useOutcome } from "../hooks.ts";

const POINTS = 500;
const FLOOR_DECIBELS = -60;

/** Even on a log scale up to half the rate, with the notches, which are too narrow to hit by luck. */
function frequenciesFor(rate: number, { band, notch, harmonics = 1 }: SignalSettings): number[] {
  const high = rate / 2;
  const low = Math.min(high / 100, (band?.[0] ?? band?.[1] ?? high) / 10);
  const even = Array.from({ length: POINTS + 1 }, (_, i) => high * (low / high) ** (i / POINTS));
  const notches = Array.from({ length: notch ? harmonics : 0 }, (_, i) =>
    [-0.1, -0.03, -0.01, 0, 0.01, 0.03, 0.1].map((offset) => (i + 1 + offset) * (notch ?? 0)),
  );
  return [...even, ...notches.flat()]
    .filter((hertz) => hertz >= low && hertz <= high)
    .sort((a, b) => a - b);
}

async function responsePlot(rate: number, signal: SignalSettings): Promise<Plot> {
  const frequencies = frequenciesFor(rate, signal);
  const gains = await ask("response", { rate, signal, frequencies });
  const decibels = gains.map((gain) => Math.max(20 * Math.log10(Math.abs(gain)), FLOOR_DECIBELS));
  return {
    x: { label: "Frequency", unit: "Hz", log: true },
    y: { label: "Gain", unit: "dB", range: [FLOOR_DECIBELS, 5] },
    series: [{ name: "Gain", x: frequencies, y: decibels }],
  };
}

/** What the filter in use does to each frequency. */
export function FilterResponse() {
  const [rate = 1, signal = {}] = [source.value?.info.rate, mapping.value?.settings.signal];
  const key = JSON.stringify([source.value?.id, signal]);
  const { value: plot, failure, current } = useOutcome(key, () => responsePlot(rate, signal));
  if (failure) return <p class="hint">{failure.message}</p>;
  const design =
    signal.design === "fir" ? "FIR" : `Butterworth of order ${signal.poles ?? 4}, both ways`;
  const caption = {
    title: "Response of the filter",
    subtitle: [describeFilter(signal) || "Unfiltered", signal.band && design]
      .filter(Boolean)
      .join("; "),
  };
  return (
    <>
      <div class="response" aria-busy={!current}>
        {plot && <PlotCanvas label={`${caption.title}: ${caption.subtitle}`} plot={plot} />}
      </div>
      <div class="figure-row">
        <span class="hint">No phase shift.</span>
        {plot && (
          <SaveButtons name="filter response" figure={() => captioned(plotFigure(plot), caption)} />
        )}
      </div>
    </>
  );
}
