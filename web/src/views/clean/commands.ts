import {
  applyOperator,
  filterRecording,
  findBadStretches,
  type IcaAnalysis,
  type Settings,
  segmentAt,
  type Task,
  timeOfSample,
  withoutCleaning,
} from "scalpfield";
import { type AnalysisRequest, Kept, runAnalysis } from "../../engine/analysing.ts";
import { extentOf } from "../../engine/display-range.ts";
import { closing, find } from "../../engine/held.ts";
import { buildPair, placesOf } from "../../engine/layer.ts";
import { layOut, verticesOf } from "../../engine/layout.ts";
import { Source } from "../../engine/source.ts";
import type { MapValues } from "../../figure/scene.ts";

/** A page of one component's course, and of some channels before and after the cleaning. */
export interface PageRequest {
  source: number;
  id: number;
  signal: Settings["signal"];
  number: number;
  labels: string[];
  /** In seconds of data. */
  start: number;
  seconds: number;
}

async function mapsOf({ placement, ica }: IcaAnalysis) {
  if (placement.refusal) return {};
  const layout = await layOut(placement, undefined);
  const { atElectrodes, atVertices } = await buildPair(
    placement,
    { quantity: "potential", reference: "average" },
    { points: verticesOf(layout, placement), uncertainty: false },
  );
  const byInput = atElectrodes.inputs.map((label) =>
    ica.components.map(({ map }) => map[ica.labels.indexOf(label)] ?? 0),
  );
  const outputs = await applyOperator(atElectrodes, byInput);
  const surface = atVertices && (await applyOperator(atVertices, byInput));
  const places = placesOf(atElectrodes, layout.electrodes);
  const maps = ica.components.map(
    (_, k): MapValues => ({
      electrodes: Float64Array.from(places, (place) => outputs[place]?.[k] ?? Number.NaN),
      surface: surface && Float32Array.from(surface, (vertex) => vertex[k] ?? 0),
    }),
  );
  return { layout, maps };
}

export const commands = {
  async decompose(request: AnalysisRequest, task: Task) {
    const result = await runAnalysis("ica", request, task);
    const { components, frequencies, warnings, ica, placement } = result;
    const mapped = await find(request.source, Source).remember(
      ["component maps", request.settings.input, ica],
      () => mapsOf(result),
    );
    const shown = { components, frequencies, warnings, ica, placement, ...mapped };
    return { ...shown, ...new Kept("ica", result).keep() };
  },

  stretches: async ({ source, settings }: AnalysisRequest, task: Task) => ({
    list: await findBadStretches(find(source, Source).recording, settings, task),
  }),

  async page({ source, id, signal, number, labels, ...page }: PageRequest) {
    const { recording } = find(source, Source);
    const { ica } = find<Kept<"ica">>(id, Kept).result;
    const { badSpans: _drawn, ...filter } = withoutCleaning(signal);
    const plain = { ...filter, fileSpans: "ignore" } as const;
    return closing(filterRecording(recording, plain), async (before) => {
      const { info } = before;
      const start = Math.min(Math.round(page.start * info.rate), info.samples - 1);
      const segment = segmentAt(info, start);
      const end = info.epoched ? info.samples : segment.start + segment.count;
      const window = { start, count: Math.min(Math.ceil(page.seconds * info.rate), end - start) };
      const all = await before.read({ labels: ica.labels, ...window });
      const weights = ica.components.find((each) => each.number === number)?.filter ?? [];
      const unmixing = { weights, inputs: ica.labels, outputs: ["course"], unit: "" };
      const [course = new Float64Array()] = await applyOperator(unmixing, all);
      const after = await closing(
        filterRecording(recording, { ...plain, ica, remove: signal.remove }),
        (cleaned) => cleaned.read({ labels, ...window }),
      );
      const traces = labels.map((label, i) => {
        const own = { before: all[ica.labels.indexOf(label)] ?? course, after: after[i] ?? course };
        return { label, ...own, ...extentOf(own.after) };
      });
      const first = timeOfSample(info, start);
      return { times: course.map((_, i) => first + i / info.rate), course, traces };
    });
  },
};
