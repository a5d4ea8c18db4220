// From a recording to components with their evidence: fitted, the file's own, or stored ones.
import { loadWholeCore } from "../core.ts";
import { invalidSettings, unsuitableData } from "../error.ts";
import { type Placement, placeElectrodes } from "../geometry/index.ts";
import { checkChannels } from "../measures/checks.ts";
import { goodLabels, scalpLabels } from "../measures/screening.ts";
import { runPass } from "../pass.ts";
import type { Recording } from "../recording.ts";
import { cleaningPart, type Ica } from "../settings/cleaning.ts";
import { withDefaults } from "../settings/declare.ts";
import type { Settings } from "../settings/index.ts";
import { partOf, type Task } from "../task.ts";
import { digestOf } from "./digest.ts";
import type { JudgedComponent } from "./evidence.ts";
import { runPicard } from "./picard.ts";
import { requireLabels } from "./removal.ts";
import { placesOf, type Sample, samplingForIca, withSample } from "./sample.ts";
import { scanStretches } from "./stretches.ts";

/** @internal */
export interface Decomposed {
  ica: Ica;
  placement: Placement;
  components: JudgedComponent[];
  /** Of the spectra, in Hz. */
  frequencies: Float64Array;
}

/** Components by rows, each with a value for every channel of the sample. */
type Matrices = Record<"filters" | "maps", ArrayLike<number>> & { size: number };
type Given = { labels: string[]; filters: number[][]; maps?: number[][] };

const rowsOf = (values: ArrayLike<number>, width: number) =>
  Array.from({ length: values.length / width }, (_, k) =>
    Array.from({ length: width }, (_, i) => values[k * width + i] ?? 0),
  );

const rounded = (value: number) => Number(value.toPrecision(9));

async function ofFile(recording: Recording): Promise<Given> {
  const stored = (await loadWholeCore())("storedComponents", recording.handle);
  if (!stored) {
    const message = "This file holds no usable decomposition. Leave the ICA method out to fit one.";
    throw invalidSettings(message, "icaMethod");
  }
  const labels = stored.channels.map((index) => recording.info.channels[index]?.label ?? "");
  const maps = stored.maps.length > 0 ? rowsOf(stored.maps, labels.length) : undefined;
  return { labels, filters: rowsOf(stored.filters, labels.length), maps };
}

const ofStored = ({ labels, components }: Ica): Given => ({
  labels,
  filters: components.map(({ filter }) => filter),
  maps: components.map(({ map }) => map),
});

/** The given maps stand. At other channels they are estimated, so that those are cleaned too. */
async function widen(given: Given, rows: string[], { sample }: Sample): Promise<Matrices> {
  const places = rows.map((label) => given.labels.indexOf(label));
  const filters = given.filters.flatMap((filter) => places.map((place) => filter[place] ?? 0));
  const size = given.filters.length;
  const { maps } = (await loadWholeCore())("regressedComponents", { sample, size, filters });
  const own = (i: number) =>
    given.maps?.[Math.floor(i / rows.length)]?.[places[i % rows.length] ?? -1];
  return { size, filters, maps: maps.map((value, i) => own(i) ?? value) };
}

async function fitPicard({ sample, frames }: Sample, { signal }: Settings, task: Task) {
  const callCore = await loadWholeCore();
  const { icaMethod, icaComponents: wanted, icaSeed: seed } = withDefaults(cleaningPart, signal);
  const { rank, ...white } = callCore("whitenSample", { sample, wanted });
  const { unmixing, converged, iterations } = await runPicard(
    { size: white.size, frames },
    (stretch) => callCore("makePart", { ...white, ...stretch, sample }),
    { orthogonal: icaMethod === "orthogonal", seed },
    task,
  );
  const found = callCore("fittedComponents", { ...white, sample, unmixing });
  return { ...found, size: white.size, fit: { seed, frames, rank, iterations, converged } };
}

/** Each faulty channel would take up a component, and one that is missing would cost every frame. */
async function soundLabels(recording: Recording, labels: string[], task: Task) {
  const { findings } = await checkChannels(recording, { labels }, task);
  const faulty = findings.flatMap(({ kind, bad }) => (kind === "bridged" ? [] : bad));
  const sound = labels.filter((label) => !faulty.includes(label));
  if (sound.length >= 3) return sound;
  throw unsuitableData(
    `Only ${sound.length} good channels are left, and separating components takes three or more.`,
  );
}

