import { type RecordingInfo, sampleAtTime, timeOfSample } from "scalpfield";
import { describeFilter } from "../state/display-filter.ts";
import { playing, seek, speed } from "../state/playback.ts";
import { events, mapping, shownInfo, view } from "../state/store.ts";
import { segmentAt } from "../state/timeline.ts";
import { NumberField, Select } from "./fields.tsx";
import { laneSpan } from "./traces.tsx";

const SPEEDS = [0.01, 0.05, 0.25, 1].map((factor) => [factor, `${factor}× speed`] as const);
const PAGES = [1, 2, 5, 10, 30].map((seconds) => [seconds, `${seconds} s page`] as const);

function Position({ info }: { info: RecordingInfo }) {
  const sample = view.sample.value;
  const time = Number(timeOfSample(info, sample).toFixed(info.rate > 1000 ? 4 : 3));
  const segment = segmentAt(info, sample);
  return (
    <>
      <div class="time">
        <NumberField
          bare
          label="Time in seconds"
          value={time}
          onChange={(wanted = time) => seek(sampleAtTime(info, wanted))}
        />
        s
      </div>
      <input
        type="range"
        class="scrubber"
        aria-label="Position in the recording"
        aria-valuetext={`${time} seconds`}
        max={info.samples - 1}
        value={sample}
        onInput={({ currentTarget }) => seek(currentTarget.valueAsNumber)}
      />
      {info.epoched && info.segments.length > 1 && (
        <span class="hint">
          Epoch {info.segments.indexOf(segment) + 1} of {info.segments.length}
        </span>
      )}
    </>
  );
}

function EventSteps({ info }: { info: RecordingInfo }) {
  if (events.value.length === 0) return null;
  const step = (forward: boolean) => {
    const samples = events.value.map(({ onset }) => sampleAtTime(info, onset));
    const now = view.sample.value;
    seek((forward ? samples.find((at) => at > now) : samples.findLast((at) => at < now)) ?? now);
  };
  return (
    <div class="segments">
      <button
        type="button"
        aria-label="Previous event"
        title="Previous event"
        onClick={() => step(false)}
      >
        ‹
      </button>
      <button type="button" aria-label="Next event" title="Next event" onClick={() => step(true)}>
        Event ›
      </button>
    </div>
  );
}

function Gain({ info }: { info: RecordingInfo }) {
  const unit = info.channels.find(({ kind }) => kind === "eeg")?.unit;
  const scale = (factor: number) => () => {
    view.traceGain.value *= factor;
  };
  return (
    <div class="segments">
      <button type="button" aria-label="Smaller traces" title="Smaller traces" onClick={scale(0.5)}>
        −
      </button>
      <span title="From one trace to the next">
        {laneSpan.value} {unit}
      </span>
      <button type="button" aria-label="Larger traces" title="Larger traces" onClick={scale(2)}>
        +
      </button>
    </div>
  );
}

export function Transport() {
  const info = shownInfo.value;
  if (!info) return <div class="transport" />;
  const filter = describeFilter(mapping.value?.settings.signal ?? {});
  return (
    <section class="transport" aria-label="Time">
      <button
        type="button"
        class="primary play"
        aria-label={playing.value ? "Pause" : "Play"}
        onClick={() => {
          playing.value = !playing.value;
        }}
      >
        <svg viewBox="0 0 12 12" aria-hidden="true">
          <path d={playing.value ? "M2 1h3v10H2zM7 1h3v10H7z" : "M3 1l8 5-8 5z"} />
        </svg>
      </button>
      <Position info={info} />
      <div class="transport-options">
        <EventSteps info={info} />
        <Select
          bare
          label="Playing speed"
          value={speed.value}
          choices={SPEEDS}
          onChange={(factor) => {
            speed.value = factor;
          }}
        />
        <Select
          bare
          label="Length of a page of traces"
          value={view.pageSeconds.value}
          choices={PAGES}
          onChange={(seconds) => {
            view.pageSeconds.value = seconds;
          }}
        />
        <Gain info={info} />
        <span class="badge">{filter ? `Filtered ${filter}` : "Unfiltered"}</span>
      </div>
    </section>
  );
}
