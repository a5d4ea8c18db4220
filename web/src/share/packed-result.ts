// A result as JSON that is small enough for a link.
import * as v from "valibot";
import { peakOf } from "../engine/display-range.ts";
import { errorOf } from "../engine/failure.ts";
import { type CapMesh, capMesh } from "../figure/cap-mesh.ts";
import type { Plot } from "../figure/plot-layout.ts";
import type { Electrode } from "../figure/scene.ts";
import type { ResultRow, ShownResult } from "../figure/shown-result.ts";
import { length, pointAt } from "../figure/vector.ts";
import { finite, listOf, pair, positive, within, words } from "../state/link-schemas.ts";
import { type PackedNumbers, packNumbers, unpackNumbers } from "./packed-numbers.ts";

/** Steps from zero to the peak. The values at a map's electrodes keep 7 digits instead. */
const LEVELS = { surface: 4000, line: 2000, axis: 1e9, doubt: 100 };
const MOST_ELECTRODES = 1025;

const flag = v.optional(v.boolean());
const numbers = v.strictObject({
  step: positive,
  bends: listOf(v.nullable(within(-1e12, 1e12)), 1e6),
});
const direction = v.pipe(
  v.strictTuple([finite, finite, finite]),
  v.check((parts) => Math.abs(length(parts) - 1) < 1e-3, "it must have a length of 1"),
);
const axis = v.strictObject({
  label: words,
  unit: v.optional(words),
  log: flag,
  reversed: flag,
  range: v.optional(
    v.pipe(
      pair,
      v.check(([from, to]) => to - from >= 1e-30, "it must rise"),
    ),
  ),
});

const packedPlot = v.strictObject({
  x: axis,
  y: axis,
  /** The x of every line. On a logarithmic y axis, the lines hold logarithms. */
  at: numbers,
  lines: listOf(
    v.strictObject({
      name: words,
      y: numbers,
      ink: flag,
      dashed: flag,
      thin: flag,
      electrode: v.optional(within(0, MOST_ELECTRODES)),
    }),
    2 * MOST_ELECTRODES + 1,
  ),
  spans: listOf(v.strictObject({ from: finite, to: finite, label: v.optional(words) }), 100),
});

const packedMap = v.strictObject({
  title: v.optional(words),
  subtitle: v.optional(words),
  unit: words,
  scale: v.strictObject({
    limit: positive,
    signed: v.boolean(),
    low: v.optional(finite),
    warm: flag,
  }),
  inner: v.boolean(),
  electrodes: listOf(v.nullable(finite), MOST_ELECTRODES),
  /** At the vertices of `capMesh`. */
  surface: v.optional(numbers),
  doubt: v.optional(numbers),
  /** x, y and z at each of its `sparse` vertices. */
  arrows: v.optional(numbers),
  links: v.optional(listOf(v.strictObject({ from: finite, to: finite, value: finite }), 200)),
});

export const packedResult = v.strictObject({
  name: words,
  simulated: v.boolean(),
  facts: words,
  electrodes: listOf(
    v.strictObject({ label: words, site: v.optional(words), direction, bad: flag }),
    MOST_ELECTRODES,
  ),
  selection: v.optional(pair),
  rows: listOf(
    v.strictObject({
      title: words,
      subtitle: words,
      plot: v.optional(packedPlot),
      map: v.optional(packedMap),
    }),
    3,
    1,
  ),
});

export type PackedResult = v.InferOutput<typeof packedResult>;
type PackedPlot = v.InferOutput<typeof packedPlot>;
type PackedMap = v.InferOutput<typeof packedMap>;
type CaptionedMap = NonNullable<ResultRow["map"]>;

function packPlot({ x, y, series, spans = [] }: Plot, electrodes: readonly Electrode[]) {
  const heights = series.map((line) => Array.from(line.y, y.log ? Math.log10 : Number));
  const peak = peakOf(heights);
  const lines = series.map(({ name, colour, dashed, thin, direction: own }, index) => {
    const electrode = electrodes.findIndex((other) => String(other.direction) === String(own));
    return {
      name,
      y: packNumbers(heights[index] ?? [], LEVELS.line, peak),
      ink: colour === "ink" || undefined,
      dashed,
      thin,
      electrode: electrode < 0 ? undefined : electrode,
    };
  });
  return {
    x,
    y,
    at: packNumbers(series[0]?.x ?? [], LEVELS.axis),
    lines,
    spans: spans.map(({ from, to, label }) => ({ from, to, label })),
  };
}

