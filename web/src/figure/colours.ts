import { interpolateRdBu, interpolateYlGnBu, interpolateYlOrRd } from "d3-scale-chromatic";
import { clamp } from "./vector.ts";

/** Values run from -limit to limit; for a magnitude, from `low` or 0. */
export interface Scale {
  limit: number;
  signed: boolean;
  low?: number;
  /** A magnitude in yellow to red, as for power, in place of yellow to blue. */
  warm?: boolean;
}

export const rangeOf = ({ limit, signed, low = 0 }: Scale): [number, number] => [
  signed ? -limit : low,
  limit,
];

/** Contours divide a scale into this many bands. */
export const BANDS = 10;

/** Flat maps and colour bars are painted in this many steps, which a vector file can hold. */
export const SHADES = 4 * BANDS;

export const FONT = 'system-ui, -apple-system, "Segoe UI", Roboto, Helvetica, Arial, sans-serif';

/** Drawn over the map, whose colours are the same in both themes. */
export const MAP_INK = "#1b2330";

export interface Theme {
  ink: string;
  muted: string;
  grid: string;
  accent: string;
  trace: string;
  paper: string;
  /** The flat head where no colour covers it. `MAP_INK` can be read on it. */
  bare: string;
  /** For lines that are told apart by colour. */
  series: string[];
  skinLit: [number, number, number];
  skinShade: [number, number, number];
}

export const LIGHT: Theme = {
  ink: "#1b2330",
  muted: "#586273",
  grid: "#e6e9ee",
  accent: "#1f62b0",
  trace: "#2c3a4f",
  paper: "#ffffff",
  bare: "#ffffff",
  series: ["#0072b2", "#d55e00", "#009e73", "#b0559a", "#b98300", "#3fa0d8", "#6b6b6b"],
  skinLit: [0.94, 0.93, 0.915],
  skinShade: [0.5, 0.5, 0.53],
};

export const DARK: Theme = {
  ink: "#e7ebf1",
  muted: "#a0aaba",
  grid: "#2a313c",
  accent: "#7db4f5",
  trace: "#c3cedd",
  paper: "#14181f",
  bare: "#a4a8b0",
  series: ["#56b4e9", "#f08a3c", "#35c79c", "#e096c4", "#f0e442", "#9aa8ff", "#b0b0b0"],
  skinLit: [0.72, 0.73, 0.75],
  skinShade: [0.22, 0.24, 0.29],
};

/** The colour at a fraction of the way along a scale. All ramps are safe for colour blindness. */
export function rampColour(signed: boolean, fraction: number, warm = false): string {
  // The darkest ends are left off, so that contours and electrodes stay visible there.
  if (signed) return interpolateRdBu(0.95 - 0.9 * fraction);
  return warm ? interpolateYlOrRd(0.9 * fraction) : interpolateYlGnBu(0.72 * fraction);
}

export function colourOf(value: number, scale: Scale): string {
  const [low, high] = rangeOf(scale);
  return rampColour(scale.signed, clamp((value - low) / (high - low), 0, 1), scale.warm);
}

export const shadeColour = ({ signed, warm }: Scale, shade: number): string =>
  rampColour(signed, (shade + 0.5) / SHADES, warm);

/** The next round number at or above `value`. */
export function roundLimit(value: number): number {
  if (!(value > 0 && Number.isFinite(value))) return 1;
  const decade = 10 ** Math.floor(Math.log10(value));
  const step = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8].find((n) => n * decade >= value * 0.9999) ?? 10;
  return Number((step * decade).toPrecision(2));
}

export function formatNumber(value: number, digits = 3): string {
  if (!Number.isFinite(value)) return "missing";
  const short = Number(value.toPrecision(digits));
  const plain = short === 0 || (Math.abs(short) >= 1e-3 && Math.abs(short) < 1e6);
  return (plain ? String(short) : short.toExponential()).replaceAll("-", "−");
}
