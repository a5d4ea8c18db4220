import { formatRows, percent } from "../measures/text/wording.ts";
import { type Column, exportColumns } from "../output/table.ts";
import { type Components, type Decomposition, findComponents } from "../sources/index.ts";
import { defineSourceMethod } from "./sources.ts";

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

function columns(sides: Decomposition[], key: "map" | "course"): Column[] {
  return sides.flatMap((side) =>
    side.components.map((component, k): Column => [`${nameOf(side)} ${k + 1}`, component[key]]),
  );
}

const shares = (side: Decomposition): Column => [
  `${nameOf(side)} explained`,
  side.components.map(({ explained }) => explained),
];

/** The potential goes beside the other quantity where both are at the same places. */
function maps(result: Components) {
  const { outputs } = result.operator;
  const sides = sidesOf(result).filter(({ operator }) => `${operator.outputs}` === `${outputs}`);
  return exportColumns("label", outputs, columns(sides, "map"));
}

export const components = defineSourceMethod<Components>({
  name: "components",
  description: "find rotated principal components of the CSD and of the potential",
  run: findComponents,
  json: (result, full) => ({
    ...describe(result, full),
    potential: result.potential && describe(result.potential, full),
  }),
  text,
  found: ["component", (result) => sidesOf(result).map(shares)],
  courses: (result) => columns(sidesOf(result), "course"),
  maps: ["the components' maps", maps],
});
