// What can be done with an ERP once it is measured.
import * as v from "valibot";
import { callCore, loadCore } from "../core.ts";
import { Recording } from "../recording.ts";
import { timeSpan } from "../settings/signal.ts";
import { closeAfter, identity } from "../signal/arrays.ts";
import { transformRecording, type Weights } from "../signal/transform.ts";
import { numberList, positive, text, validate } from "../validate.ts";
import { type Erp, fieldPower, subtractConditions, type Waveform } from "./erp.ts";
import { scatterThrough, withErrors } from "./scatter.ts";
import { findNamed } from "./screening.ts";

const waveforms = v.array(v.object({ name: text, data: v.array(numberList) }));

const filters = v.optional(
  v.object({
    highPass: v.optional(positive),
    lowPass: v.optional(positive),
    notches: v.optional(v.array(positive)),
  }),
);

const erpSchema = v.pipe(
  v.object(
    {
      channels: v.array(v.object({ label: text, kind: text, unit: text, filters })),
      rate: positive,
      times: numberList,
      conditions: waveforms,
      differences: waveforms,
    },
    "must be an ERP",
  ),
  v.check(
    ({ channels, times, conditions, differences }) =>
      [...conditions, ...differences].every(
        ({ data }) =>
          data.length === channels.length && data.every((row) => row.length === times.length),
      ),
    "must have a value for each channel and time",
  ),
);

async function checkErp(erp: Erp): Promise<void> {
  validate(erpSchema, erp, "erp");
  await loadCore();
}

const waveformOf = (erp: Erp, name: string | undefined) =>
  findNamed<Waveform>([...erp.conditions, ...erp.differences], name);

/** @internal The frames that lie in `span`, or the one nearest to it; by default, all. */
export function latencyFrames({ times, rate }: Erp, span?: readonly number[], setting = "") {
  const [start = 0, frames] = [times[0], times.length];
  if (!span) return { first: 0, count: frames };
  const request = { span, start, frames, rate, setting };
  return callCore("latencyFrames", request);
}

/** @internal The part of each waveform that lies in `span`, or the one frame nearest to it. */
export function cropWaveforms(
  erp: Erp,
  chosen: readonly Waveform[],
  span: readonly number[] | undefined,
  setting = "",
) {
  const { first, count } = latencyFrames(erp, span, setting);
  return {
    start: erp.times[first] ?? 0,
    names: chosen.map(({ name }) => name),
    data: chosen.map(({ data }) => data.map((row) => row.slice(first, first + count))),
  };
}

/** @internal `source` lends the positions that its file gave. */
export function recordingOfWaveforms(
  { channels, rate }: Erp,
  cropped: ReturnType<typeof cropWaveforms>,
  source?: Recording,
): Recording {
  const request = { ...cropped, channels, rate, source: source?.handle };
  return new Recording(callCore("createAverages", request));
}

/** Each channel's mean from one latency to another, in seconds; if they are equal, its value there. */
export async function meanAmplitude(
  erp: Erp,
  condition: string,
  window: readonly [from: number, to: number],
): Promise<Float64Array> {
  await checkErp(erp);
  const span = validate(timeSpan, window, "window");
  return callCore(
    "meanOfRows",
    cropWaveforms(erp, [waveformOf(erp, condition)], span).data[0] ?? [],
  );
}

const partSchema = v.strictObject({ condition: v.optional(text), mean: v.optional(timeSpan) });

/**
 * An ERP as a small epoched recording, to transform, map, fit to or export. It holds `condition`
 * (an average or a difference), or else every condition's average, laid end to end. With `mean`,
 * each is reduced to one frame: its mean over those latencies.
 */
export async function erpRecording(
  erp: Erp,
  part: { condition?: string; mean?: readonly [from: number, to: number] } = {},
): Promise<Recording> {
  await checkErp(erp);
  const { condition, mean } = validate(partSchema, part, "part");
  const chosen = condition === undefined ? erp.conditions : [waveformOf(erp, condition)];
  const cropped = cropWaveforms(erp, chosen, mean);
  if (mean) {
    cropped.data = cropped.data.map((rows) =>
      Array.from(callCore("meanOfRows", rows), (value) => Float64Array.of(value)),
    );
  }
  return recordingOfWaveforms(erp, cropped);
}

/** `erp` with the values of `result`, which was made from its conditions' recording. */
async function readAverages(erp: Erp, result: Recording): Promise<Erp> {
  const { channels } = result.info;
  const frame = {
    channels,
    good: channels.map(({ label }) => label),
    unit: channels[0]?.unit ?? "",
  };
  const count = erp.times.length;
  const conditions = [];
  for (const [i, condition] of erp.conditions.entries()) {
    const data = await result.read({ start: i * count, count });
    conditions.push({ ...condition, data, gfp: fieldPower(frame, data) });
  }
  const pairs = erp.differences.map(({ of }) => of);
  return {
    ...erp,
    ...frame,
    conditions,
    differences: subtractConditions(frame, conditions, pairs),
  };
}

/** The ERP of an operator's outputs. Both steps are linear, so their order does not matter. */
export async function transformErp(erp: Erp, operator: Weights): Promise<Erp> {
  const transformed = await closeAfter(await erpRecording(erp), async (averages) =>
    closeAfter(await transformRecording(averages, operator), (result) => readAverages(erp, result)),
  );
  return withErrors(transformed, await scatterThrough(erp, operator));
}

/** @internal The averages of some of the channels, as they are. */
export async function pickAverages(erp: Erp, result: Recording): Promise<Erp> {
  const labels = result.info.channels.map(({ label }) => label);
  const weights = identity(labels.length);
  const scatter = await scatterThrough(erp, { weights, inputs: labels, outputs: labels });
  return withErrors(await readAverages(erp, result), scatter);
}
