import { type Analysis, analyse } from "../analysis.ts";
import { methodsParagraph } from "../measures/index.ts";
import { commonParts, pickSettings, pinMethod } from "../settings/index.ts";
import { defineAnalysis } from "./definition.ts";

/** Its result must be closed, and is too long for a table: `exportAnalysis` streams it. */
export const apply = defineAnalysis<Analysis>({
  name: "apply",
  description: "transform recordings, and write each with a JSON sidecar",
  parts: commonParts,
  resolve: (given) => pinMethod(pickSettings(given, commonParts)),
  run: analyse,
  tables: {},
  json: ({ report }) => report,
  methods: methodsParagraph,
  summary({ report: { unit, df, radius, excluded } }, name = "") {
    const facts = [
      unit,
      df !== null && `${df.toFixed(1)} degrees of freedom`,
      radius !== null && `radius ${radius.toFixed(1)} mm`,
      excluded.length > 0 && `left out ${excluded.join(", ")}`,
    ];
    return `${name} (${facts.filter(Boolean).join("; ")})`;
  },
});