async function run(recording: Recording, settings: Settings, task: Task): Promise<Decomposed> {
  const { ica: stored, icaMethod = "infomax", badSpans = [], fileSpans } = settings.signal;
  if (recording.info.transformed) {
    throw unsuitableData("This file is transformed already. Clean the original recording.");
  }
  if (stored) requireLabels(recording, stored);
  const placement = await placeElectrodes(recording, settings.input);
  const given = stored ? ofStored(stored) : icaMethod === "file" && (await ofFile(recording));
  const scalp = [...new Set([...scalpLabels(recording), ...placement.labels])];
  const labels = stored?.labels ?? [...new Set([...scalp, ...(given ? given.labels : [])])];
  const good = goodLabels(recording, placement, settings);
  const needed = given
    ? given.labels.filter((_, i) => given.filters.some((filter) => filter[i] !== 0))
    : await soundLabels(recording, good, partOf(task, 0, 0.02));
  const leads = (wanted: string) =>
    recording.info.channels.flatMap(({ kind, label }) => (kind === wanted ? label : []));
  const rows = [...new Set([...labels, ...leads("eog"), ...leads("ecg")])];
  const onScalp = needed.filter((label) =>
    (placement.refusal ? scalp : placement.labels).includes(label),
  );
  const { band, seconds } = samplingForIca(recording, rows.length);
  const gross = (
    await scanStretches(
      recording,
      { labels: onScalp, seconds, fileSpans },
      partOf(task, 0.02, 0.06),
    )
  ).flatMap(({ kind, from, to }): [number, number][] => (kind === "muscle" ? [] : [[from, to]]));
  const signal = { band, fileSpans, badSpans: [...badSpans, ...gross] };
  const sampling = { labels: rows, needed, signal, seconds };

  return withSample(recording, sampling, partOf(task, 0.06, 0.15), async (sample) => {
    if (sample.frames === 0) {
      throw unsuitableData("No stretch has values on every good channel. Mark less as bad.");
    }
    const exact: Matrices & Pick<Ica, "fit"> = given
      ? await widen(given, rows, sample)
      : await fitPicard(sample, settings, partOf(task, 0.15, 0.95));
    // What is weighed is what is stored, so that a rerun gives the same evidence.
    const found = {
      ...exact,
      filters: Array.from(exact.filters, rounded),
      maps: Array.from(exact.maps, rounded),
    };
    const rowsAt = (some: string[]) => some.map((label) => rows.indexOf(label));
    const judging = {
      ...{ ...found, ...sample, ...placesOf(placement, onScalp), labels: rows },
      ...{ scalp: rowsAt(onScalp), eog: rowsAt(leads("eog")), ecg: rowsAt(leads("ecg")) },
    };
    const judged = await runPass("Evidence", judging, partOf(task, 0.95, 1));
    const components = judged.components.map((component, k) => ({
      number: stored?.components[k]?.number ?? k + 1,
      ...component,
    }));
    const [filters, maps] = [found.filters, found.maps].map((values) =>
      rowsOf(values, rows.length).map((row) => row.slice(0, labels.length)),
    );
    const ica: Ica = stored ?? {
      ...{ version: 1, recording: await digestOf(recording), method: icaMethod, labels },
      count: found.size,
      components: components.map(({ number, share, kind }, k) => ({
        ...{ number, share: Number(share.toPrecision(4)), ...(kind && { kind }) },
        ...{ filter: filters?.[k] ?? [], map: maps?.[k] ?? [] },
      })),
      ...(found.fit && { fit: found.fit }),
    };
    const frequencies = (components[0]?.spectrum ?? new Float64Array()).map(
      (_, i) => i * judged.step,
    );
    return { ica, placement, components, frequencies };
  });
}

const latest = new WeakMap<Recording, { keys: string[]; value: Decomposed }>();

/** @internal The last one is kept with its recording, since several steps of an analysis ask. */
export async function decompose(
  recording: Recording,
  settings: Settings,
  task: Task,
): Promise<Decomposed> {
  const { ica, icaMethod, icaComponents, icaSeed, badSpans, fileSpans } = settings.signal;
  const keyOf = (stored: Ica | undefined) =>
    JSON.stringify([
      settings.input,
      badSpans,
      fileSpans,
      stored ?? [icaMethod, icaComponents, icaSeed],
    ]);
  let known = latest.get(recording);
  if (!known?.keys.includes(keyOf(ica))) {
    const value = await run(recording, settings, task);
    known = { keys: [keyOf(ica), keyOf(value.ica)], value };
    latest.set(recording, known);
  }
  return structuredClone(known.value);
}
