import { markedChannels, placeElectrodes } from "../geometry/placement.ts";
import { type ChannelCheck, checkChannels } from "../measures/index.ts";
import { scalpLabels } from "../measures/screening.ts";
import { quoteWord } from "../measures/text/wording.ts";
import { pickSettings, type Settings } from "../settings/index.ts";
import { closeAfter } from "../signal/arrays.ts";
import { filterRecording } from "../signal/index.ts";
import { defineAnalysis } from "./definition.ts";

/** The checks of the scalp channels that are not bad already. */
export interface CheckAnalysis extends ChannelCheck {
  settings: Settings;
  /** Those that are. */
  marked: string[];
}

const parts = { input: true, signal: true } as const;

export const check = defineAnalysis<CheckAnalysis>({
  name: "check",
  description: "look for flat, railed, noisy and bridged channels, and DC offsets",
  parts,
  resolve: (given) => pickSettings(given, parts),
  async run(recording, settings, task) {
    const { input, signal } = settings;
    const placement = await placeElectrodes(recording, input);
    const named = [...(input.bad ?? []), ...markedChannels(recording, input)];
    const marked = [...new Set([...placement.bad, ...(placement.refusal ? named : [])])];
    const labels = [...scalpLabels(recording), ...placement.labels].filter(
      (label) => !marked.includes(label),
    );
    const result = await closeAfter(await filterRecording(recording, signal), (filtered) =>
      checkChannels(filtered, { labels }, task),
    );
    return { ...result, settings, marked };
  },
  tables: {},
  json: ({ settings: _, marked: __, ...result }) => result,
  summary({ labels, findings, bad, marked, seconds }, name = "") {
    const outcome = findings.length === 0 ? "; nothing found" : "";
    const suggested = [...new Set([...marked, ...bad])].join(",");
    return [
      `${name}: ${labels.length} channels, ${Number(seconds.toPrecision(3))} s examined${outcome}`,
      ...findings.map(({ kind, message }) => `  ${kind.padEnd(8)}${message}`),
      ...(bad.length > 0 ? [`To follow these suggestions: --bad ${quoteWord(suggested)}`] : []),
    ].join("\n");
  },
});
