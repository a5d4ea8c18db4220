// The ERP's maps with their scales, for the screen and for a saved page.
import { roundLimit } from "../../figure/colours.ts";
import type { MapValues, ScalpMap } from "../../figure/scene.ts";
import { figures } from "../../state/figures.ts";
import { conditionName, describeMethod } from "../../ui/figures/captions.ts";
import { type Movie, rounded } from "../../ui/figures/movie.ts";
import { limitFor } from "../../ui/figures/scales.tsx";
import { quantityName } from "../../ui/wording.ts";
import { ask } from "./ask.ts";
import { peakAmong } from "./plots.ts";
import { type Averaged, averaged, erpView, spanOf, waveformOf, waveformsOf } from "./state.ts";

/** Of all an ERP's conditions together. More would take long to save. */
const MOST_FRAMES = 1500;

/** One scale holds for all latencies and all conditions, and another for their differences. */
export function mapOf(
  { result, condition }: { result: Averaged; condition: string },
  index: number,
  values: MapValues | undefined,
) {
  const [{ layout }, panel] = [result, result.panels[index]];
  if (!layout || !panel || !values) return {};
  const { quantity = "csd" } = panel.operator;
  const { unit } = panel.result;
  const waveform = waveformOf(panel.result, condition);
  const scaleKey = `erp ${waveform?.of ? "difference " : ""}${quantity} ${unit}`;
  const limit = limitFor(scaleKey, roundLimit(peakAmong(panel.result, waveform)));
  const scale = { limit, signed: quantity !== "field" };
  const map: ScalpMap = { cap: layout.cap, values, scale, unit, inner: quantity === "cortical" };
  return { map, scaleKey };
}

function wholeErp(): Movie | undefined {
  const result = averaged.shown;
  const [erp, layout] = [result?.panels[0]?.result, result?.layout];
  if (!result || !erp || !layout) return undefined;
  const shown = waveformOf(erp, erpView.condition.peek());
  const filled = waveformsOf(erp).filter((one) => one === shown || one.trials !== 0);
  const stride = Math.ceil((erp.times.length * filled.length) / MOST_FRAMES);
  const [from, to] = spanOf(erp);
  const middle = Math.round(((from + to) / 2000 - (erp.times[0] ?? 0)) * erp.rate);
  const samples = [...erp.times.keys()].filter((sample) => (sample - middle) % stride === 0);
  const maps = result.panels.flatMap(({ operator, record }, panel) => {
    const values = { electrodes: new Float64Array(layout.electrodes.length) };
    const each = filled.flatMap(
      ({ name }) => mapOf({ result, condition: name }, panel, values).map ?? [],
    );
    const captions = { title: quantityName(operator), subtitle: describeMethod(operator, record) };
    const common = { electrodes: layout.electrodes, flat: figures.flatResults.peek(), panel };
    return each[0]
      ? { ...captions, ...common, map: each[0], scales: each.map(({ scale }) => scale) }
      : [];
  });
  return {
    moments: {
      times: samples.map((sample) => rounded(erp.times[sample] ?? 0)),
      rate: erp.rate / stride,
      conditions: filled.map(conditionName),
      first: {
        condition: shown ? filled.indexOf(shown) : 0,
        time: Math.max(samples.indexOf(middle), 0),
      },
    },
    maps,
    read: (condition, moments) =>
      ask("frames", {
        id: result.id,
        condition: filled[condition]?.name ?? "",
        samples: moments.map((moment) => samples[moment] ?? 0),
      }),
    hint: stride > 1 ? `The slider has one sample in ${stride}.` : undefined,
  };
}

export const movie = { offer: "With a time slider for every condition", make: wholeErp };
