import {
  filterRecording,
  needsMoments,
  type OperatorSettings,
  type Placement,
  type Recording,
  type RecordingInfo,
  type Settings,
  type SmoothingCurve,
  sampleAtTime,
  smoothingCurve,
  type Task,
} from "scalpfield";
import { roundLimit, type Scale } from "../figure/colours.ts";
import type { MapValues } from "../figure/scene.ts";
import { extentOf, peakOf, quantile } from "./display-range.ts";
import { failureOf } from "./failure.ts";
import { type Fitting, fitTo } from "./fitting.ts";
import { Layer, type LayerResult } from "./layer.ts";
import { type Layout, layOut, verticesOf } from "./layout.ts";
import { drawable, subtract } from "./reading.ts";
import type { Share } from "./shares.ts";
import type { Source } from "./source.ts";

export interface MappingRequest {
  source: number;
  settings: Settings;
  /** A map for each. The smoothing curve is the last one's. */
  panels: OperatorSettings[];
  /** Fit on all of a long recording, however long that takes. */
  whole: boolean;
  uncertainty: boolean;
  /** Let the colour scale hold the largest value, and not only the usual ones. */
  keepPeaks: boolean;
}

export interface MappingInfo {
  placement: Placement;
  layout: Layout;
  layers: LayerResult[];
  /** Set if two maps have one unit. A frame then ends with the second minus the first. */
  difference?: Scale;
  curve?: SmoothingCurve;
  /** Set while the fit has seen only this many seconds. */
  fittedSeconds?: number;
  /** The usual swing of an EEG trace, in its unit. */
  traceSwing: number;
  /** The channels' constant offsets are so large that the maps show little else. */
  offsetsDominate: boolean;
  /** Of the filtered recording, whose samples the cursor counts. */
  info: RecordingInfo;
}

const SCALE_SECONDS = 10;
const DIFFERENCE_FRAMES = 12;
const MOST_SCALE_VALUES = 256_000;

/** A recording as one set of settings shows it: filtered traces, and a map for each panel. */
export class Mapping {
  readonly layers: (Layer | undefined)[] = [];
  readonly filtered: Recording;
  readonly #shares: Share<unknown>[];
  #hasDifference = false;

  constructor(
    private readonly source: Source,
    private readonly request: MappingRequest,
    filtered: Share<Recording>,
  ) {
    this.filtered = filtered.thing;
    this.#shares = [filtered];
  }

  static async create(source: Source, request: MappingRequest): Promise<Mapping> {
    const { signal } = request.settings;
    if (request.whole && source.shown !== source.recording) await source.events({});
    const filtered = await source.shares.take(source.current(["filtered", signal]), () =>
      filterRecording(source.shown, signal),
    );
    return new Mapping(source, request, filtered);
  }

