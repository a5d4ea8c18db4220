import { type RecordingInfo, sampleAtTime, segmentAt, timeOfSample } from "scalpfield";
import { captioned } from "../../figure/figure.ts";
import { traceFigure } from "../../figure/trace-plot.ts";
import { filterBadge } from "../../state/display-filter.ts";
import { everyBadSpan, marking } from "../../state/marking.ts";
import { setPageSeconds, stepToEvent } from "../../state/paging.ts";
import { playing, seek, speed } from "../../state/playback.ts";
import { events, mapping, shownInfo, view } from "../../state/store.ts";
import { formatDuration } from "../../state/timeline.ts";
import { laneSpan, tracedPanel, tracePage, traceUnit } from "../../state/trace-data.ts";
import { type Choice, NumberField, Select } from "../fields.tsx";
import { SaveButtons } from "../figures/save-buttons.tsx";
import { setter } from "../hooks.ts";
import { IconButton } from "../icon.tsx";
import { FilterBadge } from "../settings/filter-section.tsx";
import { quantityName } from "../wording.ts";
import { scaleTraces } from "./gestures.ts";

const SPEEDS = [0.01, 0.05, 0.25, 1].map((factor) => [factor, `${factor}× speed`] as const);
const PAGES = [1, 2, 5, 10, 30, 120, 600, 3600];

export function Play() {
  return (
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
  );
}

export function Position({ info }: { info: RecordingInfo }) {
  const sample = view.sample.value;
  const time = Number(timeOfSample(info, sample).toFixed(info.rate > 1000 ? 4 : 3));
  return (
    <div class="time">
      <NumberField
        bare
        label="Time in seconds"
        value={time}
        onChange={(wanted = time) => seek(sampleAtTime(info, wanted))}
      />
      s
      {info.epoched && info.segments.length > 1 && (
        <span class="hint">
          Epoch {info.segments.indexOf(segmentAt(info, sample)) + 1} of {info.segments.length}
        </span>
      )}
    </div>
  );
}

export function EventSteps() {
  if (events.value.length === 0) return null;
  const button = (label: string, text: string, forward: boolean) => (
    <button type="button" aria-label={label} title={label} onClick={() => stepToEvent(forward)}>
      {text}
    </button>
  );
  return (
    <div class="segments">
      {button("Previous event", "‹", false)}
      {button("Next event", "Event ›", true)}
    </div>
  );
}

function Traced() {
  const { panels = [], layers = [] } = mapping.value ?? {};
  const choices = panels.flatMap((panel, index): Choice<number>[] => {
    const name = quantityName(panel).replace("Current source density", "CSD");
    const isRepeated = panels.slice(0, index).some((other) => other.quantity === panel.quantity);
    return layers[index]?.info ? [[index, isRepeated ? `${name}, map ${index + 1}` : name]] : [];
  });
  if (choices.length === 0) return null;
  return (
    <Select
      bare
      label="What the traces show"
      value={tracedPanel.value ?? -1}
      choices={[[-1, "As recorded"], ...choices]}
      onChange={setter(view.tracedPanel)}
    />
  );
}

function PageLength({ info }: { info: RecordingInfo }) {
  const whole = info.samples / info.rate;
  const now = Math.min(view.pageSeconds.value, whole);
  const lengths = [...new Set([...PAGES.filter((seconds) => seconds < whole), now, whole])];
  return (
    <Select
      bare
      label="Length of a page of traces"
      value={now}
      choices={lengths
        .sort((a, b) => a - b)
        .map((seconds) => [seconds, seconds === whole ? "All" : `${formatDuration(seconds)} page`])}
      onChange={(seconds) => setPageSeconds(seconds)}
    />
  );
}

function Gain() {
  const button = (label: string, text: string, factor: number) => (
    <button type="button" aria-label={label} title={label} onClick={() => scaleTraces(factor)}>
      {text}
    </button>
  );
  return (
    <div class="segments gain">
      {button("Smaller traces", "−", 0.5)}
      <span title="From one trace to the next">
        {laneSpan.value} {traceUnit.value}
      </span>
      {button("Larger traces", "+", 2)}
    </div>
  );
}

function MarkSwitch() {
  return (
    <div class="segments mark-switch">
      <button
        type="button"
        title="Then drag over the traces. To mark a channel, click its name."
        aria-pressed={marking.value}
        onClick={() => {
          marking.value = !marking.value;
        }}
      >
        {marking.value ? "Drag to mark" : "Mark bad"}
      </button>
    </div>
  );
}

function SaveTraces() {
  const filter = filterBadge(mapping.value?.settings.signal ?? {});
  const [drawn, panel] = [tracePage.value, mapping.value?.panels[tracedPanel.value ?? -1]];
  if (!drawn) return null;
  const figure = () =>
    captioned(traceFigure(drawn, everyBadSpan.value), {
      title: panel ? quantityName(panel) : "As recorded",
      subtitle: `${filter}. ${laneSpan.value} ${traceUnit.value} from one EEG trace to the next, positive up.`,
    });
  return <SaveButtons name="traces" figure={figure} />;
}

export function Transport() {
  const info = shownInfo.value;
  if (!info) return <div class="transport" />;
  const isTall = view.tallTraces.value;
  return (
    <section class="transport" aria-label="Time">
      <Play />
      <Position info={info} />
      <EventSteps />
      <Select
        bare
        label="Playing speed"
        value={speed.value}
        choices={SPEEDS}
        onChange={setter(speed)}
      />
      <Traced />
      <PageLength info={info} />
      <Gain />
      <MarkSwitch />
      {isTall && <SaveTraces />}
      <FilterBadge />
      <IconButton
        icon={isTall ? "shorter" : "taller"}
        label={isTall ? "Show the maps again" : "Show more traces"}
        onClick={() => {
          view.tallTraces.value = !isTall;
        }}
      />
    </section>
  );
}
