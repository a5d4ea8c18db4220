import { formatNumber } from "./colours.ts";
import { clamp } from "./vector.ts";

const MOST_TICKS = 12;

export interface Axis {
  label: string;
  unit?: string;
  log?: boolean;
  /** For the y axis: negative up. */
  reversed?: boolean;
  /** By default, all that is drawn. */
  range?: [from: number, to: number];
  /** For the y axis: names in place of numbers. */
  ticks?: Ruler["ticks"];
}

/** An axis laid along some pixels. */
export interface Ruler {
  range: [number, number];
  ticks: { value: number; text?: string }[];
  toPixel(value: number): number;
  toValue(pixel: number): number;
}

export const axisTitle = ({ label, unit }: Axis): string =>
  label && unit ? `${label} (${unit})` : label || (unit ?? "");

/** The next 1, 2 or 5 times a power of ten. */
export function roundStep(least: number): number {
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * ([1, 2, 5].find((n) => n * decade >= least * 0.999) ?? 10);
}

function linearTicks(low: number, high: number, most: number): Ruler["ticks"] {
  const step = roundStep((high - low) / most);
  const first = Math.ceil(low / step - 1e-6);
  const count = Math.floor(high / step + 1e-6) - first + 1;
  return Array.from({ length: count }, (_, i) => (first + i) * step).map((value) => ({
    value,
    text: formatNumber(value, 8),
  }));
}

const superscript = (power: number) =>
  [...String(power)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)] ?? "⁻").join("");

function logTicks(low: number, high: number, most: number): Ruler["ticks"] {
  const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const decades = Math.log10(high / low);
  const stride = Math.ceil(decades / (1.5 * most));
  const named = decades < 0.6 ? [1, 2, 3, 4, 5, 6, 8] : 3 * decades <= most ? [1, 2, 5] : [1];
  const isPlain = named.length > 1 || (first >= -3 && last <= 4);
  const ticks: Ruler["ticks"] = [];
  for (let power = first; power <= last; power++) {
    for (let digit = 1; digit <= (stride > 1 ? 1 : 9); digit++) {
      const value = digit * 10 ** power;
      if (value < 0.999 * low || value > 1.001 * high) continue;
      const text = isPlain ? formatNumber(value) : `10${superscript(power)}`;
      ticks.push({ value, text: named.includes(digit) && power % stride === 0 ? text : undefined });
    }
  }
  return ticks;
}

/** The range that holds `low` to `high`, with a margin as a share of it. Never empty. */
export function rangeAround(low: number, high: number, log = false, margin = 0): [number, number] {
  if (!(low <= high)) return log ? [1, 10] : [-1, 1];
  if (log) {
    const factor = low === high ? 2 : (high / low) ** margin;
    return [low / factor, high * factor];
  }
  const extra = low === high ? Math.abs(low) || 1 : margin * (high - low);
  return [low - extra, high + extra];
}

/** `spacing` is the least distance between numbered ticks, in pixels. */
export function rulerOf(
  range: [number, number],
  log: boolean | undefined,
  [start, end]: [number, number],
  spacing: number,
): Ruler {
  const [forth, back] = log ? [Math.log, Math.exp] : [Number, Number];
  const [from, to] = [forth(range[0]), forth(range[1])];
  const most = clamp(Math.abs(end - start) / spacing, 2, MOST_TICKS);
  const isUsable = Number.isFinite(to - from) && to !== from;
  const ticksOf = log ? logTicks : linearTicks;
  return {
    range,
    ticks: isUsable ? ticksOf(Math.min(...range), Math.max(...range), most) : [],
    toPixel: (value) => start + ((end - start) * (forth(value) - from)) / (to - from),
    toValue: (pixel) => back(from + ((to - from) * (pixel - start)) / (end - start)),
  };
}
