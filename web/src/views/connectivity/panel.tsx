import type { ConnectivitySettings } from "scalpfield";
import { clamp } from "../../figure/vector.ts";
import { changePart } from "../../state/analysis.ts";
import { settings, source } from "../../state/store.ts";
import { NumberField, Select } from "../../ui/fields.tsx";
import { EventFields, eventCounts, RangeFields } from "../../ui/figures/condition-fields.tsx";
import { ResultFit } from "../../ui/figures/result-fit.tsx";
import { TrialFields } from "../../ui/figures/trial-fields.tsx";
import { choicesOf } from "../../ui/wording.ts";
import { couplingView, estimated, MEASURES, MOST_LINKS } from "./state.ts";

const change = (part: ConnectivitySettings) => changePart("connectivity", part);

export function Panel() {
  const own = settings.value.connectivity ?? {};
  const { measure = "debiased-wpli", events, window, segment } = own;
  const result = estimated.shown;
  const coupling = result?.panels.at(-1)?.result;
  const bands = coupling?.bands ?? [];
  const band = bands.find(({ name }) => name === couplingView.band.value) ?? bands[0];
  const setBand = (name: string, ends: [number, number]) =>
    change({
      bands: Object.fromEntries(
        bands.map((each) => [each.name, each.name === name ? ends : [each.low, each.high]]),
      ),
    });
  const seesZeroLag = measure === "coherence" || measure === "plv";
  return (
    <>
      <section class="stack" aria-label="Coupling">
        <Select
          label="Measure"
          value={measure}
          choices={choicesOf(Object.keys(MEASURES) as (keyof typeof MEASURES)[], MEASURES)}
          hint={
            seesZeroLag
              ? "One source seen at two electrodes counts as coupling here."
              : "It counts only coupling with a lag, which one source cannot fake."
          }
          onChange={(chosen) => change({ measure: chosen })}
        />
        {band && (
          <RangeFields
            name={band.name}
            unit="Hz"
            value={[band.low, band.high]}
            onChange={([low = band.low, high = band.high]) => setBand(band.name, [low, high])}
          />
        )}
        {eventCounts.value.size > 0 && (
          <>
            <h3>Conditions from events</h3>
            <EventFields
              chosen={events}
              onChange={(chosen) =>
                change({ events: chosen, window: chosen && window, differences: undefined })
              }
            />
          </>
        )}
        {(events || source.value?.epoched) && (
          <RangeFields
            name="Window"
            unit="s"
            value={window}
            usual={["start", "end"]}
            onChange={([from, to]) =>
              change({
                window: (from ?? to) === undefined ? undefined : [from ?? 0, to ?? (from ?? 0) + 2],
              })
            }
          />
        )}
        <div class="columns">
          <NumberField
            label="Segment, s"
            value={segment}
            placeholder={coupling && `${Number(coupling.segment.toPrecision(4))}`}
            onChange={(seconds) => change({ segment: seconds })}
          />
          <NumberField
            label="Links to draw"
            value={couplingView.links.value}
            onChange={(count = 20) => {
              couplingView.links.value = clamp(Math.round(count), 1, MOST_LINKS);
            }}
          />
        </div>
        <TrialFields
          {...{ own, change }}
          noun="segment"
          result={coupling}
          warnings={result?.warnings ?? []}
        />
      </section>
      {result && <ResultFit key={source.value?.id} result={result} part="connectivity" />}
    </>
  );
}
