// Reads the traces that are in view.
import { computed, signal } from "@preact/signals";
import type { Task } from "scalpfield";
import { ask } from "../engine/client.ts";
import type { TraceData, TraceWindow } from "../engine/trace-reader.ts";
import { roundLimit } from "../figure/colours.ts";
import type { Lane, TracePage } from "../figure/trace-plot.ts";
import { openFindings } from "./checks.ts";
import { latestOnly, report, runJob, superseding } from "./jobs.ts";
import { badChannels, shortLabel } from "./marking.ts";
import { page } from "./paging.ts";
import { events, mapping, type ShownMapping, settings, shownInfo, source, view } from "./store.ts";

/** Reading more values than this takes long enough to show its progress. */
const QUICK_VALUES = 3_000_000;

/** The map whose values at the electrodes are drawn; none for the recording's own channels. */
export const tracedPanel = computed(() => {
  const panel = Math.min(view.tracedPanel.value, (mapping.value?.layers.length ?? 0) - 1);
  return mapping.value?.layers[panel]?.info ? panel : undefined;
});

const tracedLayer = computed(() => mapping.value?.layers[tracedPanel.value ?? -1]?.info);

export const traceUnit = computed(
  () =>
    tracedLayer.value?.unit ??
    mapping.value?.info.channels.find(({ kind }) => kind === "eeg")?.unit ??
    "",
);

/** The difference in an EEG channel's value from one lane to the next. */
export const laneSpan = computed(() => {
  const layer = tracedLayer.value;
  const isPotential = !layer || layer.record.quantity === "potential";
  const usual = isPotential ? (mapping.value?.traceSwing ?? 100) : layer.scale.limit;
  return roundLimit(usual / view.traceGain.value);
});

interface Request {
  shown: ShownMapping;
  panel: number | undefined;
  window: TraceWindow;
}

export const loaded = signal<(TraceData & Request & { source: number }) | undefined>(undefined);
/** The last request that is over, whether it was answered, failed or was cancelled. */
const finished = signal<Request | undefined>(undefined);
const newest = signal<Request | undefined>(undefined);

export const isLoading = computed(() => {
  const { shown, panel, window } = finished.value ?? {};
  const isOfPage = window?.start === page.value.start && window.count === page.value.count;
  const isCurrent = isOfPage && shown === mapping.value && panel === tracedPanel.value;
  return !isCurrent || finished.value !== newest.value;
});

const nextRead = superseding();

const read = latestOnly(async ([request, controller]: [Request, AbortController]) => {
  const { shown, panel, window } = request;
  const id = source.peek()?.id ?? 0;
  const work = (task: Task) =>
    ask(
      "traces",
      { source: id, mapping: shown.id, signal: shown.settings.signal, panel, window },
      task,
    );
  try {
    const data = await (window.count * shown.info.channels.length > QUICK_VALUES
      ? runJob("Reading the traces", work, controller)
      : work({}));
    if (mapping.peek() === shown) loaded.value = { ...request, ...data, source: id };
  } catch (error) {
    if (mapping.peek() === shown) report("The traces could not be read", error);
  }
  finished.value = request;
});

export function loadTraces(request: Request): void {
  newest.value = request;
  read([request, nextRead()]);
}

/** What was read may be a step behind the page, but never of another recording or quantity. */
export const shownTraces = computed(() => {
  const data = loaded.value;
  const isAlike =
    data?.source === source.value?.id &&
    data?.panel === tracedPanel.value &&
    data?.shown.info.rate === mapping.value?.info.rate;
  return isAlike ? data : undefined;
});

/** The channel behind a trace, which for the field is one of its two components. */
export function channelOf(label: string): [channel: string, component?: string] {
  const [, channel, axis] = /^(.*)_(theta|phi)$/.exec(label) ?? [];
  const isField = tracedLayer.value?.record.quantity === "field";
  return isField && channel ? [channel, axis === "phi" ? "φ" : "θ"] : [label];
}

export const lanes = computed<(Lane & { channel: string })[]>(() => {
  const data = shownTraces.value;
  const isCentred = Boolean(settings.value.signal.band?.[0]);
  const suspects = openFindings.value.flatMap(({ kind, labels }) =>
    kind === "offset" ? [] : labels,
  );
  return (data?.traces ?? []).map(({ label, min, max, middle, swing }) => {
    const [channel, component] = channelOf(label);
    const own = data?.shown.info.channels.find((each) => each.label === label);
    const isEeg =
      data?.panel !== undefined ||
      own?.kind === "eeg" ||
      data?.shown.placement.labels.includes(label);
    const mark = badChannels.value.includes(channel)
      ? "bad"
      : suspects.includes(channel) && "suspect";
    return {
      channel,
      label: [shortLabel(channel), component].filter(Boolean).join(" "),
      min,
      max,
      middle: isEeg && isCentred ? 0 : middle,
      // Other signals have units and sizes of their own, so each fills its lane.
      span: isEeg ? laneSpan.value : 1.2 * swing || 1,
      kind: mark || (isEeg ? "eeg" : "other"),
    };
  });
});

export const tracePage = computed<TracePage | undefined>(() => {
  const [info, edges = new Float64Array()] = [shownInfo.value, shownTraces.value?.edges];
  return info && { info, ...page.value, edges, lanes: lanes.value, events: events.value };
});
