import {
  type Classification,
  classifyTrials,
  exportClassification,
  type SignalResult,
} from "../classify/index.ts";
import { planSettings } from "../classify/plan.ts";
import { classificationTables } from "../classify/tables.ts";
import { describeDropped } from "../measures/screening.ts";
import { formatRows, percent } from "../measures/text/wording.ts";
import { commonParts, pickSettings } from "../settings/index.ts";
import { defineAnalysis } from "./definition.ts";

/** @internal */
export const heading = (optimistic: boolean) => (optimistic ? "accuracy (optimistic)" : "accuracy");

function signalRow({ signal, accuracy, interval, test, best }: SignalResult): string[] {
  const [top] = best.electrodes;
  return [
    signal,
    percent(accuracy),
    interval.map(percent).join(" to "),
    ...(test ? [test.p, test.pAcrossSignals].map((p) => p.toPrecision(2)) : []),
    top?.df?.toFixed(0) ?? "",
    String(best.components),
    best.electrodes.map(({ label }) => label).join(" "),
  ];
}

function confusionRows({ classes, results }: Classification): string[][] {
  const names = classes.map(({ name }) => name);
  const rows = results.flatMap(({ signal, confusion }) =>
    confusion.map((counts, i) => [i === 0 ? signal : "", names[i] ?? "", ...counts.map(String)]),
  );
  return [["", "true \\ predicted", ...names], ...rows];
}

function summary(found: Classification): string {
  const { classes, results, chance, optimistic, settings } = found;
  const counts = classes.map(({ name, trials, cases, dropped }) => {
    const notes = [cases < trials && `${cases} averages`, describeDropped(dropped)].filter(Boolean);
    return `${name}: ${trials} trials${notes.length > 0 ? ` (${notes.join("; ")})` : ""}`;
  });
  const tests = results[0]?.test ? ["p", "p across signals"] : [];
  const columns = [
    heading(optimistic),
    "95% interval",
    ...tests,
    "df",
    "components",
    "best electrodes",
  ];
  return [
    `${counts.join(", ")}. ${settings.classify?.folds} folds. Chance is ${percent(chance)}.`,
    formatRows([["signal", ...columns], ...results.map(signalRow)]),
    ...(classes.length <= 8 ? [formatRows(confusionRows(found))] : []),
  ].join("\n\n");
}

const parts = { ...commonParts, classify: true } as const;

export const classify = defineAnalysis<Classification>({
  name: "classify",
  description: "find which signal, at which electrodes, best tells conditions apart",
  parts,
  several: "runs",
  resolve: (given) => planSettings(pickSettings(given, parts)),
  run: (_, settings, task, runs) => classifyTrials(runs, settings, task),
  tables: Object.fromEntries(
    classificationTables.map((table) => [
      table,
      { help: `the ${table}`, beside: true, write: (found) => exportClassification(found, table) },
    ]),
  ),
  json: (found) => found,
  summary,
  methods: ({ methods }) => methods,
  sidecar: (found) => found,
});
