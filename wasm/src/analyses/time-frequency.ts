import { limitExceeded } from "../error.ts";
import { describeDropped } from "../measures/screening.ts";
import { describeTimeFrequency } from "../measures/text/oscillation-sentences.ts";
import { figure, formatRows } from "../measures/text/wording.ts";
import {
  analyseTimeFrequency,
  type TimeFrequency,
  type TimeFrequencyAnalysis,
  type Wavelets,
} from "../oscillations/index.ts";
import { makeSidecar } from "../output/sidecar.ts";
import { exportRows, nested } from "../output/table.ts";
import { withDefaults } from "../settings/declare.ts";
import { commonParts, pickSettings, pinMethod } from "../settings/index.ts";
import { timeFrequencyPart } from "../settings/oscillations.ts";
import { defineAnalysis, sidesOf } from "./definition.ts";

/** Text of more would pass what an engine can hold. */
const MOST_WRITTEN = 6e6;

function checkSize(analysis: TimeFrequencyAnalysis): void {
  const { conditions, differences, labels, frequencies, times } = analysis.result;
  const waves = sidesOf(analysis).length * (conditions.length + differences.length);
  const cells = waves * labels.length * frequencies.length * times.length;
  if (cells <= MOST_WRITTEN) return;
  const message = `${cells} cells are over the ${MOST_WRITTEN} that can be written out. Decimate more, or take fewer frequencies.`;
  throw limitExceeded(message, "decimate");
}

function jsonOf({ conditions, differences, times, ...rest }: TimeFrequency) {
  const measures = ({ power, induced, itc }: Wavelets) => {
    const cube = (rows: Float64Array[]) => rows.map((row) => nested(row, times.length));
    return { power: cube(power), induced: cube(induced), itc: cube(itc) };
  };
  return {
    ...{ ...rest, times: [...times] },
    conditions: conditions.map((each) => ({
      name: each.name,
      trials: each.trials,
      dropped: each.dropped,
      ...measures(each),
    })),
    differences: differences.map((each) => ({ name: each.name, of: each.of, ...measures(each) })),
  };
}

function* tidyRows(analysis: TimeFrequencyAnalysis) {
  checkSize(analysis);
  for (const [quantity, { conditions, differences, labels, frequencies, times }] of sidesOf(
    analysis,
  )) {
    for (const { name, power, induced, itc } of [...conditions, ...differences]) {
      for (const [row, label] of labels.entries()) {
        for (let i = 0; i < frequencies.length * times.length; i++) {
          const [frequency, time] = [
            frequencies[Math.floor(i / times.length)],
            times[i % times.length],
          ];
          yield [
            quantity,
            name,
            label,
            frequency,
            time,
            power[row]?.[i],
            induced[row]?.[i],
            itc[row]?.[i],
          ];
        }
      }
    }
  }
}

function summary({ result }: TimeFrequencyAnalysis, name = ""): string {
  const { conditions, differences, labels, frequencies, times, unit } = result;
  const extreme = (power: Float64Array[], sign: number) => {
    let best = { value: Number.NEGATIVE_INFINITY, row: 0, i: 0 };
    for (const [row, values] of power.entries()) {
      for (let i = 0; i < values.length; i++) {
        const value = sign * (values[i] ?? Number.NaN);
        if (value > best.value) best = { value, row, i };
      }
    }
    const [frequency, time] = [
      frequencies[Math.floor(best.i / times.length)],
      times[best.i % times.length] ?? 0,
    ];
    return Number.isFinite(best.value)
      ? `${figure(sign * best.value, 3)} at ${labels[best.row]}, ${frequency} Hz, ${figure(time, 3)} s`
      : "";
  };
  const rows = [...conditions, ...differences].map((each) => [
    each.name,
    "trials" in each ? `${each.trials}` : "",
    extreme(each.power, -1),
    extreme(each.power, 1),
    "dropped" in each ? describeDropped(each.dropped) : "",
  ]);
  return `${name}\n${formatRows([["condition", "trials", `least power (${unit})`, "greatest", "dropped"], ...rows])}`;
}

const parts = { ...commonParts, timeFrequency: true } as const;

export const timeFrequency = defineAnalysis<TimeFrequencyAnalysis>({
  name: "time-frequency",
  description: "Morlet power and inter-trial coherence, after the operator",
  parts,
  several: "runs",
  joins: true,
  resolve(given) {
    const settings = pinMethod(pickSettings(given, parts));
    return { ...settings, timeFrequency: withDefaults(timeFrequencyPart, settings.timeFrequency) };
  },
  run: (recording, settings, task) => analyseTimeFrequency(recording, settings, task),
  tables: {
    values: {
      help: "power and ITC, a row per condition, channel, frequency and time",
      write: (analysis) =>
        exportRows(
          ["quantity", "condition", "channel", "frequency", "time", "power", "induced", "itc"],
          tidyRows(analysis),
        ),
    },
  },
  json(analysis) {
    checkSize(analysis);
    return {
      ...analysis.report,
      ...jsonOf(analysis.result),
      potential: analysis.potential && jsonOf(analysis.potential),
      methods: describeTimeFrequency(analysis),
    };
  },
  summary,
  methods: describeTimeFrequency,
  sidecar(analysis) {
    const { unit, baseline, cycles, conditions } = analysis.result;
    return {
      ...makeSidecar("", analysis),
      unit,
      baseline,
      cycles,
      conditions: conditions.map(({ name, trials, dropped }) => ({ name, trials, dropped })),
    };
  },
});
