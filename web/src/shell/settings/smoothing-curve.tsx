import type { SmoothingCurve as Curve } from "scalpfield";
import { plotFigure } from "../../figure/plot.ts";
import { clamp } from "../../figure/vector.ts";
import { SaveButtons } from "../../ui/figures/save-buttons.tsx";

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [268, 84, 6, 262, 6, 68];

export const freedomRange = ({ df }: Curve): [number, number] => [
  Math.ceil(Math.min(...df) + 0.01),
  Math.floor(Math.max(...df) - 0.01),
];

export function SaveCurve({ curve, df }: { curve: Curve; df?: number }) {
  const figure = () => {
    const order = [...curve.df.keys()].sort((a, b) => (curve.df[a] ?? 0) - (curve.df[b] ?? 0));
    const sorted = (values: Float64Array) => order.map((index) => values[index] ?? Number.NaN);
    return plotFigure({
      x: { label: "Effective degrees of freedom" },
      y: { label: "GCV score", log: true },
      series: [{ name: "GCV", x: sorted(curve.df), y: sorted(curve.score), colour: "ink" }],
      spans: df === undefined ? [] : [{ from: df, to: df, label: "chosen", strong: true }],
    });
  };
  return (
    <div class="figure-row">
      <span class="hint">The GCV curve</span>
      <SaveButtons name="GCV curve" figure={figure} />
    </div>
  );
}

/** The GCV score, on a log scale, against the degrees of freedom. */
export function SmoothingCurve(props: { curve: Curve; df?: number; onPick(df: number): void }) {
  const { curve } = props;
  const points = Array.from(curve.df, (df, i) => ({
    df,
    score: Math.log(curve.score[i] ?? 0),
  })).filter(({ score }) => Number.isFinite(score));
  if (points.length < 2) return null;
  const [fewest, most] = [Math.min(...curve.df), Math.max(...curve.df)];
  const scores = points.map(({ score }) => score);
  const [low, high] = [Math.min(...scores), Math.max(...scores)];
  const x = (df: number) => LEFT + (RIGHT - LEFT) * clamp((df - fewest) / (most - fewest), 0, 1);
  const y = (score: number) =>
    BOTTOM - 6 - (BOTTOM - 6 - TOP) * clamp((score - low) / (high - low || 1), 0, 1);
  const pick = ({ currentTarget, clientX, buttons }: PointerEvent) => {
    if (buttons !== 1) return;
    const box = (currentTarget as Element).getBoundingClientRect();
    const fraction = (((clientX - box.left) / box.width) * WIDTH - LEFT) / (RIGHT - LEFT);
    props.onPick(clamp(Math.round(fewest + fraction * (most - fewest)), ...freedomRange(curve)));
  };
  return (
    <svg
      class="curve"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label={`GCV curve, lowest at ${curve.best.df.toFixed(1)} degrees of freedom`}
      onPointerDown={pick}
      onPointerMove={pick}
    >
      <path class="axis" d={`M${LEFT} ${TOP}V${BOTTOM}H${RIGHT}`} />
      <polyline
        class="score"
        points={points.map(({ df, score }) => `${x(df)},${y(score)}`).join(" ")}
      />
      {props.df !== undefined && (
        <path class="chosen" d={`M${x(props.df)} ${TOP + 12}V${BOTTOM}`} />
      )}
      <circle class="best" cx={x(curve.best.df)} cy={y(Math.log(curve.best.score))} r="3" />
      <text x={WIDTH / 2} y={TOP + 6} text-anchor="middle">
        Prediction error (GCV)
      </text>
      <text x={LEFT} y={HEIGHT - 3}>
        smoother
      </text>
      <text x={RIGHT} y={HEIGHT - 3} text-anchor="end">
        sharper
      </text>
    </svg>
  );
}
