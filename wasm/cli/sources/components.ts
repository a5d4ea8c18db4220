import { type Components, type Decomposition, findComponents } from "../../src/index.ts";
import { formatRows } from "../terminal.ts";
import { type Columns, percent, type SourceCommand, tableOf } from "./command.ts";

const sidesOf = (result: Components) => (result.potential ? [result, result.potential] : [result]);
const nameOf = ({ operator }: Decomposition) => operator.record.quantity;

function describe({ components, explained, operator }: Decomposition, full: boolean) {
  return {
    components: components.map(({ map, course, explained: share }) => ({
      explained: share,
      peak: operator.outputs[map.indexOf(Math.max(...map))],
      map: [...map],
      ...(full && { course: [...course] }),
    })),
    explained,
    labels: operator.outputs,
    unit: operator.unit,
  };
}

function text(result: Components): string {
  const sides = sidesOf(result).map((side) => ({ name: nameOf(side), ...describe(side, false) }));
  const row = (k: number) =>
    sides.flatMap(({ components }) => [
      percent(components[k]?.explained ?? 0),
      components[k]?.peak ?? "",
    ]);
  return formatRows([
    ["component", ...sides.flatMap(({ name }) => [name, "peak"])],
    ...result.components.map((_, k) => [`${k + 1}`, ...row(k)]),
    ["together", ...sides.flatMap(({ explained }) => [percent(explained), ""])],
  ]);
}

function columns(sides: Decomposition[], key: "map" | "course"): Columns {
  return sides.flatMap((side) =>
    side.components.map((component, k): Columns[number] => [
      `${nameOf(side)} ${k + 1}`,
      component[key],
    ]),
  );
}

/** The potential goes beside the other quantity where both are at the same places. */
function maps(result: Components) {
  const { outputs } = result.operator;
  const sides = sidesOf(result).filter(({ operator }) => `${operator.outputs}` === `${outputs}`);
  return tableOf("label", outputs, columns(sides, "map"));
}

export const componentsCommand: SourceCommand<Components> = {
  name: "components",
  description: "find rotated principal components of the CSD and of the potential",
  keys: ["components", "rotation"],
  needsHead: false,
  run: findComponents,
  json: (result, full) => ({
    ...describe(result, full),
    potential: result.potential && describe(result.potential, full),
  }),
  text,
  courses: (result) => columns(sidesOf(result), "course"),
  maps: { help: "write the components' maps", table: maps },
};
