import { changeSettings, changeSignal } from "../../state/analysis.ts";
import {
  describeFilter,
  filterBadge,
  usualBand,
  withoutFilter,
} from "../../state/display-filter.ts";
import { compact, mapping, settings, source } from "../../state/store.ts";
import { Check, type Choice, Fold, NumberField, Select } from "../fields.tsx";
import { lazy } from "../lazy.tsx";
import { reveal } from "../reveal.ts";

const FilterResponse = lazy(async () => (await import("./filter-response.tsx")).FilterResponse);

const SECTION_ID = "filter";
const ORDERS = [1, 2, 3, 4, 5, 6, 7, 8].map((order): Choice<number> => [order, String(order)]);
const USUAL_ORDER = 4;
const MOST_HARMONICS = 40;

/** Each multiple of the notch that lies below half the rate. */
function harmonicChoices(notch: number, rate: number, chosen: number): Choice<number>[] {
  const count = Math.min(Math.max(Math.ceil(rate / 2 / notch) - 1, chosen), MOST_HARMONICS);
  return Array.from({ length: count }, (_, index) => [
    index + 1,
    index === 0 ? "None" : `To ${Number(((index + 1) * notch).toPrecision(6))} Hz`,
  ]);
}

function Design({ rate }: { rate: number }) {
  const { band, design, poles, notch, harmonics = 1, resample } = settings.value.signal;
  return (
    <>
      <div class="columns">
        <Select
          label="Filter design"
          disabled={!band}
          value={design ?? "butterworth"}
          choices={[
            ["butterworth", "Butterworth"],
            ["fir", "Linear-phase FIR"],
          ]}
          onChange={(chosen) =>
            changeSignal({ design: chosen === "fir" ? chosen : undefined, poles: undefined })
          }
        />
        {design !== "fir" && (
          <Select
            label="Order, each pass"
            disabled={!band}
            value={poles ?? USUAL_ORDER}
            choices={ORDERS}
            onChange={(order) => changeSignal({ poles: order === USUAL_ORDER ? undefined : order })}
          />
        )}
      </div>
      <div class="columns">
        <Select
          label="Notch harmonics"
          disabled={!notch}
          value={harmonics}
          choices={notch ? harmonicChoices(notch, rate, harmonics) : [[1, "None"]]}
          onChange={(count) => changeSignal({ harmonics: count > 1 ? count : undefined })}
        />
        <NumberField
          label="Resample to, Hz"
          placeholder="no"
          value={resample}
          onChange={(hertz) => changeSignal({ resample: hertz || undefined })}
        />
      </div>
      <FilterResponse />
    </>
  );
}

function setBand(from?: number | null, to?: number | null): void {
  const none = { band: undefined, design: undefined, poles: undefined };
  changeSignal(from || to ? { band: [from || null, to || null] } : none);
}

export function FilterSection() {
  const { signal } = settings.value;
  const info = source.value?.info;
  if (!info) return null;
  const [low, high] = signal.band ?? [null, null];
  return (
    <section id={SECTION_ID} class="stack" aria-label="Filter">
      <Check
        label="Filter the traces and maps"
        value={describeFilter(signal) !== ""}
        onChange={(on) =>
          changeSettings({
            signal: compact({ ...withoutFilter(signal), band: on ? usualBand(info) : undefined }),
          })
        }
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
          onChange={(notch) =>
            changeSignal(notch ? { notch } : { notch: undefined, harmonics: undefined })
          }
        />
      </div>
      <Fold title="Design and response">
        <Design rate={info.rate} />
      </Fold>
    </section>
  );
}

/** Says plainly which filter is in use, and leads to its settings. */
export function FilterBadge() {
  return (
    <button
      type="button"
      class="badge reminder"
      title="Change the filter"
      onClick={() => reveal(SECTION_ID)}
    >
      {filterBadge(mapping.value?.settings.signal ?? {})}
    </button>
  );
}