  async build(task: Task): Promise<MappingInfo> {
    const { settings, panels, whole } = this.request;
    const { addReference } = settings.operator;
    const fitFor = (operator: OperatorSettings) =>
      fitTo(this.source, { ...settings, operator }, whole, task);
    // The curve is of the last panel's spline, whatever its smoothing.
    const fitting = await fitFor(panels.at(-1) ?? {});
    const { placement } = fitting;
    const layout = await this.source.remember(
      ["layout", settings.input, placement.bad, addReference],
      () => layOut(placement, addReference),
    );
    const layers: LayerResult[] = [];
    let fittedSeconds: number | undefined;
    for (const panel of panels) {
      const own = needsMoments(panel) ? await fitFor(panel) : undefined;
      fittedSeconds ??= own?.seconds;
      layers.push(await this.#addLayer(own ?? fitting, layout, panel));
    }
    return {
      placement,
      layout,
      layers,
      difference: await this.#differenceScale(layers),
      curve: await this.#curve(fitting),
      fittedSeconds,
      ...(await this.source.remember(["sizes", settings.signal], () => this.#traceSizes())),
      info: this.filtered.info,
    };
  }

  /** The stretch that sets the scales: the first seconds that are not bad, but for a filter's edge. */
  get #scaleStretch() {
    const { info } = this.filtered;
    const { band, badSpans = [], fileSpans } = this.request.settings.signal;
    const length = Math.ceil(
      Math.min(info.samples, MOST_SCALE_VALUES / info.channels.length, SCALE_SECONDS * info.rate),
    );
    const marked = [...badSpans, ...(fileSpans === "ignore" ? [] : this.source.badSpans)];
    const bad = marked.map((span) => span.map((time) => sampleAtTime(info, time)));
    let first = 0;
    for (const [from = 0, to = 0] of bad.sort(([a = 0], [b = 0]) => a - b)) {
      if (from < first + length / 2 && to + 1 < info.samples) first = Math.max(first, to + 1);
    }
    const count = Math.min(length, info.samples - first);
    const edge = band && !info.epoched ? Math.floor(count / 20) : 0;
    return { start: first + edge, count: count - edge };
  }

  async #addLayer(fitting: Fitting, layout: Layout, panel: OperatorSettings): Promise<LayerResult> {
    const { settings, uncertainty, keepPeaks } = this.request;
    const { placement, moments, failure } = fitting;
    const slot = this.layers.push(undefined) - 1;
    if (failure && needsMoments(panel)) return { failure };
    try {
      const data = needsMoments(panel) ? fitting.key : [settings.input, placement.bad];
      // An added reference changes the layout, also under a panel that does not use it.
      const key = [panel, uncertainty, data, settings.signal, settings.operator.addReference];
      const share = await this.source.shares.take(this.source.current(["layer", key]), () =>
        Layer.of(this.filtered, placement, panel, {
          moments,
          uncertainty,
          points: verticesOf(layout, placement),
          shown: layout.electrodes,
        }),
      );
      this.#shares.push(share);
      const info = await this.source.remember(["scale", key, keepPeaks], () =>
        share.thing.describe(this.#scaleStretch, keepPeaks ? 1 : 0.85),
      );
      this.layers[slot] = share.thing;
      // Interpolation keeps the recording's unit, which need not be µV.
      const own = this.filtered.info.channels.find(({ label }) => label === placement.labels[0]);
      return { info: own && panel.quantity === "potential" ? { ...info, unit: own.unit } : info };
    } catch (error) {
      return { failure: failureOf(error) };
    }
  }

  async #differenceScale(layers: LayerResult[]): Promise<Scale | undefined> {
    const [left, right] = layers.map(({ info }) => info);
    if (!left || left.unit !== right?.unit || left.scale.signed !== right.scale.signed) return;
    this.#hasDifference = true;
    const { start, count } = this.#scaleStretch;
    const samples = Array.from({ length: DIFFERENCE_FRAMES }, (_, i) =>
      i === 0 ? right.strongSample : start + Math.floor((i * count) / DIFFERENCE_FRAMES),
    );
    const frames = await Promise.all(samples.map((sample) => this.frame(sample)));
    const peak = peakOf(frames.map((maps) => maps[2]?.electrodes ?? []));
    // Equal maps differ by rounding, which should not fill the scale.
    return { ...right.scale, limit: roundLimit(Math.max(peak, 1e-3 * right.scale.limit)) };
  }

  /** Undefined for a method that has no smoothing to choose. */
  #curve({ key, placement, moments }: Fitting) {
    const { lambda: _lambda, df: _df, ...shape } = this.request.panels.at(-1) ?? {};
    return this.source.remember(["curve", shape, key], async () =>
      moments ? smoothingCurve(placement, shape, moments).catch(() => undefined) : undefined,
    );
  }

  async #traceSizes() {
    const labels = this.filtered.info.channels
      .filter(({ kind }) => kind === "eeg")
      .map(({ label }) => label);
    const traces = await this.filtered.read({ labels, ...this.#scaleStretch });
    const extents = traces.map(extentOf).filter(({ swing }) => swing > 0);
    const swings = Float64Array.from(extents, ({ swing }) => swing);
    const middles = Float64Array.from(extents, ({ middle }) => middle);
    const traceSwing = quantile(swings, this.request.keepPeaks ? 0.85 : 0.6) || 100;
    const offsetSpread = quantile(middles, 0.75) - quantile(middles, 0.25);
    const isLongEnough = this.#scaleStretch.count > this.filtered.info.rate / 2;
    return { traceSwing, offsetsDominate: isLongEnough && offsetSpread > 2 * traceSwing };
  }

  async frame(sample: number): Promise<(MapValues | undefined)[]> {
    const readings = await Promise.all(this.layers.map((layer) => layer?.reading(sample)));
    const [left, right] = readings;
    if (this.#hasDifference && left && right) readings.push(await subtract(right, left));
    return readings.map((reading) => reading && drawable(reading));
  }

  close(): void {
    for (const share of this.#shares.splice(0)) share.close();
  }
}
