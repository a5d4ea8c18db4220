import { useState } from "preact/hooks";
import type { SpectraSettings } from "scalpfield";
import { stemOf } from "../../engine/given-file.ts";
import { changePart } from "../../state/analysis.ts";
import { settings, source } from "../../state/store.ts";
import { FileButton, Fold, NumberField, Select, TextField } from "../../ui/fields.tsx";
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
import type { PlottedSpectra } from "./commands.ts";
import { usualHighest } from "./plots.ts";
import { SpectralScores } from "./scores.tsx";
import {
  bandIndex,
  describeBand,
  distinctNames,
  estimated,
  nameOf,
  second,
  secondRecording,
  setBand,
  spectraView,
} from "./state.ts";

const change = (part: SpectraSettings) => changePart("spectra", part);

function BandFields({ spectra }: { spectra: PlottedSpectra }) {
  const band = spectra.bands[bandIndex(spectra)];
  if (!band) return null;
  const [low, high] = settings.value.signal.band ?? [];
  const isCut = band.low < (low ?? 0) || band.high > (high ?? Infinity);
  return (
    <>
      <Select
        label="Band"
        value={band.name}
        choices={spectra.bands.map((each) => [each.name, describeBand(each)] as const)}
        hint={isCut ? "The filter removes part of this band." : "Or click or drag on a plot."}
        onChange={setter(spectraView.band)}
      />
      <RangeFields
        name="Band"
        unit="Hz"
        value={[band.low, band.high]}
        onChange={([from = band.low, to = band.high], changed) => {
          // An end that is moved past the other takes it along.
          const width = band.high - band.low;
          const moved: [number, number] = changed
            ? [Math.max(to - width, 0), to]
            : [from, from + width];
          setBand(spectra, band.name, from < to ? [from, to] : moved);
        }}
      />
    </>
  );
}

function SecondRecording() {
  const chosen = secondRecording();
  const set = (value: typeof second.value) => {
    second.value = value;
    change({ differences: undefined });
  };
  const pick = (files: File[]) => {
    const names = distinctNames(stemOf(source.peek()?.name), stemOf(files[0]?.name));
    set({ beside: source.peek()?.files[0], files, names });
  };
  if (!chosen) return <FileButton onFiles={pick}>Compare with a second recording…</FileButton>;
  const [own, other] = chosen.names;
  const rename = (a: string, b: string) => set({ ...chosen, names: distinctNames(a, b) });
  return (
    <>
      <div class="columns">
        <TextField label="This recording" value={own} onChange={(name) => rename(name, other)} />
        <TextField label="Second recording" value={other} onChange={(name) => rename(own, name)} />
      </div>
      <p class="hint">
        {chosen.files[0]?.name} gets the same filter, bad channels, bad stretches and operator.{" "}
        <button type="button" class="link" onClick={() => set(undefined)}>
          Remove it
        </button>
      </p>
    </>
  );
}

type Ends = [from: number | undefined, to: number | undefined];

/** A stretch in seconds that counts once it has its end. Its start is 0 unless given. */
function StretchFields(props: { name: string; setting: "window" | "span"; end: string }) {
  const [start, setStart] = useState<number>();
  const set = ([from, to]: Ends) => {
    setStart(to === undefined ? from : undefined);
    change({ [props.setting]: to === undefined ? undefined : [from ?? 0, to] });
  };
  const held = settings.value.spectra?.[props.setting];
  return (
    <>
      <RangeFields
        name={props.name}
        unit="s"
        value={held ?? [start, undefined]}
        usual={["0", props.end]}
        onChange={set}
      />
      {!held && start !== undefined && <p class="hint">Give its end too.</p>}
    </>
  );
}

function WelchFields({ spectra }: { spectra?: PlottedSpectra }) {
  const { segment, overlap, taper = "hann", reject } = settings.value.spectra ?? {};
  const tapers = [
    ["hann", "Hann"],
    ["hamming", "Hamming"],
    ["boxcar", "None"],
  ] as const;
  return (
    <Fold title="Segments and range">
      <div class="columns">
        <NumberField
          label="Segment, s"
          value={segment}
          placeholder={String(spectra?.segment ?? 2)}
          onChange={(value) => change({ segment: value })}
        />
        <NumberField
          label="Overlap"
          value={overlap}
          placeholder="0.5"
          onChange={(value) => change({ overlap: value })}
        />
        <Select
          label="Taper"
          value={taper}
          choices={tapers}
          onChange={(value) => change({ taper: value })}
        />
      </div>
      <NumberField
        label="Reject above, µV peak to peak"
        value={reject}
        placeholder="keep all"
        onChange={(value) => change({ reject: value })}
      />
      <StretchFields name="Use" setting="span" end="the end" />
      <NumberField
        label="Plot up to, Hz"
        value={spectraView.highest.value}
        placeholder={spectra && String(usualHighest(spectra, settings.value))}
        onChange={(value) => {
          spectraView.highest.value = value && value > 0 ? value : undefined;
        }}
      />
    </Fold>
  );
}

export function Panel() {
  const { events, window, bands } = settings.value.spectra ?? {};
  const result = estimated.shown;
  const spectra = result?.panels[0]?.result;
  return (
    <>
      <section class="stack" aria-label="Band and conditions">
        {spectra && <BandFields spectra={spectra} />}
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
        {events && <StretchFields name="Window" setting="window" end="event's end" />}
        <SecondRecording />
        {spectra && (
          <>
            <DifferenceFields
              names={spectra.conditions.map(({ name }) => name)}
              pair={spectra.differences[0]?.of}
              onChange={(differences) => change({ differences })}
            />
            <Tally
              conditions={spectra.conditions.map((each) => ({
                ...each,
                name: nameOf(each),
                kept: counted(each.segments, "segment"),
              }))}
              warnings={spectra.warnings}
            />
          </>
        )}
        {bands && (
          <button type="button" class="link" onClick={() => change({ bands: undefined })}>
            Restore the usual bands
          </button>
        )}
      </section>
      {result && <ResultFit key={source.value?.id} result={result} part="spectra" />}
      <SpectralScores />
      <WelchFields spectra={spectra} />
    </>
  );
}
