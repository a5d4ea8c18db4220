import { type Blinks, countBlinks } from "../clean/blinks.ts";
import { type BadStretch, findBadStretches } from "../clean/stretches.ts";
import { markedChannels, placeElectrodes } from "../geometry/placement.ts";
import { type ChannelCheck, checkChannels } from "../measures/index.ts";
import { scalpLabels, withBad } from "../measures/screening.ts";
import { counted, quoteWord } from "../measures/text/wording.ts";
import { pickSettings, type Settings } from "../settings/index.ts";
import { closeAfter } from "../signal/arrays.ts";
import { cleanFirst } from "../signal/cleaning.ts";
import { filterRecording } from "../signal/index.ts";
import { partOf } from "../task.ts";
import { defineAnalysis } from "./definition.ts";

/** The checks of the scalp channels that are not bad already. */
export interface CheckAnalysis extends ChannelCheck {
  settings: Settings;
  /** Those that are. */
  marked: string[];
  /** In the recording as it was read. Absent if no electrodes can tell. */
  blinks?: Blinks;
  stretches: BadStretch[];
}

const MOST_LISTED = 10;

const describeStretch = ({ kind, from, to, labels }: BadStretch) =>
  `  ${kind.padEnd(8)}${from.toFixed(2)} to ${to.toFixed(2)} s, at ${labels.length > 3 ? `${labels.length} channels` : labels.join(", ")}`;

const parts = { input: true, signal: true } as const;

export const check = defineAnalysis<CheckAnalysis>({
  name: "check",
  description:
    "look for flat, railed, noisy and bridged channels, DC offsets, blinks and bad stretches",
  parts,
  resolve: (given) => pickSettings(given, parts),
  async run(recording, given, whole) {
    const [settings, task] = await cleanFirst(recording, given, whole);
    const { input, signal } = settings;
    const placement = await placeElectrodes(recording, input);
    const named = [...(input.bad ?? []), ...markedChannels(recording, input)];
    const marked = [...new Set([...placement.bad, ...(placement.refusal ? named : [])])];
    const labels = [...scalpLabels(recording), ...placement.labels].filter(
      (label) => !marked.includes(label),
    );
    const result = await closeAfter(await filterRecording(recording, signal), (filtered) =>
      checkChannels(filtered, { labels }, partOf(task, 0, 0.2)),
    );
    // What a faulty channel does is no reason to leave out a stretch of all the others.
    const sound = withBad(
      settings,
      result.bad.filter((label) => placement.labels.includes(label)),
    );
    const blinks = await countBlinks(recording, sound, partOf(task, 0.2, 0.4));
    const stretches = await findBadStretches(recording, sound, partOf(task, 0.4, 1));
    return { ...result, settings, marked, ...(blinks && { blinks }), stretches };
  },
  tables: {},
  json: ({ settings: _, marked: __, ...result }) => result,
  summary({ labels, findings, bad, marked, seconds, blinks, stretches }, name = "") {
    const outcome =
      findings.length + stretches.length + (blinks?.count ?? 0) === 0 ? "; nothing found" : "";
    const suggested = [...new Set([...marked, ...bad])].join(",");
    return [
      `${name}: ${labels.length} channels, ${Number(seconds.toPrecision(3))} s examined${outcome}`,
      ...findings.map(({ kind, message }) => `  ${kind.padEnd(8)}${message}`),
      ...(bad.length > 0 ? [`To follow these suggestions: --bad ${quoteWord(suggested)}`] : []),
      ...(blinks?.count
        ? [
            `${counted(blinks.count, "blink")} in ${blinks.seconds.toFixed(0)} s. To remove them: --clean eyes`,
          ]
        : []),
      ...stretches.slice(0, MOST_LISTED).map(describeStretch),
      ...(stretches.length > 0
        ? [
            `To leave out ${counted(stretches.length, "such stretch", "such stretches")}: --clean stretches`,
          ]
        : []),
    ].join("\n");
  },
});
