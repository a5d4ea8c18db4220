// Everything that the page can ask of the worker. Requests and answers are plain values.
import {
  exampleRecording,
  exportOperator,
  isEpoched,
  listMontages,
  loadMesh,
  loadMontage,
  openRecording,
  placeElectrodes,
  previewTable,
  type Recording,
  type Selection,
  type Settings,
  type Task,
} from "scalpfield";
import { extentOf } from "./display-range.ts";
import { sortFiles } from "./dropped-files.ts";
import { nextChunk, startExport } from "./exporting.ts";
import { errorOf } from "./failure.ts";
import { find, hold, release } from "./held.ts";
import { electrodesOf } from "./layout.ts";
import { Mapping, type MappingRequest } from "./mapping.ts";
import { Source } from "./source.ts";

type Input = Settings["input"];

async function holdSource(recording: Recording) {
  // Events that cannot be read are reported when they are listed.
  const epoched = await isEpoched(recording).catch(() => false);
  return { id: hold(new Source(recording)), info: recording.info, epoched };
}

export const commands = {
  release,
  sortFiles,
  startExport,
  nextChunk,
  listMontages: (_: null) => listMontages(),
  loadMontage: (file: File) => loadMontage(file),
  loadMesh: (file: File) => loadMesh(file),
  openExample: async (_: null) => holdSource(await exampleRecording()),

  preview: ({ files, input }: { files: File[]; input: Input }) => previewTable(files, input),

  open: async ({ files, input }: { files: File[]; input: Input }, task: Task) =>
    holdSource(await openRecording(files, input, task)),

  events: (source: number, task: Task) => find(source, Source).recording.events(task),

  async place({ source, input }: { source: number; input: Input }) {
    const placement = await placeElectrodes(find(source, Source).recording, input);
    return { placement, electrodes: electrodesOf(placement) };
  },

  async map(request: MappingRequest, task: Task) {
    const mapping = await Mapping.create(find(request.source, Source), request);
    try {
      const info = await mapping.build(task);
      return { id: hold(mapping), ...info };
    } catch (error) {
      mapping.close();
      throw error;
    }
  },

  frame: ({ mapping, sample }: { mapping: number; sample: number }) =>
    find(mapping, Mapping).frame(sample),

  async traces({ mapping, ...selection }: Selection & { mapping: number }) {
    const traces = await find(mapping, Mapping).filtered.read(selection);
    return traces.map((values) => ({ values, ...extentOf(values) }));
  },

  operatorFile(request: { mapping: number; panel: number; format: "csv" | "npy" }) {
    const layer = find(request.mapping, Mapping).layers[request.panel];
    if (!layer) throw errorOf({ code: "invalid-argument", message: "This map has no operator." });
    return exportOperator(layer.operators.atElectrodes, request.format);
  },
};
