import {
  buildOperator,
  type Failure,
  type Moments,
  mapRecording,
  type Operator,
  type OperatorSettings,
  type Placement,
  type Recording,
  type RecordingMap,
  readFrame,
  transformRecording,
} from "scalpfield";
import { roundLimit, type Scale } from "../figure/colours.ts";
import type { Electrode, MapValues } from "../figure/scene.ts";
import { framePeaks, quantile, type Stretch, thinned } from "./display-range.ts";
import { failureOf } from "./failure.ts";
import { drawable, inHeadFrame, type Reading } from "./reading.ts";

/** One method, at the electrodes and, if it has values between them, at the cap's vertices. */
export interface OperatorPair {
  atElectrodes: Operator;
  atVertices?: Operator;
}

/** What the page needs to know of a map, besides its changing values. */
export interface LayerInfo {
  unit: string;
  record: Operator["record"];
  fit: Operator["fit"];
  scale: Scale;
  doubt?: Float32Array;
  /** A moment early in the recording at which the map fills its scale. */
  strongSample: number;
}

export type LayerResult = { info: LayerInfo; failure?: never } | { info?: never; failure: Failure };

/** Finite differences have values at the electrodes only. */
export const hasValuesBetween = ({ record: { quantity, method } }: Operator): boolean =>
  quantity === "potential" || (method !== "hjorth" && method !== "grid");

type Surface = Pick<RecordingMap, "directions" | "uncertainty" | "readFrame" | "close">;

interface CapOptions {
  moments?: Moments;
  points: Float64Array;
  uncertainty: boolean;
}

/** What `make` gives, if the method has values between the electrodes. A failure is a warning. */
async function between<Made>(operator: Operator, make: () => Promise<Made>) {
  if (!hasValuesBetween(operator)) return undefined;
  try {
    return await make();
  } catch (error) {
    operator.record.warnings.push(`Shown at the electrodes only. ${failureOf(error).message}`);
    return undefined;
  }
}

export async function buildPair(
  placement: Placement,
  settings: OperatorSettings,
  options: CapOptions,
): Promise<OperatorPair> {
  const atElectrodes = await buildOperator(placement, settings, { moments: options.moments });
  const atVertices = await between(atElectrodes, () => buildOperator(placement, settings, options));
  return { atElectrodes, atVertices };
}

async function surfaceOf(recording: Recording, operator: Operator): Promise<Surface> {
  const vertices = await transformRecording(recording, operator);
  const { directions, uncertainty } = operator;
  return {
    directions,
    uncertainty,
    readFrame: (sample) => readFrame(vertices, sample),
    close: () => vertices.close(),
  };
}

/** Even well-covered scalp is somewhat uncertain, so fading starts at the cap's median. */
function doubtOf(surface: Surface | undefined): Float32Array | undefined {
  if (!surface?.uncertainty) return undefined;
  const { uncertainty, directions } = surface;
  const each = directions ? uncertainty.filter((_, output) => output % 2 === 0) : uncertainty;
  const usual = quantile(each, 0.5);
  const hopeless = Math.min(1, Math.max(2.5 * usual, usual + 0.1));
  return Float32Array.from(each, (value) =>
    Math.min(Math.max((value - usual) / (hopeless - usual) || 0, 0), 0.92),
  );
}

/** For each electrode on the figure, its place among the operator's points, or -1. */
export function placesOf({ outputs, directions }: Operator, shown: readonly Electrode[]): number[] {
  const names = directions
    ? outputs.filter((_, i) => i % 2 === 0).map((name) => name.replace(/_theta$/, ""))
    : outputs;
  return shown.map(({ label }) => names.indexOf(label));
}

interface LayerMethod {
  atElectrodes: Operator;
  /** For each electrode on the figure, its place among the outputs, or -1. */
  places: number[];
  surfaceOn(recording: Recording): Promise<Surface | undefined>;
}

/** A map that can be read at any moment. */
export class Layer {
  private constructor(
    private readonly method: LayerMethod,
    private readonly electrodes: Recording,
    readonly surface: Surface | undefined,
  ) {}

  static async #make(recording: Recording, method: LayerMethod): Promise<Layer> {
    const electrodes = await transformRecording(recording, method.atElectrodes);
    return new Layer(method, electrodes, await method.surfaceOn(recording));
  }

  /** From operators that are already built. */
  static over(recording: Recording, operators: OperatorPair, shown: readonly Electrode[]) {
    const { atElectrodes, atVertices } = operators;
    return Layer.#make(recording, {
      atElectrodes,
      places: placesOf(atElectrodes, shown),
      surfaceOn: async (data) => atVertices && surfaceOf(data, atVertices),
    });
  }

  /** Forms no matrix for the vertices, so a new smoothing is quick. */
  static async of(
    recording: Recording,
    placement: Placement,
    settings: OperatorSettings,
    { shown, ...options }: CapOptions & { shown: readonly Electrode[] },
  ) {
    const atElectrodes = await buildOperator(placement, settings, { moments: options.moments });
    return Layer.#make(recording, {
      atElectrodes,
      places: placesOf(atElectrodes, shown),
      surfaceOn: (data) =>
        between(atElectrodes, () => mapRecording(data, placement, settings, options)),
    });
  }

  /** The same fitted method on another recording of these channels. */
  on(recording: Recording): Promise<Layer> {
    const { method, surface } = this;
    return Layer.#make(
      recording,
      surface ? method : { ...method, surfaceOn: async () => undefined },
    );
  }

  get atElectrodes(): Operator {
    return this.method.atElectrodes;
  }

  /** The scale is set once, from one stretch, so it holds still while time plays. */
  async describe(stretch: Stretch, fillsScale: number): Promise<LayerInfo> {
    const { unit, record, fit, directions, inputs } = this.atElectrodes;
    const windows = fillsScale < 1 ? thinned(stretch, inputs.length) : [stretch];
    const parts = await Promise.all(windows.map((window) => this.electrodes.read(window)));
    const peaks = Float64Array.from(parts.flatMap((part) => [...framePeaks(part)]));
    const samples = windows.flatMap(({ start, count }) =>
      Array.from({ length: count }, (_, i) => start + i),
    );
    const strong = quantile(peaks, fillsScale);
    return {
      unit,
      record,
      fit,
      scale: { limit: roundLimit(strong), signed: !directions },
      doubt: doubtOf(this.surface),
      strongSample: samples[peaks.indexOf(strong)] ?? stretch.start,
    };
  }

  async reading(sample: number): Promise<Reading> {
    const { atElectrodes, places } = this.method;
    const [outputs, surface] = await Promise.all([
      readFrame(this.electrodes, sample),
      this.surface?.readFrame(sample),
    ]);
    const width = atElectrodes.directions ? 3 : 1;
    const values = inHeadFrame(outputs, atElectrodes.directions);
    const electrodes = new Float64Array(width * places.length);
    for (let i = 0; i < electrodes.length; i++) {
      const place = places[Math.floor(i / width)] ?? -1;
      electrodes[i] = place < 0 ? Number.NaN : (values[width * place + (i % width)] ?? Number.NaN);
    }
    return {
      isField: width === 3,
      electrodes,
      surface: surface && inHeadFrame(surface, this.surface?.directions),
    };
  }

  async read(sample: number): Promise<MapValues> {
    return drawable(await this.reading(sample));
  }

  close(): void {
    this.electrodes.close();
    this.surface?.close();
  }
}
