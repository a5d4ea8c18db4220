// Everything that the page can ask of the worker. Requests and answers are plain values.

import {
  checkChannels,
  cleanSettings,
  exampleRecording,
  exportOperator,
  exportTable,
  filterResponse,
  isEpoched,
  listMontages,
  loadMesh,
  loadMontage,
  openRecording,
  openRemote,
  parseSettings,
  placeElectrodes,
  previewTable,
  type Recording,
  type Settings,
  type SignalSettings,
  type SimulationSettings,
  simulateRecording,
  type Table,
  type Task,
  traceOverview,
} from "scalpfield";
import { sortFiles } from "./dropped-files.ts";
import { errorOf, failureOf } from "./failure.ts";
import type { GivenFile } from "./given-file.ts";
import { runsAmong } from "./given-file.ts";
import { find, hold, release } from "./held.ts";
import { electrodesOf } from "./layout.ts";
import { Mapping, type MappingRequest } from "./mapping.ts";
import { outlineOf } from "./outline.ts";
import { Source } from "./source.ts";
import type { TraceWindow } from "./trace-reader.ts";

type Input = Settings["input"];

interface TraceRequest {
  source: number;
  mapping: number;
  signal: SignalSettings;
  /** The map whose operator is applied, if any. */
  panel?: number;
  window: TraceWindow;
}

async function holdSource(recording: Recording) {
  // Events that cannot be read are reported when they are listed.
  const epoched = await isEpoched(recording).catch(() => false);
  return { id: hold(new Source(recording)), info: recording.info, epoched };
}

/** A command whose code is no part of the first load. */
const later =
  <Request, Answer>(load: () => Promise<(request: Request, task: Task) => Promise<Answer>>) =>
  async (request: Request, task: Task) =>
    (await load())(request, task);

export const commands = {
  release,
  sortFiles,
  startExport: later(async () => (await import("./exporting.ts")).startExport),
  nextChunks: later(async () => (await import("./exporting.ts")).nextChunks),
  poolFit: later(async () => (await import("./pooling.ts")).poolFit),
  exportResult: later(async () => (await import("./analysing.ts")).exportKept),
  checkInput: (input: unknown) => parseSettings({ input }).input,
  listMontages: (_: null) => listMontages(),
  loadMontage: (file: File) => loadMontage(file),
  loadMesh: (files: File | File[], task: Task) => loadMesh(files, task),
  table: (table: Table) => exportTable(table),
  openExample: async (_: null) => holdSource(await exampleRecording()),
  openSimulation: async (simulation: SimulationSettings) =>
    holdSource(await simulateRecording(simulation)),

  preview: ({ files, input }: { files: GivenFile[]; input: Input }) => previewTable(files, input),

  async open({ files, input }: { files: GivenFile[]; input: Input }, task: Task) {
    try {
      return { ...(await holdSource(await openRecording(files, input, task))), runs: undefined };
    } catch (error) {
      const runs = runsAmong(files).length;
      if (failureOf(error).setting !== "runs" || runs < 2) throw error;
      const { openRuns } = await import("./runs.ts");
      return { ...(await holdSource(await openRuns(files, input, task))), runs };
    }
  },

  reach: (url: string, task: Task) => openRemote(new URL(url), task),

  outline: (source: number) => outlineOf(find(source, Source).recording),

  events: (source: number, task: Task) => find(source, Source).events(task),

  async place({ source, input }: { source: number; input: Input }) {
    const placement = await placeElectrodes(find(source, Source).recording, input);
    return { placement, electrodes: electrodesOf(placement) };
  },

  /** The frame at `cursor` comes with it, which saves a second trip. */
  async map({ cursor, ...request }: MappingRequest & { cursor?: number }, task: Task) {
    const mapping = await Mapping.create(find(request.source, Source), request);
    try {
      const info = await mapping.build(task);
      const hasCursor = cursor !== undefined && cursor < info.info.samples;
      const atCursor = hasCursor ? await mapping.frame(cursor) : undefined;
      return { id: hold(mapping), ...info, atCursor };
    } catch (error) {
      mapping.close();
      throw error;
    }
  },

  frame: ({ mapping, sample }: { mapping: number; sample: number }) =>
    find(mapping, Mapping).frame(sample),

  traces({ source, mapping, signal, panel, window }: TraceRequest, task: Task) {
    const operator = find(mapping, Mapping).layers[panel ?? -1]?.atElectrodes;
    return find(source, Source).traces.read(signal, operator, window, task);
  },

  overview: ({ source, columns }: { source: number; columns: number }, task: Task) =>
    traceOverview(find(source, Source).recording, { columns }, task),

  check: ({ source, labels }: { source: number; labels?: string[] }, task: Task) =>
    checkChannels(find(source, Source).recording, { labels }, task),

  blinks: later(async () => (await import("./blinks.ts")).blinksOf),

  settle: ({ source, settings }: { source: number; settings: Settings }, task: Task) =>
    cleanSettings(find(source, Source).recording, settings, task),

  response: (request: { rate: number; signal: SignalSettings; frequencies: number[] }) =>
    filterResponse(request.rate, request.signal, request.frequencies),

  operatorFile(request: { mapping: number; panel: number; format: "csv" | "npy" }) {
    const layer = find(request.mapping, Mapping).layers[request.panel];
    if (!layer) throw errorOf({ code: "invalid-argument", message: "This map has no operator." });
    return exportOperator(layer.atElectrodes, request.format);
  },
};
