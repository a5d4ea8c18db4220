// Results as text for the terminal.
import type { Classification, SignalComparison, SignalResult } from "../../src/index.ts";
import { describeDropped } from "../../src/measures/screening.ts";
import { formatRows } from "../terminal.ts";

const percent = (share: number) => `${(100 * share).toFixed(1)}%`;
const heading = (optimistic: boolean) => (optimistic ? "accuracy (optimistic)" : "accuracy");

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

export function summariseClassification(found: Classification): string {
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

export function summariseComparison(comparison: SignalComparison): string {
  const { participants, chance, optimistic, results } = comparison;
  const rows = results.map(({ signal, accuracy, effect }) => [
    signal,
    percent(accuracy),
    effect?.d.toFixed(2) ?? "",
    effect?.interval.map((limit) => limit.toFixed(2)).join(" to ") ?? "",
  ]);
  const columns = ["signal", `mean ${heading(optimistic)}`, "d against potential", "95% interval"];
  return `${participants} participants. Chance is ${percent(chance)}.\n\n${formatRows([columns, ...rows])}`;
}
