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

/** A field's two components at each point as an arrow, and the arrows' lengths. */
function arrowsOf(components: Float64Array, directions: Float64Array) {
  const lengths = new Float64Array(components.length / 2);
  const vectors = new Float32Array(3 * lengths.length);
  for (let point = 0; point < lengths.length; point++) {
    const [theta = 0, phi = 0] = components.subarray(2 * point, 2 * point + 2);
    lengths[point] = Math.hypot(theta, phi);
    for (let axis = 0; axis < 3; axis++) {
      vectors[3 * point + axis] =
        theta * (directions[6 * point + axis] ?? 0) + phi * (directions[6 * point + 3 + axis] ?? 0);
    }
  }
  return { lengths, vectors };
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
    const names = atElectrodes.directions
      ? atElectrodes.outputs
          .filter((_, i) => i % 2 === 0)
          .map((name) => name.replace(/_theta$/, ""))
      : atElectrodes.outputs;
    return new Layer(
      operators,
      shown.map(({ label }) => names.indexOf(label)),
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

  async read(sample: number): Promise<MapValues> {
    const { atElectrodes, atVertices } = this.operators;
    const [outputs, surface] = await Promise.all([
      readFrame(this.electrodes, sample),
      this.vertices && readFrame(this.vertices, sample),
    ]);
    const sizes = atElectrodes.directions
      ? arrowsOf(outputs, atElectrodes.directions).lengths
      : outputs;
    const electrodes = Float64Array.from(this.places, (place) => sizes[place] ?? Number.NaN);
    if (!surface?.every(Number.isFinite)) return { electrodes };
    if (!atVertices?.directions) return { electrodes, surface: new Float32Array(surface) };
    const { lengths, vectors } = arrowsOf(surface, atVertices.directions);
    return { electrodes, surface: new Float32Array(lengths), vectors };
  }

  close(): void {
    this.electrodes.close();
    this.vertices?.close();
  }
}
