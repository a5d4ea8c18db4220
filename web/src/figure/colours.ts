import { interpolateRdBu, interpolateYlGnBu } from "d3-scale-chromatic";
import { clamp } from "./vector.ts";

/** Values run from -limit to limit, or from 0 for a magnitude. */
export interface Scale {
  limit: number;
  signed: boolean;
}

/** Contours divide a scale into this many bands. */
export const BANDS = 10;

export const FONT = 'system-ui, -apple-system, "Segoe UI", Roboto, Helvetica, Arial, sans-serif';

/** Drawn over the map, whose colours are the same in both themes. */
export const MAP_INK = "#1b2330";

export interface Theme {
  ink: string;
  muted: string;
  grid: string;
  accent: string;
  trace: string;
  skinLit: [number, number, number];
  skinShade: [number, number, number];
}

export const LIGHT: Theme = {
  ink: "#1b2330",
  muted: "#586273",
  grid: "#e6e9ee",
  accent: "#1f62b0",
  trace: "#2c3a4f",
  skinLit: [0.94, 0.93, 0.915],
  skinShade: [0.5, 0.5, 0.53],
};

export const DARK: Theme = {
  ink: "#e7ebf1",
  muted: "#a0aaba",
  grid: "#2a313c",
  accent: "#7db4f5",
  trace: "#c3cedd",
  skinLit: [0.72, 0.73, 0.75],
  skinShade: [0.22, 0.24, 0.29],
};

/** The colour at a fraction of the way along a scale. Both ramps are safe for colour blindness. */
export function rampColour(signed: boolean, fraction: number): string {
  // The darkest ends are left off, so that contours and electrodes stay visible there.
  return signed ? interpolateRdBu(0.95 - 0.9 * fraction) : interpolateYlGnBu(0.72 * fraction);
}

export function colourOf(value: number, { limit, signed }: Scale): string {
  return rampColour(signed, clamp(signed ? 0.5 + value / (2 * limit) : value / limit, 0, 1));
}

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
