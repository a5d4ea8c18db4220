import {
  type Failure,
  type Moments,
  measureFit,
  needsMoments,
  type OperatorSettings,
  operatorChoices,
  type Placement,
  placeElectrodes,
  type Settings,
  sampleAtTime,
  type Task,
  timeOfSample,
} from "scalpfield";
import { failureOf, isCancelled } from "./failure.ts";
import type { Source } from "./source.ts";

/** What the data says, for a method to be fitted to. */
export interface Fitting {
  /** Equal for equal fittings. */
  key: unknown[];
  placement: Placement;
  moments?: Moments;
  /** Why there are no moments. */
  failure?: Failure;
  /** Set if only this many seconds were looked at. */
  seconds?: number;
}

/** As many values as can be filtered and fitted in a moment. */
const QUICK_VALUES = 1_500_000;
const SHORT_VALUES = 256_000;

/** `auto` looks at the data in its own way, and all the other methods alike. */
const kindOf = (operator: OperatorSettings): OperatorSettings =>
  needsMoments(operator) && operatorChoices(operator).method === "auto"
    ? { method: "auto" }
    : { method: "spherical", lambda: "gcv" };

async function measure(source: Source, settings: Settings, task: Task) {
  try {
    return await measureFit(source.shown, settings, {}, task);
  } catch (error) {
    if (isCancelled(error)) throw error;
    const placement = await placeElectrodes(source.recording, settings.input);
    return { placement, failure: failureOf(error) };
  }
}

/** Unless `whole` is set, a long recording that has not been measured yet is fitted on its start. */
export async function fitTo(
  source: Source,
  settings: Settings,
  whole: boolean,
  task: Task,
): Promise<Fitting> {
  const { info } = source.recording;
  const operator = kindOf(settings.operator);
  const data = ["fitting", settings.input, settings.signal, operator.method];
  const keyOf = (span: Settings["fitSpan"]) => [...data, span];
  const over = async (fitSpan: Settings["fitSpan"]): Promise<Fitting> => ({
    key: keyOf(fitSpan),
    ...(await source.remember(keyOf(fitSpan), () =>
      measure(source, { ...settings, operator, fitSpan }, task),
    )),
  });
  const [first = 0, last = info.samples - 1] =
    settings.fitSpan?.map((time) => sampleAtTime(info, time)) ?? [];
  const isQuick = (last - first) * info.channels.length <= QUICK_VALUES;
  if (whole || isQuick || source.has(keyOf(settings.fitSpan))) return over(settings.fitSpan);

  const count = Math.ceil(SHORT_VALUES / info.channels.length);
  const span: [number, number] = [timeOfSample(info, first), timeOfSample(info, first + count)];
  // Where segments share their times, a span cannot pick out the first few.
  if (sampleAtTime(info, span[0]) !== first || span[1] <= span[0]) return over(settings.fitSpan);
  const short = await over(span);
  // The start of a recording may hold nothing to fit on.
  return short.failure ? over(settings.fitSpan) : { ...short, seconds: count / info.rate };
}
