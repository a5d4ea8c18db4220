// Keeps the maps in step with the recording, the settings and the cursor.
import { batch, effect } from "@preact/signals";
import {
  type OperatorSettings,
  pruneOperatorSettings,
  type RecordingInfo,
  type Settings,
  type SettingsParts,
  type SimulationSettings,
  sampleAtTime,
  type Task,
  timeOfSample,
} from "scalpfield";
import { ask, release } from "../engine/client.ts";
import { forgetSteps, recordStep, takeStep } from "./history.ts";
import { latestOnly, notice, report, runJob, superseding } from "./jobs.ts";
import {
  compact,
  events,
  frame,
  isOpen,
  mapping,
  mapsAreCurrent,
  type OpenSource,
  panelsOf,
  sameMaps,
  settings,
  source,
  view,
} from "./store.ts";

/** When both of the example's sources peak, in seconds. */
const EXAMPLE_PEAK = 5.65;

/** In seconds. */
const LONGEST_FIRST_PAGE = 30;
const LONGEST_AVERAGE = 3;

/** A simulation is run and fitted again once it has stopped changing for this long. */
const REST_MILLISECONDS = 180;

let resting: ReturnType<typeof setTimeout> | undefined;
const nextRefinement = superseding();
const nextEventScan = superseding();

/** The cursor's sample in a recording that may have been resampled. */
function cursorIn(info: RecordingInfo): number {
  const [old, sample] = [mapping.peek()?.info ?? info, view.sample.peek()];
  if (old.rate === info.rate) return Math.min(sample, info.samples - 1);
  return sampleAtTime(info, timeOfSample(old, sample));
}

/** Maps a recording and reads one frame: the cursor's, or a telling one if there is no cursor. */
async function prepare(
  open: OpenSource,
  wanted: Settings,
  whole: boolean,
  task: Task,
  keepsCursor = true,
) {
  const panels = panelsOf(wanted).map(compact);
  const request = {
    source: open.id,
    settings: wanted,
    panels,
    whole,
    cursor: keepsCursor ? view.sample.peek() : undefined,
    uncertainty: view.fade.peek(),
    keepPeaks:
      open.files.length === 0 || open.info.epoched || open.info.samples < 3 * open.info.rate,
  };
  const { atCursor, ...mapped } = await ask("map", request, task);
  const made = { ...mapped, settings: wanted, panels };
  try {
    const strong = made.layers.findLast(({ info }) => info)?.info?.strongSample ?? 0;
    const isExample = open.files.length === 0 && !open.simulation;
    const opening = isExample ? sampleAtTime(made.info, EXAMPLE_PEAK) : strong;
    const sample = keepsCursor ? cursorIn(made.info) : opening;
    const known = sample === request.cursor ? atCursor : undefined;
    const maps = known ?? (await ask("frame", { mapping: made.id, sample }));
    task.signal?.throwIfAborted();
    return { made, first: { sample, maps } };
  } catch (error) {
    release(made);
    throw error;
  }
}

function present({ made, first }: Awaited<ReturnType<typeof prepare>>): void {
  const old = mapping.peek();
  batch(() => {
    if (old?.info.rate !== made.info.rate || view.sample.peek() >= made.info.samples)
      view.sample.value = first.sample;
    mapping.value = old?.layout.key === made.layout.key ? { ...made, layout: old.layout } : made;
    frame.value = first;
  });
  release(old);
}

/** Replaces a fit on a short stretch with one on the whole recording, in the background. */
export async function refine(): Promise<void> {
  const [open, shown] = [source.peek(), mapping.peek()];
  if (!open || shown?.fittedSeconds === undefined || !mapsAreCurrent.peek()) return;
  try {
    const work = (task: Task) => prepare(open, shown.settings, true, task);
    present(await runJob("Fitting on the whole recording", work, nextRefinement()));
  } catch (error) {
    report("The whole recording could not be fitted", error);
  }
}

export async function scanEvents(open: OpenSource): Promise<void> {
  try {
    const found = await runJob(
      "Finding events",
      (task) => ask("events", open.id, task),
      nextEventScan(),
    );
    if (source.peek() !== open) return;
    events.value = found.events;
    if (found.hasNews) refreshMaps();
  } catch (error) {
    if (source.peek() === open) report("The events could not be read", error);
  }
}

/** A longer piece that neither says it is epoched nor starts before zero is more likely raw. */
const opensAsErp = ({ epoched, info, simulation }: OpenSource): boolean =>
  epoched &&
  !simulation &&
  (info.epoched || timeOfSample(info, 0) < 0 || info.samples <= LONGEST_AVERAGE * info.rate);

function startAfresh({ rate }: RecordingInfo, sample: number): void {
  events.value = [];
  view.limits.value = {};
  view.traceGain.value = 1;
  // A page of hours would have to be read before anything could be seen.
  const seconds = Math.min(view.pageSeconds.peek(), LONGEST_FIRST_PAGE);
  view.pageSeconds.value = seconds;
  view.pageStart.value = seconds * Math.floor(sample / rate / seconds);
}

