import type { TimeFrequencySettings } from "scalpfield";
import { changePart } from "../../state/analysis.ts";
import { settings, source } from "../../state/store.ts";
import { Fold, NumberField, Select } from "../../ui/fields.tsx";
import { EventFields, eventCounts, RangeFields } from "../../ui/figures/condition-fields.tsx";
import { ResultFit } from "../../ui/figures/result-fit.tsx";
import { TrialFields } from "../../ui/figures/trial-fields.tsx";
import { boxOf, estimated, type Outline, waveletView } from "./state.ts";

const change = (part: TimeFrequencySettings) => changePart("timeFrequency", part);
const tidy = (ends: readonly number[]) =>
  ends.map((end) => Number(end.toFixed(3))) as [number, number];
const MOST_FREQUENCIES = 500;

function TimeFields({ outline }: { outline?: Outline }) {
  const { window, baseline, scale = "db" } = settings.value.timeFrequency ?? {};
  const [start, end] =
    source.value?.epoched && outline
      ? tidy([outline.times[0] ?? 0, outline.times.at(-1) ?? 0])
      : [-1, 2];
  const shown = Array.isArray(baseline) ? baseline : outline?.baseline && tidy(outline.baseline);
  return (
    <>
      <RangeFields
        name="Window"
        unit="s"
        value={window ?? [start, end]}
        onChange={([from = start, to = end]) => change({ window: [from, to] })}
      />
      <Select
        label="Power"
        value={baseline === "none" ? "none" : scale}
        choices={[
          ["db", "In dB against a baseline"],
          ["percent", "In % against a baseline"],
          ["none", "As it is"],
        ]}
        onChange={(chosen) =>
          change(
            chosen === "none"
              ? { baseline: "none" }
              : { scale: chosen, baseline: baseline === "none" ? undefined : baseline },
          )
        }
      />
      {baseline !== "none" && (
        <RangeFields
          name="Baseline"
          unit="s"
          value={[shown?.[0] ?? undefined, shown?.[1] ?? undefined]}
          usual={["start", "end"]}
          onChange={([from, to]) => change({ baseline: [from ?? null, to ?? null] })}
        />
      )}
    </>
  );
}

function WaveletFields({ outline }: { outline?: Outline }) {
  const {
    frequencies = outline?.frequencies ?? [],
    cycles = [3, 10],
    decimate,
  } = settings.value.timeFrequency ?? {};
  const [low = 4, high = 40] = [frequencies[0], frequencies.at(-1)];
  const step = Number(((frequencies[1] ?? low + 1) - low).toPrecision(9));
  const [fewest, most] = typeof cycles === "number" ? [cycles, cycles] : cycles;
  const spread = (from: number, to: number, by: number) => {
    const length = Math.min(Math.floor((to - from) / by + 1e-9) + 1, MOST_FREQUENCIES + 1);
    change({
      frequencies: Array.from({ length }, (_, i) => Number((from + i * by).toPrecision(12))),
    });
  };
  return (
    <Fold title="Wavelets">
      <RangeFields
        name="Frequencies"
        unit="Hz"
        value={[low, high]}
        onChange={([from = 4, to = 40]) => spread(from, to, step)}
      />
      <NumberField
        label="In steps of, Hz"
        value={step}
        onChange={(by = 1) => spread(low, high, by)}
      />
      <RangeFields
        name="Width"
        unit="cycles"
        value={[fewest, most]}
        onChange={([first = 3, last = 10]) => change({ cycles: [first, last] })}
      />
      <NumberField
        label="Keep every nth sample"
        value={decimate}
        placeholder="automatic"
        onChange={(count) => change({ decimate: count })}
      />
    </Fold>
  );
}

function BoxFields({ outline }: { outline: Outline }) {
  const { span, band } = boxOf(outline);
  return (
    <section class="stack" aria-label="Box">
      <RangeFields
        name="Box"
        unit="s"
        value={tidy(span)}
        onChange={([from = span[0], to = span[1]]) => {
          waveletView.span.value = [from, to];
        }}
      />
      <RangeFields
        name="Box"
        unit="Hz"
        value={band}
        onChange={([low = band[0], high = band[1]]) => {
          waveletView.band.value = [low, high];
        }}
      />
      <p class="hint">Or drag a box on an image. Click an electrode for its image.</p>
    </section>
  );
}

export function Panel() {
  const own = settings.value.timeFrequency ?? {};
  const result = estimated.shown;
  const outline = result?.panels.at(-1)?.result;
  return (
    <>
      <section class="stack" aria-label="Trials">
        <h3>{eventCounts.value.size > 0 ? "Events to lock to" : "Trials"}</h3>
        <EventFields
          chosen={own.events}
          onChange={(events) => change({ events, differences: undefined })}
        />
        <TimeFields outline={outline} />
        <TrialFields
          {...{ own, change }}
          noun="trial"
          result={outline}
          warnings={result?.warnings ?? []}
        />
      </section>
      {outline && <BoxFields outline={outline} />}
      <WaveletFields outline={outline} />
      {result && <ResultFit key={source.value?.id} result={result} part="timeFrequency" />}
    </>
  );
}
