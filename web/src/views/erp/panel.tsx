import { useState } from "preact/hooks";
import type { Erp, ErpSettings } from "scalpfield";
import { changePart, changeSignal } from "../../state/analysis.ts";
import { settings, source } from "../../state/store.ts";
import { Check, NumberField, Select, TextField } from "../../ui/fields.tsx";
import {
  DifferenceFields,
  EventFields,
  eventCounts,
  RangeFields,
  Tally,
} from "../../ui/figures/condition-fields.tsx";
import { ResultFit } from "../../ui/figures/result-fit.tsx";
import { setter } from "../../ui/hooks.ts";
import { counted } from "../../ui/wording.ts";
import { ScoreFields } from "./scores.tsx";
import {
  averaged,
  erpView,
  MOST_IN_ROW,
  parseRow,
  roundLatency,
  rowOf,
  type Span,
  spanOf,
} from "./state.ts";

const change = (part: ErpSettings) => changePart("erp", part);

function EpochFields({ result }: { result?: Erp }) {
  const { window, baseline, baselineEvent, reject } = settings.value.erp ?? {};
  const isPrecut = result?.precut ?? source.value?.epoched;
  const usual = isPrecut && result ? [result.times[0] ?? 0, result.times.at(-1) ?? 0] : [-0.2, 0.8];
  const [start = 0, end = 0] = usual;
  const hasBaseline = baseline ? baseline !== "none" : !isPrecut && (window?.[0] ?? start) < 0;
  const [from, to] = Array.isArray(baseline) ? baseline : [null, 0];
  return (
    <>
      <RangeFields
        name="Epoch"
        unit="ms"
        factor={1000}
        value={window ?? (isPrecut ? undefined : [start, end])}
        usual={["start", "end"]}
        onChange={([first, last]) =>
          change({
            window: (first ?? last) === undefined ? undefined : [first ?? start, last ?? end],
          })
        }
      />
      <Check
        label="Subtract a baseline"
        value={hasBaseline}
        onChange={(on) => change({ baseline: on ? [null, 0] : "none" })}
      />
      {hasBaseline && (
        <RangeFields
          name="Baseline"
          unit="ms"
          factor={1000}
          value={[from ?? undefined, to ?? undefined]}
          usual={["start", "end"]}
          onChange={([first, last]) => change({ baseline: [first ?? null, last ?? null] })}
        />
      )}
      {hasBaseline && !isPrecut && eventCounts.value.size > 1 && (
        <Select<string | undefined>
          label="Baseline counts from"
          value={baselineEvent}
          choices={[
            [undefined, "The epoch's own event"],
            ...[...eventCounts.value.keys()].map((label) => [label, `The last ${label}`] as const),
          ]}
          onChange={(label) => change({ baselineEvent: label })}
        />
      )}
      <NumberField
        label="Reject above, µV peak to peak"
        value={reject}
        placeholder="keep all"
        onChange={(limit) => change({ reject: limit })}
      />
    </>
  );
}

/** Above this, in Hz, a high-pass distorts slow components (Tanner et al., 2015). */
const SAFE_HIGH_PASS = 0.3;

function HighPassRemark() {
  const [low, high = null] = settings.value.signal.band ?? [];
  if (!low || low <= SAFE_HIGH_PASS) return null;
  return (
    <p class="remark caution">
      The {low} Hz high-pass shrinks slow components such as the P3, and adds false lobes.{" "}
      <button type="button" class="link" onClick={() => changeSignal({ band: [0.1, high] })}>
        Use 0.1 Hz
      </button>
    </p>
  );
}

const rowText = (row: Span[]) =>
  row.map(([from, to]) => (from === to ? from : `${from}:${to}`)).join(", ");

function LatencyFields({ erp }: { erp: Erp }) {
  const [isRefused, setRefused] = useState(false);
  const [from, to] = spanOf(erp);
  return (
    <section class="stack" aria-label="Latencies">
      <RangeFields
        name="Map"
        unit="ms"
        value={[roundLatency(from), from === to ? undefined : roundLatency(to)]}
        usual={["peak", "an instant"]}
        onChange={([first, last], changed) => {
          const start = changed === 1 ? Math.min(first ?? 0, last ?? Infinity) : first;
          erpView.span.value =
            start === undefined ? undefined : [start, Math.max(last ?? start, start)];
        }}
      />
      <TextField
        label="Row of maps, ms"
        value={rowText(rowOf(erp))}
        invalid={isRefused}
        hint={
          isRefused
            ? `Give up to ${MOST_IN_ROW} latencies or windows, such as 100, 200, 300:400.`
            : "300:400 is a mean. Click or drag on a plot to move the large maps."
        }
        onChange={(text) => {
          const row = parseRow(text);
          setRefused(!row);
          if (row) erpView.row.value = row;
        }}
      />
      <Check
        label="Plot negative up"
        value={erpView.negativeUp.value}
        onChange={setter(erpView.negativeUp)}
      />
    </section>
  );
}

export function Panel() {
  const { events } = settings.value.erp ?? {};
  const result = averaged.shown;
  const showsScores = erpView.showsScores.value;
  const erp = result?.panels[0]?.result;
  return (
    <>
      <section class="stack" aria-label="Epochs">
        <h3>{eventCounts.value.size > 0 ? "Events to average" : "Epoch"}</h3>
        <EventFields
          chosen={events}
          onChange={(chosen) => change({ events: chosen, differences: undefined })}
        />
        <EpochFields result={erp} />
        <HighPassRemark />
        {erp && (
          <>
            <DifferenceFields
              names={erp.conditions.map(({ name }) => name)}
              pair={erp.differences[0]?.of}
              onChange={(differences) => change({ differences })}
            />
            <Tally
              conditions={erp.conditions.map((each) => ({
                ...each,
                kept: counted(each.trials, "trial"),
              }))}
              warnings={erp.warnings}
            />
          </>
        )}
      </section>
      {erp && (
        <section class="stack" aria-label="Scores">
          <Check
            label="Score amplitudes and latencies"
            value={showsScores}
            onChange={setter(erpView.showsScores)}
          />
          {showsScores && <ScoreFields erp={erp} />}
        </section>
      )}
      {result && <ResultFit key={source.value?.id} result={result} part="erp" />}
      {result?.layout && erp && !showsScores && <LatencyFields erp={erp} />}
    </>
  );
}