/** Swaps a newly opened recording in once its first map is ready. If that fails, nothing changes. */
export async function showSource(open: OpenSource, given: Settings, task: Task): Promise<void> {
  let wanted = compact({ ...given, simulation: open.simulation });
  // Settings from elsewhere may ask for a cleaning that is yet to be worked out for this recording.
  if (wanted.signal.clean ?? wanted.signal.remove ?? wanted.signal.ica) {
    const { signal } = await ask("settle", { source: open.id, settings: wanted }, task);
    wanted = { ...wanted, signal };
  }
  const isSame = isOpen(open.files, wanted.input, open.simulation);
  const prepared = await prepare(open, wanted, false, task, isSame);
  const [old, before] = [source.peek(), settings.peek()];
  nextRefinement();
  batch(() => {
    source.value = open;
    settings.value = wanted;
    view.sample.value = prepared.first.sample;
    // Settings say all there is to a simulation, so undo can lead from one to another.
    if (isSame || (old?.simulation && open.simulation)) recordStep(before);
    else forgetSteps();
    if (!isSame) startAfresh(prepared.made.info, prepared.first.sample);
    // A raw recording that follows an average starts, as any does, with its traces.
    if (!isSame && opensAsErp(open)) view.tab.value = "erp";
    else if (!isSame && old && opensAsErp(old) && view.tab.peek() === "erp")
      view.tab.value = "maps";
    present(prepared);
  });
  release(old);
  void scanEvents(open);
  void refine();
}

/** The settings, with the last ones that the maps could use. */
export function withLastMaps(): Settings {
  const { input, signal, operator, fitSpan, simulation } =
    mapping.peek()?.settings ?? settings.peek();
  return compact({ ...settings.peek(), input, signal, operator, fitSpan, simulation });
}

/** Runs a simulation in the worker. Show it or release it. */
export async function simulatedSource(simulation: SimulationSettings): Promise<OpenSource> {
  const count = simulation.dipoles.length;
  const name = count === 1 ? "1 dipole" : `${count} dipoles`;
  return {
    ...(await ask("openSimulation", simulation)),
    name,
    files: [],
    recalled: false,
    simulation,
  };
}

const remap = latestOnly<void>(async () => {
  const [open, wanted] = [source.peek(), settings.peek()];
  if (!open) return;
  let next = open;
  try {
    const prepared = await runJob("Computing the maps", async (task) => {
      const { simulation } = wanted;
      if (simulation && simulation !== open.simulation) next = await simulatedSource(simulation);
      return prepare(next, wanted, false, task);
    });
    if (source.peek() !== open) return release(prepared.made);
    batch(() => {
      source.value = next;
      present(prepared);
    });
    if (next !== open) {
      release(open);
      void scanEvents(next);
    }
    void refine();
  } catch (error) {
    if (source.peek() !== open) return;
    report("That setting cannot be used, so the last ones were kept", error);
    if (sameMaps(settings.peek(), wanted)) settings.value = withLastMaps();
    void refine();
  } finally {
    if (next !== open && source.peek() !== next) release(next);
  }
});

/** Makes the maps again, after a change to something that they use besides the settings. */
export function refreshMaps(): void {
  clearTimeout(resting);
  nextRefinement();
  remap();
}

/** Every change of settings comes through here. One that the maps cannot use is taken back. */
function apply(wanted: Settings | undefined): void {
  if (!wanted) return;
  const before = settings.peek();
  notice.value = undefined;
  settings.value = wanted;
  if (before.simulation !== wanted.simulation) {
    clearTimeout(resting);
    resting = setTimeout(refreshMaps, REST_MILLISECONDS);
  } else if (!sameMaps(before, wanted)) refreshMaps();
}

export const undo = (): void => apply(takeStep("back"));
export const redo = (): void => apply(takeStep("forward"));

export function replaceSettings(wanted: Settings): void {
  const before = settings.peek();
  // Only opening a recording starts or ends a simulation.
  const simulation = before.simulation && (wanted.simulation ?? before.simulation);
  apply(compact({ ...wanted, simulation }));
  recordStep(before);
}

export function changeSettings(change: Partial<Settings>): void {
  replaceSettings(compact({ ...settings.peek(), ...change }));
}

/** Changes a view's own part of the settings, which leaves the maps alone. `undefined` drops a key. */
export function changePart<Part extends keyof SettingsParts>(
  part: Part,
  change: Partial<NonNullable<Settings[Part]>>,
): void {
  changeSettings({ [part]: compact({ ...settings.peek()[part], ...change }) });
}

export function changeOperator(change: OperatorSettings): void {
  changeSettings({
    operator: pruneOperatorSettings(compact({ ...settings.peek().operator, ...change })),
  });
}

export function changeInput(change: Settings["input"]): void {
  changeSettings({ input: compact({ ...settings.peek().input, ...change }) });
}

export function changeSignal(change: Settings["signal"]): void {
  changeSettings({ signal: compact({ ...settings.peek().signal, ...change }) });
}

export function setFade(fade: boolean): void {
  view.fade.value = fade;
  refreshMaps();
}

const showFrame = latestOnly(async (request: { mapping: number; sample: number }) => {
  if (frame.peek()?.sample === request.sample) return;
  try {
    const maps = await ask("frame", request);
    if (mapping.peek()?.id === request.mapping) frame.value = { sample: request.sample, maps };
  } catch (error) {
    if (mapping.peek()?.id === request.mapping) report("The recording could not be read", error);
  }
});

effect(() => {
  const [shown, sample] = [mapping.value, view.sample.value];
  if (shown) showFrame({ mapping: shown.id, sample });
});