function packMap({ cap, values, doubt, title, subtitle, unit, scale, inner, links }: CaptionedMap) {
  const { electrodes, surface, vectors } = values;
  const arrows = vectors && cap.sparse.flatMap((vertex) => pointAt(vectors, vertex));
  return {
    title,
    subtitle,
    unit,
    scale,
    inner,
    electrodes: Array.from(electrodes, (n) => (Number.isFinite(n) ? +n.toPrecision(7) : null)),
    surface: surface && packNumbers(surface, LEVELS.surface),
    doubt: doubt && packNumbers(doubt, LEVELS.doubt),
    links,
    arrows: arrows && packNumbers(arrows, LEVELS.line),
  };
}

export function packResult(shown: ShownResult): PackedResult {
  const { name, simulated, facts, electrodes, selection, rows } = shown;
  return {
    name,
    simulated,
    facts,
    electrodes: electrodes.map(({ label, site, direction: towards, bad }) => ({
      label,
      site: site === label ? undefined : site,
      direction: towards.map((part) => Number(part.toFixed(7))) as [number, number, number],
      bad: bad || undefined,
    })),
    selection,
    rows: rows.map(({ title, subtitle, plot, map }) => ({
      title,
      subtitle,
      plot: plot && packPlot(plot, electrodes),
      map: map && packMap(map),
    })),
  };
}

function counted<List extends ArrayLike<unknown>>(values: List, count: number): List {
  if (values.length === count) return values;
  const message = `Its result has ${values.length} values where ${count} belong. Ask the sender for a new link.`;
  throw errorOf({ code: "damaged-file", message });
}

function unpackPlot({ at, lines, ...axes }: PackedPlot, electrodes: readonly Electrode[]): Plot {
  const x = unpackNumbers(at);
  const series = lines.map(({ y, ink, electrode = -1, ...line }) => ({
    ...line,
    x,
    y: counted(unpackNumbers(y), x.length).map((height) => (axes.y.log ? 10 ** height : height)),
    colour: ink ? "ink" : undefined,
    direction: electrodes[electrode]?.direction,
  }));
  return { ...axes, series };
}

function vectorsOf(arrows: PackedNumbers, cap: CapMesh): Float32Array {
  const [all, given] = [new Float32Array(cap.directions.length), unpackNumbers(arrows)];
  for (const [index, vertex] of cap.sparse.entries()) all.set(pointAt(given, index), 3 * vertex);
  return all;
}

function unpackMap(map: PackedMap, cap: CapMesh, count: number): CaptionedMap {
  const { electrodes, surface, doubt, arrows, ...rest } = map;
  const onCap = (packed?: PackedNumbers) =>
    packed && new Float32Array(counted(unpackNumbers(packed), cap.inset.length));
  const values = {
    electrodes: Float64Array.from(counted(electrodes, count), (value) => value ?? Number.NaN),
    surface: onCap(surface),
    vectors: arrows && vectorsOf(arrows, cap),
  };
  return { ...rest, cap, values, doubt: onCap(doubt) };
}

/** Takes what `packedResult` has checked. */
export function unpackResult(packed: PackedResult): ShownResult {
  const electrodes = packed.electrodes.map(({ site, bad = false, ...electrode }) => ({
    ...electrode,
    site: site ?? electrode.label,
    bad,
  }));
  const cap = capMesh(electrodes.filter(({ bad }) => !bad).map((good) => good.direction));
  const rows = packed.rows.map(({ plot, map, ...captions }) => ({
    ...captions,
    plot: plot && unpackPlot(plot, electrodes),
    map: map && unpackMap(map, cap, electrodes.length),
  }));
  return { ...packed, electrodes, rows };
}
