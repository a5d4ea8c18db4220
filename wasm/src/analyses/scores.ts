import { type Methods, methodsParagraph } from "../measures/index.ts";
import { cite, referencesIn } from "../measures/text/references.ts";
import { figure, formatRows, fromTo, listed } from "../measures/text/wording.ts";
import { makeSidecar } from "../output/sidecar.ts";
import { exportRows } from "../output/table.ts";
import { type ErpScores, scoreErp } from "../scores/index.ts";
import { withDefaults } from "../settings/declare.ts";
import { commonParts, pickSettings, pinMethod } from "../settings/index.ts";
import { scoresPart } from "../settings/scores.ts";
import { defineAnalysis, plain } from "./definition.ts";

const WHICH = ["quantity", "unit", "condition", "place"] as const;
const MEASURES = ["mean", "peak", "peakLatency", "areaLatency", "onset"] as const;
const heading = (key: string) => key.replace(/[A-Z]/g, "_$&").toLowerCase();

const exportScores = ({ rows }: ErpScores) =>
  exportRows(
    [...WHICH, "trials", ...MEASURES.flatMap((key) => [heading(key), `${heading(key)}_sme`])],
    rows.map((row) => [
      ...WHICH.map((key) => row[key]),
      row.trials,
      ...MEASURES.flatMap((key) => [row.scores[key], row.errors[key]]),
    ]),
  );

const exportTrials = ({ singleTrials }: ErpScores) =>
  exportRows(
    [...WHICH, "event_onset", "mean", "peak", "peak_latency"],
    singleTrials.flatMap((row) =>
      row.onsets.map((onset, i) => [
        ...WHICH.map((key) => row[key]),
        onset,
        row.mean[i],
        row.peak[i],
        row.peakLatency[i],
      ]),
    ),
  );

const exportWaves = ({ rows, result: { times } }: ErpScores) =>
  exportRows(
    [...WHICH, "time", "value"],
    rows.flatMap((row) =>
      Array.from(times, (time, i) => [...WHICH.map((key) => row[key]), time, row.wave[i]]),
    ),
  );

function methods(scored: ErpScores): Methods {
  const {
    places = {},
    polarity,
    lateral,
    resamples,
  } = withDefaults(scoresPart, scored.settings.scores);
  const where = Object.entries(places).map(([name, labels]) =>
    labels.length > 1 ? `${name} (the mean of ${listed(labels)})` : labels.join(),
  );
  const text = [
    methodsParagraph(scored).text,
    `Waves were scored ${fromTo(scored.during, "s")} at ${listed(where) || "each electrode"}: the mean amplitude, the ${polarity} peak's amplitude and latency, the latency that halves the ${polarity} area, and the onset at half the peak.`,
    lateral &&
      `Lateralised waves are contralateral minus ipsilateral over mirror pairs of electrodes, with "${lateral[0]}" as left and "${lateral[1]}" as right.`,
    `Standardised measurement errors ${cite("luck")} are analytic for the mean${resamples > 1 ? `, and from ${resamples} bootstraps of the trials for the rest` : ""}.`,
  ]
    .filter(Boolean)
    .join(" ");
  return { text, references: referencesIn(text) };
}

function summary({ rows, during }: ErpScores, name = ""): string {
  const short = (value: number, factor = 1) =>
    Number.isNaN(value) ? "" : figure(factor * value, 3);
  const lines = rows.map(({ unit, condition, place, trials, scores, errors }) => [
    ...[condition, place, `${trials}`],
    `${[short(scores.mean), short(errors.mean)].filter(Boolean).join(" ± ")} ${unit}`,
    short(scores.peak),
    ...[scores.peakLatency, scores.areaLatency, scores.onset].map((seconds) =>
      short(seconds, 1000),
    ),
  ]);
  const columns = [
    "condition",
    "place",
    "trials",
    "mean ± SME",
    "peak",
    "at, ms",
    "50% area",
    "onset",
  ];
  return `${name}, ${fromTo(during, "s")}\n${formatRows([columns, ...lines])}`;
}

const parts = { ...commonParts, erp: true, scores: true } as const;

export const scores = defineAnalysis<ErpScores>({
  name: "scores",
  description: "amplitudes and latencies of ERPs at electrodes or clusters, with their errors",
  parts,
  pools: "erp",
  resolve(given) {
    const settings = pinMethod(pickSettings(given, parts));
    return { ...settings, scores: withDefaults(scoresPart, settings.scores) };
  },
  run: (recording, settings, task) => scoreErp(recording, settings, task),
  tables: {
    scores: { help: "the scores, a row per condition and place", write: exportScores },
    trials: { help: "each trial's values", write: exportTrials },
    waves: { help: "the waves that were scored", write: exportWaves },
  },
  hasFullJson: true,
  json: (scored, { full } = {}) =>
    plain({
      ...scored.report,
      during: scored.during,
      rows: scored.rows.map(({ wave, ...row }) => ({ ...row, ...(full && { wave }) })),
      ...(full && { times: scored.result.times, singleTrials: scored.singleTrials }),
      methods: methods(scored),
    }),
  summary,
  methods,
  sidecar: (scored) => ({ ...makeSidecar("", scored), during: scored.during }),
});
