import type { Classification, SignalResult } from "scalpfield";
import { formatNumber } from "../../figure/colours.ts";
import { percent, SIGNAL_NAMES } from "./state.ts";

export function Headings({ names }: { names: string[] }) {
  return (
    <thead>
      <tr>
        {names.map((name) => (
          <th key={name} scope="col">
            {name}
          </th>
        ))}
      </tr>
    </thead>
  );
}

export const siteOf = ({ electrodes }: Classification, label: string): string =>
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
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: on a phone it scrolls, also by keyboard
    <section class="table-box" aria-label="Accuracy by signal" tabIndex={0}>
      <table>
        <Headings names={names} />
        <tbody>
          {results.map((result) => (
            <tr key={result.signal}>
              <th scope="row">{SIGNAL_NAMES[result.signal]}</th>
              <td>
                <b>{percent(result.accuracy)}</b>
              </td>
              <td>{result.interval.map(percent).join(" to ")}</td>
              <td>
                <IntervalBar result={result} chance={chance} />
              </td>
              {result.test && <td>{formatNumber(result.test.p, 2)}</td>}
              {result.test && <td>{formatNumber(result.test.pAcrossSignals, 2)}</td>}
              <td>{result.best.electrodes.map(({ label }) => siteOf(found, label)).join(", ")}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

export function ConfusionTable({ found, result }: { found: Classification; result: SignalResult }) {
  const { classes } = found;
  const label = `Confusion matrix: ${SIGNAL_NAMES[result.signal]}`;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: with many classes it scrolls, also by keyboard
    <section class="table-box confusion" aria-label={label} tabIndex={0}>
      <table>
        <Headings names={["True ↓ Predicted →", ...classes.map(({ name }) => name)]} />
        <tbody>
          {classes.map(({ name, cases }, row) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              {result.confusion[row]?.map((count, column) => (
                <td
                  key={classes[column]?.name}
                  style={{ "--share": percent((0.45 * count) / cases) }}
                >
                  {count}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
