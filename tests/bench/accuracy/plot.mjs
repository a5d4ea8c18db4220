import { noiseKinds } from "./cases.mjs";
import { geometricMean, ratiosOf } from "./score.mjs";

const [LEFT, TOP, PANEL, GAP, ROW] = [150, 66, 226, 22, 36];
const [LEAST, MOST] = [0.04, 32];
const TICKS = [0.0625, 0.25, 1, 4];
const TITLES = {
  equal: "Equal noise",
  unequal: "Unequal noise",
  "noisy channels": "Three very noisy channels",
};

const round = (value) => value.toFixed(1);
const text = (x, y, words, style = "") =>
  `<text x="${round(x)}" y="${round(y)}" ${style}>${words}</text>`;
const upright = (x, from, to, style) => `<path d="M${round(x)} ${from}V${to}" ${style}/>`;

/** A dot for each case, as one path of round caps, and a bar at the geometric mean. */
function drawRow(ratios, xOf, y, colour) {
  const dots = ratios.map((ratio, i) => `M${xOf(ratio).toFixed(0)} ${y - 8 + ((i * 7) % 17)}h0`);
  const mean = geometricMean(ratios);
  return [
    `<path d="${dots.join("")}" stroke="${colour}" stroke-opacity=".55" stroke-width="3" stroke-linecap="round"/>`,
    upright(xOf(mean), y - 12, y + 12, 'stroke="#111" stroke-width="2.5"'),
    text(xOf(MOST) - 4, y + 4, mean.toFixed(2), 'text-anchor="end" font-weight="bold"'),
  ];
}

function drawPanel(results, names, kind, left) {
  const bottom = TOP + ROW * names.length;
  const xOf = (ratio) =>
    left +
    (PANEL * Math.log(Math.min(Math.max(ratio, LEAST), MOST) / LEAST)) / Math.log(MOST / LEAST);
  return [
    `<rect x="${left}" y="${TOP}" width="${PANEL}" height="${bottom - TOP}" fill="#f5f5f5"/>`,
    text(left + PANEL / 2, TOP - 8, TITLES[kind], 'text-anchor="middle" font-weight="bold"'),
    ...TICKS.flatMap((tick) => [
      upright(
        xOf(tick),
        TOP,
        bottom,
        `stroke="${tick === 1 ? "#c2410c" : "#fff"}" stroke-width="1.5"`,
      ),
      text(xOf(tick), bottom + 16, tick < 1 ? `1/${1 / tick}` : tick, 'text-anchor="middle"'),
    ]),
    ...names.flatMap((name, row) =>
      drawRow(
        ratiosOf(results, name, { kind }),
        xOf,
        TOP + ROW * (row + 0.5),
        name === "auto" ? "#0072b2" : "#888",
      ),
    ),
  ];
}

/** An SVG of every estimator's error ratio in every case, a panel for each kind of noise. */
export function plotRatios(results) {
  const names = Object.keys(results[0].ratios);
  const kinds = Object.keys(noiseKinds);
  const width = LEFT + kinds.length * (PANEL + GAP);
  const height = TOP + ROW * names.length + 52;
  const title = "Error against the exact Laplacian, on simulated EEG";
  const legend =
    "Error over that of the usual spline (m = 4, λ = 1e-5); left is better. " +
    "Dots are cases; bars and figures are geometric means.";
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" font-family="sans-serif" font-size="12" fill="#222">`,
    `<title>${title}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(width / 2, 26, title, 'text-anchor="middle" font-size="16" font-weight="bold"'),
    ...names.map((name, row) =>
      text(LEFT - 8, TOP + ROW * (row + 0.5) + 4, name, 'text-anchor="end"'),
    ),
    ...kinds.flatMap((kind, i) => drawPanel(results, names, kind, LEFT + i * (PANEL + GAP))),
    text(width / 2, height - 12, legend, 'text-anchor="middle"'),
    "</svg>\n",
  ].join("\n");
}
