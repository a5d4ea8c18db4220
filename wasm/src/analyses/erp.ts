import { peakFrame } from "../measures/erp.ts";
import {
  analyseErp,
  type Erp,
  type ErpAnalysis,
  exportErp,
  exportErpErrors,
  methodsParagraph,
} from "../measures/index.ts";
import { describeDropped } from "../measures/screening.ts";
import { formatRows } from "../measures/text/wording.ts";
import { makeSidecar } from "../output/sidecar.ts";
import { commonParts, pickSettings, pinMethod } from "../settings/index.ts";
import { defineAnalysis, plain } from "./definition.ts";

function summarise({ conditions, times, unit, channels }: Erp): string {
  const rows = conditions.map((average) => {
    const { name, trials, dropped, gfp, data, error } = average;
    const peak = peakFrame(average);
    const where = `${gfp[peak]?.toPrecision(3)} ${unit} at ${((times[peak] ?? 0) * 1000).toFixed(0)} ms`;
    const sizes = data.map((row) => Math.abs(row[peak] ?? 0) || 0);
    const top = sizes.indexOf(Math.max(...sizes));
    const doubt = error ? ` ± ${error[top]?.[peak]?.toPrecision(2)}` : "";
    const value = `${channels[top]?.label} ${data[top]?.[peak]?.toPrecision(3)}${doubt}`;
    return [
      name,
      String(trials),
      ...(trials > 0 ? [where, value] : ["", ""]),
      describeDropped(dropped),
    ];
  });
  const heading = ["largest global field power", "largest value then (± SE)"];
  return formatRows([["condition", "trials", ...heading, "dropped"], ...rows]);
}

const parts = { ...commonParts, erp: true } as const;

export const erp = defineAnalysis<ErpAnalysis>({
  name: "erp",
  description: "average epochs by condition, and transform the averages",
  parts,
  pools: "erp",
  resolve: (given) => pinMethod(pickSettings(given, parts)),
  run: analyseErp,
  tables: {
    averages: { help: "the averages", write: ({ result }) => exportErp(result) },
    errors: { help: "the standard errors", write: ({ result }) => exportErpErrors(result) },
  },
  json(analysis) {
    const { scatter, ...shown } = analysis.result;
    const methods = methodsParagraph(analysis);
    return plain({ ...shown, ...analysis.report, errorsFrom: scatter?.from, methods });
  },
  summary: ({ result }, name = "") => `${name}\n${summarise(result)}`,
  methods: methodsParagraph,
  sidecar(analysis) {
    const { conditions, baseline, dropped } = analysis.result;
    const counts = conditions.map(({ name, trials, dropped }) => ({ name, trials, dropped }));
    return { ...makeSidecar("", analysis), conditions: counts, baseline, dropped };
  },
});
