import {
  buildOperator,
  type Failure,
  type Moments,
  type Operator,
  type OperatorSettings,
  type Placement,
  type Recording,
  readFrame,
  transformRecording,
} from "scalpfield";
import { roundLimit, type Scale } from "../figure/colours.ts";
import type { Electrode, MapValues } from "../figure/scene.ts";
import { framePeaks, quantile } from "./display-range.ts";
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

const ELECTRODES_ONLY = new Set<string | undefined>(["hjorth", "grid"]);

export async function buildPair(
  placement: Placement,
  settings: OperatorSettings,
  {
    moments,
    points,
    uncertainty,
  }: { moments?: Moments; points: Float64Array; uncertainty: boolean },
): Promise<OperatorPair> {
  const atElectrodes = await buildOperator(placement, settings, { moments });
  if (settings.quantity !== "potential" && ELECTRODES_ONLY.has(atElectrodes.record.method)) {
    return { atElectrodes };
  }
  try {
    const options = { moments, points, uncertainty };
    return { atElectrodes, atVertices: await buildOperator(placement, settings, options) };
  } catch (error) {
    atElectrodes.record.warnings.push(`Shown at the electrodes only. ${failureOf(error).message}`);
    return { atElectrodes };
  }
}

/** Even well-covered scalp is somewhat uncertain, so fading starts at the cap's median. */
function doubtOf(operator: Operator | undefined): Float32Array | undefined {
  if (!operator?.uncertainty) return undefined;
  const { uncertainty, directions } = operator;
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

/** A map that can be read at any moment. */
export class Layer {
  private constructor(
    readonly operators: OperatorPair,
    /** For each electrode on the figure, its place among the outputs, or -1. */
    private readonly places: number[],
    private readonly electrodes: Recording,
    private readonly vertices: Recording | undefined,
  ) {}

  static async over(recording: Recording, operators: OperatorPair, shown: readonly Electrode[]) {
    const { atElectrodes, atVertices } = operators;
    return new Layer(
      operators,
      placesOf(atElectrodes, shown),
      await transformRecording(recording, atElectrodes),
      atVertices && (await transformRecording(recording, atVertices)),
    );
  }

  /** The scale is set once, from one stretch, so it holds still while time plays. */
  async describe(
    stretch: { start: number; count: number },
    fillsScale: number,
  ): Promise<LayerInfo> {
    const { unit, record, fit, directions } = this.operators.atElectrodes;
    const peaks = framePeaks(await this.electrodes.read(stretch));
    const strong = quantile(peaks, fillsScale);
    return {
      unit,
      record,
      fit,
      scale: { limit: roundLimit(strong), signed: !directions },
      doubt: doubtOf(this.operators.atVertices),
      strongSample: stretch.start + Math.max(peaks.indexOf(strong), 0),
    };
  }

  async reading(sample: number): Promise<Reading> {
    const { atElectrodes, atVertices } = this.operators;
    const [outputs, surface] = await Promise.all([
      readFrame(this.electrodes, sample),
      this.vertices && readFrame(this.vertices, sample),
    ]);
    const width = atElectrodes.directions ? 3 : 1;
    const values = inHeadFrame(outputs, atElectrodes.directions);
    const electrodes = new Float64Array(width * this.places.length);
    for (let i = 0; i < electrodes.length; i++) {
      const place = this.places[Math.floor(i / width)] ?? -1;
      electrodes[i] = place < 0 ? Number.NaN : (values[width * place + (i % width)] ?? Number.NaN);
    }
    return {
      isField: width === 3,
      electrodes,
      surface: surface && inHeadFrame(surface, atVertices?.directions),
    };
  }

  async read(sample: number): Promise<MapValues> {
    return drawable(await this.reading(sample));
  }

  close(): void {
    this.electrodes.close();
    this.vertices?.close();
  }
}
