// Each method's last result, whole, and the files that are made from it.
import {
  type BeamScan,
  type Components,
  type Decomposition,
  exportTable,
  type FittedDipoles,
  type Head,
  type HeadSettings,
  type Settings,
  type Task,
} from "scalpfield";
import { errorOf } from "../../../engine/failure.ts";
import { plus, pointsOf, type Vector } from "../../../figure/vector.ts";

type Kept = { settings: Settings } & (
  | { kind: "components"; result: Components }
  | { kind: "dipoles"; result: FittedDipoles }
  | { kind: "beamformer"; result: BeamScan }
);

export type ExportPart = "summary" | "courses" | "maps" | "json";

type Column = [name: string, values: ArrayLike<number>];

interface Files {
  summary: [corner: string, rows: string[], columns: Column[]];
  maps: Files["summary"];
  courses: Column[];
  json: object;
}

const kept = new Map<Kept["kind"], Kept & { id: number }>();
let lastId = 0;

/** Work that was overtaken must not replace the result on show. */
export function keep(entry: Kept, { signal }: Task): number {
  signal?.throwIfAborted();
  kept.set(entry.kind, { ...entry, id: ++lastId });
  return lastId;
}

const numbered = (items: ArrayLike<unknown>) => Array.from(items, (_, k) => `${k + 1}`);
const fromOrigin = (position: Vector, { origin }: Head) => plus(position, origin, -1);
const axesOf = (vectors: Vector[], name: (axis: string) => string) =>
  [..."xyz"].map((axis, i): Column => [name(axis), vectors.map((vector) => vector[i] ?? 0)]);

function componentFiles(result: Components): Files {
  const sides = result.potential ? [result, result.potential] : [result];
  const nameOf = ({ operator }: Decomposition) => operator.record.quantity;
  const columns = (some: Decomposition[], key: "map" | "course") =>
    some.flatMap((side) =>
      side.components.map((one, k): Column => [`${nameOf(side)} ${k + 1}`, one[key]]),
    );
  const describe = ({ components, explained, operator }: Decomposition) => ({
    components: components.map(({ map, explained: share }) => ({
      explained: share,
      map: [...map],
    })),
    explained,
    labels: operator.outputs,
    unit: operator.unit,
  });
  const { outputs } = result.operator;
  const alike = sides.filter(({ operator }) => `${operator.outputs}` === `${outputs}`);
  const shares = sides.map(
    (side): Column => [`${nameOf(side)} explained`, side.components.map((one) => one.explained)],
  );
  return {
    summary: ["component", numbered(result.components), shares],
    maps: ["label", outputs, columns(alike, "map")],
    courses: columns(sides, "course"),
    json: { ...describe(result), potential: result.potential && describe(result.potential) },
  };
}

function dipoleFiles(result: FittedDipoles): Files {
  const { explained, operator, head, measured, residual } = result;
  const dipoles = result.dipoles.map(({ position, moment, time }) => ({
    position: fromOrigin(position, head),
    moment,
    time,
  }));
  const [positions, moments] = [dipoles.map((d) => d.position), dipoles.map((d) => d.moment)];
  const columns: Column[] = [
    ...axesOf(positions, (axis) => `${axis} (mm)`),
    ...axesOf(moments, (axis) => `moment ${axis} (nA·m)`),
    ["time (s)", dipoles.map(({ time }) => time)],
    ["explained together", dipoles.map(() => explained)],
  ];
  const maps: Column[] = [
    ["measured", measured.map],
    ["residual", residual.map],
  ];
  return {
    summary: ["dipole", numbered(dipoles), columns],
    maps: ["label", operator.outputs, maps],
    courses: result.dipoles.flatMap(({ course }, k) =>
      course.map((values, axis): Column => [`dipole ${k + 1} ${"xyz"[axis]}`, values]),
    ),
    json: { dipoles, explained, head: { model: head.model, origin: head.origin } },
  };
}

function scanFiles({ head, index, ...result }: BeamScan): Files {
  const peaks = result.peaks.map((peak) => ({
    position: fromOrigin(peak.position, head),
    index: peak.index,
    orientation: peak.orientation,
  }));
  const points = pointsOf(result.points).map((point) => fromOrigin(point, head));
  const [positions, directions] = [peaks.map((p) => p.position), peaks.map((p) => p.orientation)];
  const columns: Column[] = [
    ...axesOf(positions, (axis) => `${axis} (mm)`),
    ["index", peaks.map((peak) => peak.index)],
    ...axesOf(directions, (axis) => `orientation ${axis}`),
  ];
  return {
    summary: ["peak", numbered(peaks), columns],
    maps: ["point", numbered(index), [...axesOf(points, (axis) => axis), ["index", index]]],
    courses: result.peaks.map(({ course }, k) => [`peak ${k + 1}`, course]),
    json: { peaks, head: { model: head.model, origin: head.origin } },
  };
}

function filesOf(entry: Kept): Files {
  if (entry.kind === "components") return componentFiles(entry.result);
  return entry.kind === "dipoles" ? dipoleFiles(entry.result) : scanFiles(entry.result);
}

function csv(corner: string, rows: string[], columns: Column[]) {
  const values = new Float64Array(rows.length * columns.length);
  columns.forEach(([, column], j) => {
    for (let i = 0; i < rows.length; i++) values[i * columns.length + j] = column[i] ?? Number.NaN;
  });
  return exportTable({ corner, rows, columns: columns.map(([name]) => name), values });
}

/** The JSON has the command line's shape, and the settings that give the result again. */
export async function exportResult(request: { id: number; part: ExportPart; head?: HeadSettings }) {
  const entry = [...kept.values()].find(({ id }) => id === request.id);
  if (!entry) throw errorOf({ code: "invalid-argument", message: "A newer result replaced it." });
  const { part, head } = request;
  const { times, operator, trials, placement, warnings } = entry.result;
  const files = filesOf(entry);
  if (part === "summary" || part === "maps") return csv(...files[part]);
  if (part === "courses") {
    const rows = Array.from(times, (time) => `${Number(time.toPrecision(12))}`);
    return csv("time", rows, files.courses);
  }
  const { quantity, method, order, lambda, df } = operator.record;
  const json = {
    ...files.json,
    operator: { quantity, unit: operator.unit, method, order, lambda, df },
    trials,
    unused: placement.bad,
    warnings,
    settings: { ...entry.settings, head },
  };
  return `${JSON.stringify(json)}\n`;
}
