import { describeConnectivity } from "../measures/text/oscillation-sentences.ts";
import { figure, formatRows } from "../measures/text/wording.ts";
import {
  analyseConnectivity,
  type Connectivity,
  type ConnectivityAnalysis,
  type Coupling,
  strongestLinks,
} from "../oscillations/index.ts";
import { makeSidecar } from "../output/sidecar.ts";
import { exportRows, nested } from "../output/table.ts";
import { withDefaults } from "../settings/declare.ts";
import { commonParts, pickSettings, pinMethod } from "../settings/index.ts";
import { connectivityPart } from "../settings/oscillations.ts";
import { defineAnalysis, sidesOf } from "./definition.ts";

function jsonOf({ conditions, differences, leakage, ...rest }: Connectivity) {
  const named = <Each extends Coupling>({ matrices, ...each }: Each) => ({
    ...each,
    bands: Object.fromEntries(
      matrices.map((matrix, k) => [rest.bands[k]?.name, nested(matrix, rest.labels.length)]),
    ),
  });
  return {
    ...rest,
    conditions: conditions.map(named),
    differences: differences.map(named),
    leakage: leakage && nested(leakage, rest.labels.length),
  };
}

function* tidyRows(analysis: ConnectivityAnalysis) {
  for (const [quantity, { conditions, differences, labels, bands, leakage }] of sidesOf(analysis)) {
    for (const { name, matrices } of [...conditions, ...differences]) {
      for (const [k, matrix] of matrices.entries()) {
        for (let i = 0; i < matrix.length; i++) {
          const [row, column] = [Math.floor(i / labels.length), i % labels.length];
          if (row < column)
            yield [
              quantity,
              name,
              bands[k]?.name,
              labels[row],
              labels[column],
              matrix[i],
              leakage?.[i],
            ];
        }
      }
    }
  }
}

function summary({ result }: ConnectivityAnalysis): string {
  const blocks = result.conditions.map(({ name, trials, matrices }) => {
    const rows = matrices.map((matrix, k) => [
      ...["", result.bands[k]?.name ?? ""],
      ...strongestLinks(result, matrix, 3).map(
        ({ labels, value }) => `${labels.join(" ")} ${figure(value, 2)}`,
      ),
    ]);
    return `${name}: ${trials} segments; the strongest links, by ${result.measure}:\n${formatRows(rows)}`;
  });
  return blocks.join("\n");
}

const parts = { ...commonParts, connectivity: true } as const;

export const connectivity = defineAnalysis<ConnectivityAnalysis>({
  name: "connectivity",
  description: "coupling between every two channels by band, after the operator",
  parts,
  several: "runs",
  joins: true,
  resolve(given) {
    const settings = pinMethod(pickSettings(given, parts));
    return { ...settings, connectivity: withDefaults(connectivityPart, settings.connectivity) };
  },
  run: (recording, settings, task) => analyseConnectivity(recording, settings, task),
  tables: {
    pairs: {
      help: "the coupling, a row per condition, band and pair",
      write: (analysis) =>
        exportRows(
          ["quantity", "condition", "band", "first", "second", analysis.result.measure, "leakage"],
          tidyRows(analysis),
        ),
    },
  },
  json: (analysis) => ({
    ...analysis.report,
    ...jsonOf(analysis.result),
    potential: analysis.potential && jsonOf(analysis.potential),
    methods: describeConnectivity(analysis),
  }),
  summary,
  methods: describeConnectivity,
  sidecar(analysis) {
    const { bands, segment, conditions } = analysis.result;
    return {
      ...makeSidecar("", analysis),
      bands,
      segment,
      conditions: conditions.map(({ name, trials, dropped }) => ({ name, trials, dropped })),
    };
  },
});
