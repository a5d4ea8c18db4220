import type { ClassifySettings } from "scalpfield";
import { changePart } from "../../state/analysis.ts";
import { settings, source } from "../../state/store.ts";
import { FileButton, Fold, NumberField, Select, TextField } from "../../ui/fields.tsx";
import { EventFields, RangeFields } from "../../ui/figures/condition-fields.tsx";
import { addRuns, classified, isReady, runs, setRuns } from "./state.ts";

const change = (part: ClassifySettings) => changePart("classify", part);

export function StartButton() {
  return (
    <button
      type="button"
      class="primary"
      disabled={!isReady.value || classified.isRunning}
      onClick={classified.run}
    >
      Classify
    </button>
  );
}

function RunFields() {
  return (
    <>
      <FileButton onFiles={addRuns}>Add this participant's other runs…</FileButton>
      {runs.value.length > 0 && (
        <ul class="notes" aria-label="Other runs">
          {runs.value.map((run) => (
            <li key={run}>
              {run.name}{" "}
              <button
                type="button"
                class="link"
                aria-label={`Remove ${run.name}`}
                onClick={() => setRuns(runs.peek().filter((other) => other !== run))}
              >
                Remove
              </button>
            </li>
          ))}
        </ul>
      )}
    </>
  );
}

function FeatureFields({ features, bands }: ClassifySettings) {
  const own = Object.values(bands ?? {});
  const isPower = features === "band-power" || bands !== undefined;
  const kind = !isPower
    ? "waveform"
    : own.length === 0
      ? "usual"
      : own.length === 1
        ? "one"
        : "own";
  const choose = (chosen: string) =>
    change({
      features: chosen === "waveform" ? undefined : "band-power",
      bands: chosen === "one" ? { band: [8, 30] } : undefined,
      decimate: undefined,
    });
  const [low = 8, high = 30] = own[0] ?? [];
  return (
    <>
      <Select<string>
        label="Features"
        value={kind}
        choices={[
          ["waveform", "The waveform"],
          ["usual", "Theta, alpha and beta power"],
          ["one", "Power in one band"],
          ...(kind === "own" ? [["own", `Power in ${own.length} bands`] as const] : []),
        ]}
        onChange={choose}
      />
      {kind === "one" && (
        <RangeFields
          name="Band"
          unit="Hz"
          value={[low, high]}
          onChange={([from = low, to = high]) => change({ bands: { band: [from, to] } })}
        />
      )}
    </>
  );
}

function SearchFields(given: ClassifySettings) {
  const isPaper = given.protocol === "paper";
  const number = (key: keyof ClassifySettings, label: string, usual: string) => {
    const value = given[key];
    return (
      <NumberField
        label={label}
        value={typeof value === "number" ? value : undefined}
        placeholder={value === undefined ? usual : String(value)}
        onChange={(typed) => change({ [key]: typed })}
      />
    );
  };
  const isWaveform = given.features !== "band-power" && !given.bands;
  return (
    <Fold title="Trials and search">
      <div class="columns classify-numbers">
        {number("average", "Trials averaged", "1")}
        {number("reject", "Reject above, µV", "keep all")}
        {isWaveform && number("decimate", "Decimate by", "to 40 Hz")}
        {number("lambdas", "Values of λ", isPaper ? "50" : "7")}
        {number("components", "Components", "search")}
        {number("shrinkage", "Shrinkage", "auto")}
        {number("folds", "Folds", "10")}
        {number("permutations", "Permutations", isPaper ? "0" : "199")}
        {number("seed", "Seed", "1")}
      </div>
      <TextField
        label="Search only these electrodes"
        value={given.electrodes?.join(", ") ?? ""}
        placeholder="all"
        onChange={(text) => {
          const names = text.split(",").flatMap((name) => name.trim() || []);
          change({ electrodes: names.length > 0 ? names : undefined });
        }}
      />
    </Fold>
  );
}

export function Panel() {
  const given = settings.value.classify ?? {};
  const { events, window, join = 1, protocol = "nested" } = given;
  const [start, end] = window ?? [-0.2, 0.8];
  const joins = [...new Set([1, 5, 10, join])];
  return (
    <>
      <section class="stack" aria-label="Classification">
        <h3>Events to tell apart</h3>
        <EventFields chosen={events} onChange={(chosen) => change({ events: chosen })} />
        <RunFields />
        <RangeFields
          name="Window"
          unit="s"
          value={window ?? (source.value?.epoched ? undefined : [start, end])}
          usual={["start", "end"]}
          onChange={([from, to]) =>
            change({ window: (from ?? to) === undefined ? undefined : [from ?? start, to ?? end] })
          }
        />
        <FeatureFields {...given} />
        <Select
          label="Electrodes"
          value={join}
          choices={joins.map(
            (n) => [n, n === 1 ? "The best one" : `The best ${n}, joined`] as const,
          )}
          onChange={(count) => change({ join: count })}
        />
        <Select
          label="Protocol"
          value={protocol}
          choices={[
            ["nested", "Nested: honest"],
            ["paper", "The paper's: optimistic"],
          ]}
          hint="λ is searched on a spherical spline, unless you set a smoothing or another method below."
          onChange={(chosen) => change({ protocol: chosen })}
        />
        <StartButton />
      </section>
      <SearchFields {...given} />
    </>
  );
}
