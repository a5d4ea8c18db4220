import { computed, useComputed, useSignal, useSignalEffect } from "@preact/signals";
import { useMemo, useRef } from "preact/hooks";
import type { Channel, Segment } from "scalpfield";
import { ask } from "../engine/client.ts";
import { roundLimit } from "../figure/colours.ts";
import { type Lane, plotTraces, TRACE_MARGINS } from "../figure/trace-plot.ts";
import { latestOnly, report } from "../state/jobs.ts";
import { seek } from "../state/playback.ts";
import {
  events,
  isExample,
  mapping,
  type ShownMapping,
  shownInfo,
  source,
  view,
} from "../state/store.ts";
import { theme } from "../state/theme.ts";
import { pageAt } from "../state/timeline.ts";
import { useSize } from "./hooks.ts";

const LANE_HEIGHT = 19;
const { left, right, top, bottom } = TRACE_MARGINS;

/** As text, so that moving the cursor within a page changes nothing downstream. */
const pageKey = computed(() => {
  const info = shownInfo.value;
  return JSON.stringify(info ? pageAt(info, view.sample.value, view.pageSeconds.value) : null);
});
const page = computed<Segment | null>(() => JSON.parse(pageKey.value));

/** The difference in an EEG channel's value from one lane to the next. */
export const laneSpan = computed(() =>
  roundLimit((mapping.value?.traceSwing ?? 100) / view.traceGain.value),
);

function Cursor() {
  const { start = 0, count = 2 } = page.value ?? {};
  const fraction = (view.sample.value - start) / Math.max(count - 1, 1);
  const style = {
    left: `calc(${left}px + (100% - ${left + right}px) * ${fraction})`,
    top: `${top}px`,
    bottom: `${bottom}px`,
  };
  return <div class="cursor" style={style} />;
}

interface Request {
  shown: ShownMapping;
  stretch: Segment;
  channels: Channel[];
}
type Loaded = Request & { traces: { values: Float64Array; middle: number; swing: number }[] };

function lanesOf({ shown, channels, traces }: Loaded): Lane[] {
  return traces.map(({ values, middle, swing }, index) => {
    const { label = "", kind } = channels[index] ?? {};
    const site = shown.placement.sites[shown.placement.labels.indexOf(label)];
    return {
      label: site && label.toLowerCase().includes(site.toLowerCase()) ? site : label,
      values,
      middle,
      // Other signals have units and sizes of their own, so each fills its lane.
      span: kind === "eeg" ? laneSpan.value : 1.2 * swing || 1,
      faint: kind !== "eeg" || shown.placement.bad.includes(label),
    };
  });
}

/** A page of traces. Only the channels that are scrolled into view are read. */
export function Traces() {
  const scroller = useRef<HTMLElement>(null);
  const holder = useRef<HTMLDivElement>(null);
  const size = useSize(scroller);
  const scrolled = useSignal(0);
  const loaded = useSignal<Loaded | undefined>(undefined);
  const laneCount = useComputed(() =>
    Math.max(Math.floor((size.value.height - top - bottom) / LANE_HEIGHT), 1),
  );
  const load = useMemo(
    () =>
      latestOnly(async (request: Request) => {
        const { shown, stretch, channels } = request;
        const labels = channels.map(({ label }) => label);
        try {
          const selection = { labels, start: stretch.start, count: stretch.count };
          loaded.value = {
            ...request,
            traces: await ask("traces", { mapping: shown.id, ...selection }),
          };
        } catch (error) {
          if (mapping.peek() === shown) report("The traces could not be read", error);
        }
      }),
    [loaded],
  );

  useSignalEffect(() => {
    const [shown, stretch, all] = [mapping.value, page.value, shownInfo.value?.channels ?? []];
    const first = Math.max(Math.min(scrolled.value, all.length - laneCount.value), 0);
    if (shown && stretch)
      load({ shown, stretch, channels: all.slice(first, first + laneCount.value) });
  });

  useSignalEffect(() => {
    const [data, rate] = [loaded.value, shownInfo.value?.rate];
    if (!data || !rate || !holder.current || size.value.width === 0) return;
    const shownPage = {
      lanes: lanesOf(data),
      onset: data.stretch.onset,
      rate,
      events: events.value,
    };
    const plot = plotTraces(holder.current, shownPage, size.value, theme.value);
    return () => plot.destroy();
  });

  // A new recording starts at its first channel, and the example at its sources.
  useSignalEffect(() => {
    const labels = source.value?.info.channels.map(({ label }) => label) ?? [];
    const first = isExample.value ? labels.indexOf("Cz") - (laneCount.value >> 1) : 0;
    scrolled.value = first;
    requestAnimationFrame(() => scroller.current?.scrollTo(0, first * LANE_HEIGHT));
  });

  const scrub = ({ currentTarget, clientX, buttons }: PointerEvent) => {
    if (buttons !== 1 || !page.value) return;
    const box = (currentTarget as HTMLElement).getBoundingClientRect();
    const fraction = (clientX - box.left - left) / (box.width - left - right);
    seek(page.value.start + Math.min(Math.max(fraction, 0), 1) * (page.value.count - 1));
  };

  const hidden = Math.max((shownInfo.value?.channels.length ?? 0) - laneCount.value, 0);
  return (
    <section
      ref={scroller}
      class="traces"
      aria-label="Traces. Scroll for more channels."
      // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must take the keyboard
      tabIndex={0}
      onScroll={({ currentTarget }) => {
        scrolled.value = Math.round(currentTarget.scrollTop / LANE_HEIGHT);
      }}
    >
      <div class="trace-window" onPointerDown={scrub} onPointerMove={scrub}>
        <div ref={holder} />
        {page.value && <Cursor />}
      </div>
      <div style={{ height: `${hidden * LANE_HEIGHT}px` }} />
    </section>
  );
}
