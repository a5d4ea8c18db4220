import type { Classification, SignalResult } from "scalpfield";
import { formatNumber } from "../../figure/colours.ts";
import { Table } from "../../ui/table.tsx";
import { percent } from "../../ui/wording.ts";
import { SIGNAL_NAMES } from "./state.ts";

const siteOf = ({ electrodes }: Classification, label: string): string =>
  electrodes.find((electrode) => electrode.label === label)?.site ?? label;

/** From 0 to 100%: the interval as a bar, the accuracy as a dot, and chance as a line. */
function IntervalBar({ result, chance }: { result: SignalResult; chance: number }) {
  const [low, high] = result.interval;
  return (
    <svg class="interval-bar" aria-hidden="true">
      <line class="track" x1="0" x2="100%" y1="9" y2="9" />
      <line class="range" x1={percent(low)} x2={percent(high)} y1="9" y2="9" />
      <line class="chance" x1={percent(chance)} x2={percent(chance)} y1="0" y2="18" />
      <circle cx={percent(result.accuracy)} cy="9" r="4.5" />
    </svg>
  );
}

export function SignalTable({ found }: { found: Classification }) {
  const { results, chance, optimistic } = found;
  const names = [
    "Signal",
    optimistic ? "Optimistic accuracy" : "Accuracy",
    "95% interval",
    `Chance: ${percent(chance)}`,
    ...(results[0]?.test ? ["p", "p across signals"] : []),
    "Best electrodes",
  ];
  const rows = results.map((result) => ({
    name: SIGNAL_NAMES[result.signal],
    cells: [
      <b key="accuracy">{percent(result.accuracy)}</b>,
      result.interval.map(percent).join(" to "),
      <IntervalBar key="bar" result={result} chance={chance} />,
      ...(result.test ? [result.test.p, result.test.pAcrossSignals] : []).map((p) =>
        formatNumber(p, 2),
      ),
      result.best.electrodes.map(({ label }) => siteOf(found, label)).join(", "),
    ],
  }));
  return <Table label="Accuracy by signal" columns={names} rows={rows} />;
}

export function ConfusionTable({ found, result }: { found: Classification; result: SignalResult }) {
  const { classes } = found;
  const label = `Confusion matrix: ${SIGNAL_NAMES[result.signal]}`;
  const columns = ["True ↓ Predicted →", ...classes.map(({ name }) => name)];
  const rows = classes.map(({ name, cases }, row) => {
    const cells = result.confusion[row] ?? [];
    return {
      name,
      cells,
      styles: cells.map((count) => ({ "--share": percent((0.45 * count) / cases) })),
    };
  });
  return <Table class="confusion" label={label} columns={columns} rows={rows} />;
}
