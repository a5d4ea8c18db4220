// Results as CSV.
import * as v from "valibot";
import { exportTable } from "../output/index.ts";
import { oneOf, validate } from "../validate.ts";
import type { SignalComparison } from "./effects.ts";
import type { Classification } from "./results.ts";

export const classificationTables = ["summary", "electrodes", "confusion", "trials"] as const;

/** A row per signal, per electrode, per signal and true class, or per trial. */
export type ClassificationTable = (typeof classificationTables)[number];

type Bytes = Uint8Array<ArrayBuffer>;
type Row = [name: string, ...values: (number | null | undefined)[]];

/** An absent number is an empty cell. */
function writeRows([corner, ...columns]: string[], rows: Row[]): Promise<Bytes> {
  const values = rows.flatMap(([, ...cells]) => cells.map((cell) => cell ?? Number.NaN));
  return exportTable({ corner, columns, rows: rows.map(([name]) => name), values });
}

/** The label stays with the numbers wherever the table goes. */
const accuracyHeading = ({ optimistic }: { optimistic: boolean }) =>
  optimistic ? "optimistic accuracy" : "accuracy";

const writers: Record<ClassificationTable, (found: Classification) => Promise<Bytes>> = {
  summary: (found) =>
    writeRows(
      ["signal", accuracyHeading(found), "low", "high", "chance", "p", "p across signals"],
      found.results.map(({ signal, accuracy, interval, test }) => [
        signal,
        accuracy,
        ...interval,
        found.chance,
        test?.p,
        test?.pAcrossSignals,
      ]),
    ),
  electrodes: (found) =>
    writeRows(
      [
        "electrode",
        ...found.results.flatMap(({ signal }) => [
          `${signal} ${accuracyHeading(found)}`,
          `${signal} p`,
        ]),
      ],
      found.electrodes.map(({ label }, i) => [
        label,
        ...found.results.flatMap(({ map, test }) => [map[i], test?.electrodes[i]]),
      ]),
    ),
  confusion: ({ classes, results }) =>
    writeRows(
      ["signal: true class", ...classes.map(({ name }) => `predicted ${name}`)],
      results.flatMap(({ signal, confusion }) =>
        confusion.map((counts, i): Row => [`${signal}: ${classes[i]?.name}`, ...counts]),
      ),
    ),
  trials: ({ classes, cases, results }) =>
    writeRows(
      [
        "event",
        "recording",
        "onset",
        "case",
        "fold",
        "class",
        ...results.map(({ signal }) => signal),
      ],
      cases.flatMap((one, i) =>
        one.trials.map(({ recording, onset }): Row => {
          const predicted = results.map((result) => result.predicted[i]);
          const name = classes[one.class]?.name ?? "";
          return [name, recording, onset, i, one.fold, one.class, ...predicted];
        }),
      ),
    ),
};

/** One table of a classification, as CSV. For JSON, use `JSON.stringify`. */
export async function exportClassification(
  classification: Classification,
  table: ClassificationTable = "summary",
): Promise<Bytes> {
  const format = v.literal("scalpfield-classification", "must be from classifyTrials");
  validate(v.object({ format }), classification, "classification");
  return writers[validate(oneOf(classificationTables), table, "table")](classification);
}

/** CSV with a row per signal: its mean, its effect size, and each participant's accuracy. */
export async function exportComparison(
  comparison: SignalComparison,
  names?: readonly string[],
): Promise<Bytes> {
  const shape = v.object({ participants: v.number(), results: v.array(v.unknown()) });
  const { participants } = validate(shape, comparison, "comparison");
  const headings = Array.from({ length: participants }, (_, i) => names?.[i] ?? `${i + 1}`);
  return writeRows(
    ["signal", `mean ${accuracyHeading(comparison)}`, "chance", "d", "low", "high", ...headings],
    comparison.results.map(({ signal, accuracy, accuracies, effect }) => [
      signal,
      accuracy,
      comparison.chance,
      effect?.d,
      effect?.interval[0],
      effect?.interval[1],
      ...accuracies,
    ]),
  );
}
